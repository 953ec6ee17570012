package floorwatch.drools.compile;

import floorwatch.vocabulary.Arithmetic;
import floorwatch.vocabulary.PerSeries;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Marks the class of a compiled condition that reads only {@link PerSeries} words. It is public for compiled rules and the sieve. */
public interface OfSeries {
    /** Takes the class with its conditions, before anything is added to them. */
    static void markIfDue(ClassNode type, List<MethodNode> conditions) {
        boolean due = conditions.stream()
                .flatMap(method -> Stream.of(method.instructions.toArray()))
                .allMatch(instruction -> instruction instanceof MethodInsnNode call
                        ? call.owner.equals(type.name) ? isBridge(call, conditions) : isPerSeries(call)
                        : !(instruction instanceof InvokeDynamicInsnNode));
        if (due) {
            type.interfaces.add(Type.getInternalName(OfSeries.class));
        }
    }

    private static boolean isBridge(MethodInsnNode call, List<MethodNode> conditions) {
        return conditions.stream().anyMatch(method -> method.name.equals(call.name) && method.desc.equals(call.desc));
    }

    /** Java's and Drools' own methods, as far as the guard allows them, answer from their arguments alone. */
    private static boolean isPerSeries(MethodInsnNode call) {
        Method word = NullSafety.word(call);
        return word != null
                ? word.isAnnotationPresent(PerSeries.class) || word.getDeclaringClass() == Arithmetic.class
                : call.owner.startsWith("java/")
                        || call.owner.startsWith("org/drools/")
                        || call.owner.equals(Type.getInternalName(Exact.class));
    }
}
