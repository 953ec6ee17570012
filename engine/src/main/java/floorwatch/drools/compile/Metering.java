package floorwatch.drools.compile;

import floorwatch.guard.Guard;
import floorwatch.guard.LinearPattern;
import floorwatch.guard.Meter;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Holds a class that has passed the guard to the limits: whatever its author's code passes to a call is first shown to {@link Metered},
 * and patterns become {@link LinearPattern}s. That code has no loop, and no call can make much more than it is given, so this bounds both
 * its time and its memory.
 */
final class Metering {
    private static final int STEPS_FOR_A_CALL = 10;
    private static final int MOST_OUTPUTS = 10_000;
    private static final int STEPS_FOR_AN_OUTPUT = (int) (Meter.MOST_STEPS / MOST_OUTPUTS);

    private static final String METERED = Type.getInternalName(Metered.class);
    private static final String FAULTS = Type.getInternalName(Faults.class);
    private static final String DSL = "org/drools/modelcompiler/dsl/pattern/D";
    private static final String VOCABULARY = "floorwatch/vocabulary/";
    private static final String OBJECT = "Ljava/lang/Object;";
    private static final String STRING = "Ljava/lang/String;";

    private static final SimpleRemapper PATTERNS = new SimpleRemapper(
            Opcodes.ASM9,
            Map.of(
                    "java/util/regex/Pattern", Type.getInternalName(LinearPattern.class),
                    "java/util/regex/Matcher", Type.getInternalName(LinearPattern.Match.class)));

    private static final Pattern MAY_BE_LARGE = Pattern.compile(
            "\\[.*|java/lang/(Object|String.*|CharSequence|Comparable|Number|Iterable)|java/io/Serializable"
                    + "|java/math/BigDecimal|java/util/(List|Set|Map|Collection)|" + VOCABULARY + "Orders");

    /** They take no longer for a large text or list. */
    private static final Set<String> QUICK =
            Set.of("<init>", "size", "isEmpty", "get", "getOrDefault", "containsKey", "length", "charAt");

    private static final Set<String> SEARCHES = Set.of("contains", "containsAll", "indexOf", "lastIndexOf");

    private final MethodNode method;
    private final boolean builds;
    private final int firstFreeSlot;

    /** The same in every file that has the same code, since Drools then runs only one of them. */
    private final String part;

    private Metering(ClassNode type, MethodNode method, boolean builds) {
        this.builds = builds;
        this.method = method;
        this.firstFreeSlot = method.maxLocals;
        this.part = type.name.substring(type.name.lastIndexOf('/') + 1) + "." + method.name;
    }

    static byte[] of(byte[] compiled) {
        ClassNode type = new ClassNode();
        new ClassReader(compiled).accept(type, 0);
        for (MethodNode method : type.methods) {
            boolean authored = Guard.isAuthored(type, method);
            // An expression with no variable is worked out once, in the method that builds its rule.
            boolean builds = !authored && method.name.startsWith("rule_");
            if (builds || (authored && method.instructions.size() > 0 && !isBridge(method))) {
                new Metering(type, method, builds).meter(Guard.isCondition(type, method));
            }
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(new ClassRemapper(writer, PATTERNS));
        return writer.toByteArray();
    }

    private static boolean isBridge(MethodNode method) {
        return (method.access & Opcodes.ACC_BRIDGE) != 0;
    }

    private static boolean isScaffold(MethodInsnNode call) {
        return call.owner.startsWith("org/drools/model/")
                || (call.owner.equals(DSL) && !call.name.equals("eval") && !call.name.equals("from"));
    }

    private void meter(boolean condition) {
        int steps = 0;
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof MethodInsnNode call
                    && !call.owner.equals(FAULTS)
                    && !(builds && isScaffold(call))) {
                steps += STEPS_FOR_A_CALL;
                meter(call);
            } else if (instruction instanceof InvokeDynamicInsnNode concatenation) {
                steps += STEPS_FOR_A_CALL;
                method.instructions.insertBefore(instruction, checks("", "", concatenation.desc, false));
            } else if (condition && instruction.getOpcode() == Opcodes.ARETURN) {
                method.instructions.insertBefore(instruction, list(new InsnNode(Opcodes.DUP), hook("result", OBJECT)));
            }
        }
        // A handler that covers the whole method must cover its new beginning too.
        LabelNode start = new LabelNode();
        AbstractInsnNode first = method.instructions.getFirst();
        method.tryCatchBlocks.stream()
                .filter(block -> block.start.equals(first))
                .forEach(block -> block.start = start);
        method.instructions.insert(entry(steps));
        method.instructions.insert(start);
    }

    /** A function's steps are its caller's. A test of a memo by itself is made whenever Drools comes to it, and so belongs to no event. */
    private InsnList entry(int steps) {
        if (!builds && (method.access & Opcodes.ACC_STATIC) != 0 && !method.name.startsWith("lambda$")) {
            return list(new LdcInsnNode(steps), hook("spend", "I"));
        }
        return builds || (method.desc.startsWith("(L" + VOCABULARY + "Memo;)") && !method.desc.endsWith(")V"))
                ? list(new LdcInsnNode(steps), hook("enterAlone", "I"))
                : list(new LdcInsnNode(part), new LdcInsnNode(steps), hook("enter", STRING + "I"));
    }

    private void meter(MethodInsnNode call) {
        InsnList code = checks(call.owner, call.name, call.desc, call.getOpcode() != Opcodes.INVOKESTATIC);
        boolean changesFacts = call.owner.equals("org/drools/model/Drools");
        boolean startsDraft =
                call.desc.endsWith("Draft;") && (!call.owner.endsWith("Draft") || call.name.equals("step"));
        if (startsDraft || (changesFacts && !call.name.equals("delete"))) {
            code.add(list(new LdcInsnNode(STEPS_FOR_AN_OUTPUT), hook("spend", "I")));
        }
        method.instructions.insertBefore(call, code);
        if (changesFacts) {
            // Drools may have tried conditions meanwhile.
            method.instructions.insert(call, entry(0));
        } else if (call.owner.equals(DSL) && call.name.equals("eval")) {
            call.owner = METERED;
        }
    }

    /** Takes the arguments off the stack and puts them back, with no branch that would need a frame. */
    private InsnList checks(String owner, String name, String descriptor, boolean hasTarget) {
        Type[] arguments = Type.getArgumentTypes(descriptor);
        InsnList code = new InsnList();
        for (int index = arguments.length - 1; index >= 0; index--) {
            code.add(slot(arguments, index, Opcodes.ISTORE));
        }
        boolean checked = hasTarget
                && !QUICK.contains(name)
                && MAY_BE_LARGE.matcher(owner).matches();
        if (checked) {
            code.add(new InsnNode(Opcodes.DUP));
            code.add(name.equals("append") ? hook("builder", "Ljava/lang/CharSequence;") : hook("value", OBJECT));
        }
        if (checked && SEARCHES.contains(name) && arguments[0].getSort() == Type.OBJECT) {
            code.add(list(
                    new InsnNode(Opcodes.DUP), slot(arguments, 0, Opcodes.ILOAD), hook("search", OBJECT + OBJECT)));
        } else if (owner.equals("java/lang/String") && name.equals("join")) {
            code.add(list(
                    slot(arguments, 0, Opcodes.ILOAD),
                    slot(arguments, 1, Opcodes.ILOAD),
                    hook("join", OBJECT + OBJECT)));
        }
        for (int index = 0; index < arguments.length; index++) {
            code.add(slot(arguments, index, Opcodes.ILOAD));
            MethodInsnNode check = checkOf(owner, name, arguments[index]);
            if (check != null) {
                code.add(list(new InsnNode(Opcodes.DUP), check));
                checked = true;
            }
        }
        return checked ? code : new InsnList();
    }

    private static @Nullable MethodInsnNode checkOf(String owner, String name, Type argument) {
        boolean decimal = owner.equals("java/math/BigDecimal");
        if (argument.getSort() == Type.INT) {
            return decimal && (name.equals("setScale") || name.equals("divide")) ? hook("places", "I") : null;
        } else if (!MAY_BE_LARGE.matcher(argument.getInternalName()).matches()) {
            return null;
        } else if ((decimal && name.equals("<init>")) || name.equals("toBigDecimal")) {
            return hook("numeral", OBJECT);
        } else if (name.equals("string2Int") && owner.startsWith("org/drools/")) {
            return hook("wholeNumeral", STRING);
        } else if (owner.startsWith(VOCABULARY) && argument.getDescriptor().equals(STRING)) {
            return hook("words", STRING);
        }
        return hook(owner.startsWith(VOCABULARY) && name.equals("endOfBusinessDay") ? "days" : "value", OBJECT);
    }

    private VarInsnNode slot(Type[] arguments, int index, int opcode) {
        return new VarInsnNode(arguments[index].getOpcode(opcode), firstFreeSlot + 2 * index);
    }

    private static MethodInsnNode hook(String name, String arguments) {
        return new MethodInsnNode(Opcodes.INVOKESTATIC, METERED, name, "(" + arguments + ")V");
    }

    private static InsnList list(AbstractInsnNode... instructions) {
        InsnList code = new InsnList();
        for (AbstractInsnNode instruction : instructions) {
            code.add(instruction);
        }
        return code;
    }
}
