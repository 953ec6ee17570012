package floorwatch.drools.compile;

import floorwatch.drools.language.Types;
import floorwatch.guard.Guard;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Makes a compiled condition false, and a compiled value missing, where it meets a missing value or divides by zero, and has {@link Faults}
 * report whatever else it throws. A word of the vocabulary is not called without a value that it needs, so all that it throws is a failure.
 * Done to the bytecode it covers every way of writing a condition, and costs next to nothing while all is there.
 */
final class NullSafety {
    private static final String FAULTS = Type.getInternalName(Faults.class);
    private static final String THROWN = Type.getInternalName(RuntimeException.class);

    private NullSafety() {}

    static byte[] of(byte[] compiled) {
        ClassNode type = new ClassNode();
        new ClassReader(compiled).accept(type, 0);
        List<MethodNode> conditions = type.methods.stream()
                .filter(method -> Guard.isCondition(type, method))
                .toList();
        if (conditions.isEmpty()) {
            return compiled;
        }
        OfSeries.markIfDue(type, conditions);
        conditions.forEach(method -> wrap(type, method));
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return writer.toByteArray();
    }

    private static void wrap(ClassNode type, MethodNode method) {
        LabelNode start = new LabelNode();
        LabelNode inCondition = new LabelNode();
        LabelNode inVocabulary = new LabelNode();
        boolean calls = false;
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            Method word = instruction instanceof MethodInsnNode call ? word(call) : null;
            if (word != null) {
                LabelNode before = new LabelNode();
                LabelNode after = new LabelNode();
                method.instructions.insertBefore(instruction, presenceOfArguments(word, method.maxLocals));
                method.instructions.insertBefore(instruction, before);
                method.instructions.insert(instruction, after);
                method.tryCatchBlocks.add(new TryCatchBlockNode(before, after, inVocabulary, THROWN));
                calls = true;
            }
        }
        method.instructions.insert(start);
        method.tryCatchBlocks.add(new TryCatchBlockNode(start, inCondition, inCondition, THROWN));
        handler(type, method, inCondition, "inCondition");
        if (calls) {
            handler(type, method, inVocabulary, "inVocabulary");
        }
    }

    /** Null if it calls anything but a word of the vocabulary. */
    static @Nullable Method word(MethodInsnNode call) {
        Class<?> owner = Types.named(call.owner.replace('/', '.'));
        return owner == null || !Types.isVocabulary(owner)
                ? null
                : Stream.of(owner.getMethods())
                        .filter(method -> method.getName().equals(call.name)
                                && Type.getMethodDescriptor(method).equals(call.desc))
                        .findFirst()
                        .orElse(null);
    }

    /** Takes the arguments off the stack and puts them back, with no branch that would need a frame. */
    private static InsnList presenceOfArguments(Method word, int firstFreeSlot) {
        InsnList code = new InsnList();
        Type[] arguments = Type.getArgumentTypes(word);
        for (int index = arguments.length - 1; index >= 0; index--) {
            if (!word.getParameterTypes()[index].isPrimitive()
                    && !word.getAnnotatedParameterTypes()[index].isAnnotationPresent(Nullable.class)) {
                code.add(presenceOfTop());
            }
            code.add(new VarInsnNode(arguments[index].getOpcode(Opcodes.ISTORE), firstFreeSlot + 2 * index));
        }
        if (!Modifier.isStatic(word.getModifiers())) {
            code.add(presenceOfTop());
        }
        for (int index = 0; index < arguments.length; index++) {
            code.add(new VarInsnNode(arguments[index].getOpcode(Opcodes.ILOAD), firstFreeSlot + 2 * index));
        }
        return code;
    }

    private static InsnList presenceOfTop() {
        InsnList code = new InsnList();
        code.add(new InsnNode(Opcodes.DUP));
        code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, FAULTS, "present", "(Ljava/lang/Object;)Ljava/lang/Object;"));
        code.add(new InsnNode(Opcodes.POP));
        return code;
    }

    private static void handler(ClassNode type, MethodNode method, LabelNode label, String report) {
        boolean test = Type.getReturnType(method.desc).equals(Type.BOOLEAN_TYPE);
        method.instructions.add(label);
        method.instructions.add(new FrameNode(Opcodes.F_FULL, 0, new Object[0], 1, new Object[] {THROWN}));
        method.instructions.add(new LdcInsnNode(Type.getObjectType(type.name)));
        method.instructions.add(
                new MethodInsnNode(Opcodes.INVOKESTATIC, FAULTS, report, "(L" + THROWN + ";Ljava/lang/Class;)V"));
        method.instructions.add(new InsnNode(test ? Opcodes.ICONST_0 : Opcodes.ACONST_NULL));
        method.instructions.add(new InsnNode(test ? Opcodes.IRETURN : Opcodes.ARETURN));
    }
}
