package floorwatch.drools.sieve;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.ICONST_M1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes a gate as a class of its own. Each constraint is then called from one place, where the JIT compiler can inline it; a
 * loop over constraints would pay for an unpredictable call on each.
 */
final class GateWriter {
    /** If the checks hold and the next gate admits the fact, so does this one. If a decisive step's checks fail, no later step is tried. */
    record Step(List<Precondition> checks, Gate next, boolean decisive) {}

    private static final String NAME = Type.getInternalName(Gate.class) + "$Written";
    private static final String OBJECT = Type.getInternalName(Object.class);
    private static final String FUNCTIONS = "org/drools/model/functions/";
    private static final String ADMITS = descriptor(boolean.class, Object.class, Sifting.class);
    private static final int SIFTING_SLOT = 2;

    /** A drawn pattern keeps what it was given, an index into that, and its subject. */
    private static final int SLOTS_A_DEPTH = 3;

    private record Constant(Object value, String type) {}

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final List<Constant> constants = new ArrayList<>();
    private final MethodVisitor code;

    private GateWriter() {
        writer.visit(V17, ACC_FINAL, NAME, null, OBJECT, new String[] {Type.getInternalName(Gate.class)});
        code = writer.visitMethod(ACC_PUBLIC, "admits", ADMITS, null, null);
    }

    static Gate write(List<Step> steps) {
        GateWriter gate = new GateWriter();
        gate.admits(steps);
        gate.constructor();
        gate.initializer();
        try {
            return (Gate) MethodHandles.lookup()
                    .defineHiddenClassWithClassData(
                            gate.writer.toByteArray(),
                            gate.constants.stream().map(Constant::value).toArray(),
                            true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a gate cannot be loaded", e);
        }
    }

    private void admits(List<Step> steps) {
        Label refused = new Label();
        for (Step step : steps) {
            Label later = new Label();
            step.checks.forEach(check -> check(check, step.decisive ? refused : later));
            constant(step.next, Type.getInternalName(Gate.class));
            term(Expression.FACT);
            code.visitVarInsn(ALOAD, SIFTING_SLOT);
            code.visitMethodInsn(INVOKEINTERFACE, Type.getInternalName(Gate.class), "admits", ADMITS, true);
            code.visitJumpInsn(IFEQ, later);
            code.visitInsn(ICONST_1);
            code.visitInsn(IRETURN);
            code.visitLabel(later);
        }
        code.visitLabel(refused);
        code.visitInsn(ICONST_0);
        code.visitInsn(IRETURN);
        code.visitMaxs(0, 0);
    }

    private void check(Precondition check, Label failed) {
        if (check instanceof Precondition.Holds holds) {
            call(holds.predicate(), "Predicate", "test", boolean.class);
            code.visitJumpInsn(IFEQ, failed);
        } else {
            draws((Precondition.Draws) check, failed);
        }
    }

    private void draws(Precondition.Draws draws, Label failed) {
        int subject = slot(draws.depth());
        int given = subject - 1;
        int index = subject - 2;
        Label again = new Label();
        Label passed = new Label();
        term(draws.source());
        code.visitVarInsn(ASTORE, given);
        code.visitInsn(ICONST_M1);
        code.visitVarInsn(ISTORE, index);

        code.visitLabel(again);
        code.visitIincInsn(index, 1);
        code.visitVarInsn(ILOAD, index);
        code.visitVarInsn(ALOAD, given);
        constant(draws.type(), Type.getInternalName(Class.class));
        invoke(code, FromSources.class, "count", descriptor(int.class, Object.class, Class.class));
        code.visitJumpInsn(IF_ICMPGE, failed);

        code.visitVarInsn(ALOAD, given);
        constant(draws.type(), Type.getInternalName(Class.class));
        code.visitVarInsn(ILOAD, index);
        invoke(code, FromSources.class, "item", descriptor(Object.class, Object.class, Class.class, int.class));
        code.visitInsn(DUP);
        code.visitVarInsn(ASTORE, subject);
        code.visitJumpInsn(IFNULL, passed);
        draws.checks().forEach(check -> check(check, again));
        code.visitLabel(passed);
    }

    private void term(Expression term) {
        if (term instanceof Expression.Subject subject) {
            code.visitVarInsn(ALOAD, slot(subject.depth()));
        } else if (term instanceof Expression.Array array) {
            code.visitLdcInsn(array.items().size());
            code.visitTypeInsn(ANEWARRAY, OBJECT);
            for (int i = 0; i < array.items().size(); i++) {
                code.visitInsn(DUP);
                code.visitLdcInsn(i);
                term(array.items().get(i));
                code.visitInsn(AASTORE);
            }
        } else {
            call((Expression.Call) term, "Function", "apply", Object.class);
        }
    }

    private void call(Expression.Call call, String kind, String method, Class<?> result) {
        int arity = call.arguments().size();
        String type = FUNCTIONS + kind + arity;
        constant(call.function(), type);
        call.arguments().forEach(this::term);
        String descriptor =
                MethodType.genericMethodType(arity).changeReturnType(result).toMethodDescriptorString();
        code.visitMethodInsn(INVOKEINTERFACE, type, method, descriptor, true);
    }

    private void constant(Object value, String type) {
        code.visitFieldInsn(GETSTATIC, NAME, "c" + constants.size(), "L" + type + ";");
        constants.add(new Constant(value, type));
    }

    private void constructor() {
        MethodVisitor made = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        made.visitVarInsn(ALOAD, 0);
        made.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        made.visitInsn(RETURN);
        made.visitMaxs(0, 0);
    }

    /** Moves the constants from the class's data to static final fields. */
    private void initializer() {
        MethodVisitor first = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        invoke(first, MethodHandles.class, "lookup", descriptor(MethodHandles.Lookup.class));
        first.visitLdcInsn("_");
        first.visitLdcInsn(Type.getType(Object[].class));
        invoke(
                first,
                MethodHandles.class,
                "classData",
                descriptor(Object.class, MethodHandles.Lookup.class, String.class, Class.class));
        first.visitTypeInsn(CHECKCAST, Type.getInternalName(Object[].class));
        for (int i = 0; i < constants.size(); i++) {
            String type = constants.get(i).type;
            writer.visitField(ACC_STATIC | ACC_FINAL, "c" + i, "L" + type + ";", null, null);
            first.visitInsn(DUP);
            first.visitLdcInsn(i);
            first.visitInsn(AALOAD);
            first.visitTypeInsn(CHECKCAST, type);
            first.visitFieldInsn(PUTSTATIC, NAME, "c" + i, "L" + type + ";");
        }
        first.visitInsn(RETURN);
        first.visitMaxs(0, 0);
    }

    private static int slot(int depth) {
        return depth == 0 ? 1 : SIFTING_SLOT + SLOTS_A_DEPTH * depth;
    }

    private static void invoke(MethodVisitor code, Class<?> owner, String method, String descriptor) {
        code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(owner), method, descriptor, false);
    }

    private static String descriptor(Class<?> result, Class<?>... parameters) {
        return MethodType.methodType(result, parameters).toMethodDescriptorString();
    }
}
