package floorwatch.guard;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Reads every instruction compiled from one rule file: conditions, consequences, functions and accumulators alike. With
 * no backward jump and no recursion, each of them must end.
 */
public final class Guard {
    /** Something that a rule may not do, with a word by which to find it in the rule's text. */
    public record Breach(String what, String word) {}

    private static final long MOST_CALLS = 10_000;
    private static final Pattern SCAFFOLD_CLASS = Pattern.compile("(Rules|DomainClassesMetadata)[0-9A-F]{32}.*");
    private static final Pattern LAMBDA_CLASS = Pattern.compile("Lambda(Consequence|Predicate|Extractor)[0-9A-F]{32}");
    private static final Set<String> LAMBDA_SCAFFOLD =
            Set.of("<clinit>", "<init>", "values", "valueOf", "getExpressionHash", "predicateInformation");

    private final Map<String, ClassNode> classes = new TreeMap<>();
    private final Map<String, MethodNode> authored = new TreeMap<>();
    private final Map<String, Long> callCounts = new HashMap<>();
    private final Set<Breach> breaches = new LinkedHashSet<>();

    private Guard() {}

    /** Takes one rule file's compiled files by path. Loads nothing. */
    public static List<Breach> check(Map<String, byte[]> files) {
        Guard guard = new Guard();
        files.forEach((path, bytes) -> {
            if (path.endsWith(".class")) {
                guard.read(bytes);
            }
        });
        guard.classes.values().forEach(guard::check);
        guard.authored.keySet().forEach(method -> guard.calls(method, new HashSet<>()));
        return List.copyOf(guard.breaches);
    }

    /** Whether a method is one of a rule's conditions, or gives a value for one. No statement of its author's can stand in such a method. */
    public static boolean isCondition(ClassNode type, MethodNode method) {
        String name = simple(type.name);
        int result = Type.getReturnType(method.desc).getSort();
        return (result == Type.BOOLEAN || result == Type.OBJECT)
                && (LAMBDA_CLASS.matcher(name).matches()
                        ? method.name.equals("test") || method.name.equals("apply")
                        : SCAFFOLD_CLASS.matcher(name).matches() && method.name.startsWith("lambda$"));
    }

    private void read(byte[] bytes) {
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        classes.put(type.name, type);
        type.methods.stream()
                .filter(method -> isAuthored(type, method))
                .forEach(method -> authored.put(type.name + "." + method.name + method.desc, method));
    }

    /** Whether a method holds the author's code, and not only what Drools writes round it. */
    public static boolean isAuthored(ClassNode type, MethodNode method) {
        String name = simple(type.name);
        if (LAMBDA_CLASS.matcher(name).matches()) {
            return !LAMBDA_SCAFFOLD.contains(method.name);
        }
        if (!SCAFFOLD_CLASS.matcher(name).matches()) {
            return true;
        }
        boolean function = name.matches("Rules[0-9A-F]{32}")
                && (method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)) == Opcodes.ACC_STATIC
                && !method.name.equals("<clinit>");
        return function || (name.startsWith("Rules") && method.name.startsWith("lambda$"));
    }

    private void check(ClassNode type) {
        if (type.outerClass != null
                || !Set.of("java/lang/Object", "java/lang/Enum").contains(type.superName)) {
            breaches.add(new Breach("define a class", "new "));
        }
        for (MethodNode method : type.methods) {
            if ((method.access & (Opcodes.ACC_NATIVE | Opcodes.ACC_SYNCHRONIZED)) != 0) {
                breaches.add(new Breach("use native or synchronized code", method.name));
            }
            if (!method.name.equals("$deserializeLambda$") || (method.access & Opcodes.ACC_SYNTHETIC) == 0) {
                boolean scaffold = !isAuthored(type, method);
                if (!scaffold
                        && !isCondition(type, method)
                        && !method.tryCatchBlocks.stream().allMatch(block -> rethrows(block.handler))) {
                    breaches.add(new Breach("catch a failure", "try"));
                }
                method.instructions.forEach(instruction -> check(method, instruction, scaffold));
            }
        }
    }

    /** Drools wraps each function in a handler that only throws again. */
    private static boolean rethrows(LabelNode handler) {
        for (AbstractInsnNode next = handler; next != null; next = next.getNext()) {
            int opcode = next.getOpcode();
            if (opcode == Opcodes.ATHROW) {
                return true;
            }
            if (targets(next).findAny().isPresent() || (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN)) {
                return false;
            }
        }
        return false;
    }

    private void check(MethodNode method, AbstractInsnNode instruction, boolean scaffold) {
        if (instruction instanceof MethodInsnNode call) {
            use(call.owner, call.name, call.desc, scaffold);
        } else if (instruction instanceof FieldInsnNode field) {
            use(field.owner, field.name, "", scaffold);
            if (field.getOpcode() == Opcodes.PUTSTATIC && !scaffold) {
                breaches.add(new Breach("keep state in a static field", field.name));
            }
        } else if (instruction instanceof LdcInsnNode constant && constant.cst instanceof Type type) {
            use(type.getInternalName(), "", "", scaffold);
            // A condition's handler names its own class.
            boolean reported = instruction.getNext() instanceof MethodInsnNode report
                    && report.owner.equals("floorwatch/drools/compile/Faults");
            if (!scaffold && !reported) {
                breaches.add(new Breach("use reflection", ".class"));
            }
        } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
            checkDynamic(dynamic, scaffold);
        } else if (instruction instanceof TypeInsnNode named) {
            use(named.desc, "", "", scaffold);
        }
        int opcode = instruction.getOpcode();
        if (opcode == Opcodes.MONITORENTER) {
            breaches.add(new Breach("take a lock", "synchronized"));
        }
        boolean array = opcode == Opcodes.NEWARRAY || opcode == Opcodes.ANEWARRAY;
        if (!scaffold
                && (instruction instanceof MultiANewArrayInsnNode
                        || (array && !isSmallConstant(instruction.getPrevious())))) {
            breaches.add(new Breach("make an array", "new "));
        }
        if (targets(instruction)
                .anyMatch(target -> method.instructions.indexOf(target) <= method.instructions.indexOf(instruction))) {
            breaches.add(new Breach("loop", "\\b(while|for|do)\\b"));
        }
    }

    private void checkDynamic(InvokeDynamicInsnNode dynamic, boolean scaffold) {
        if (dynamic.bsm.getOwner().equals("java/lang/invoke/StringConcatFactory")) {
            return;
        }
        if (!scaffold || !dynamic.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
            breaches.add(new Breach("use a lambda or a method reference", "->|::"));
        }
        for (Object argument : dynamic.bsmArgs) {
            if (argument instanceof Handle target) {
                use(target.getOwner(), target.getName(), target.getDesc(), scaffold);
            }
        }
    }

    private void use(String owner, String member, String descriptor, boolean scaffold) {
        String type = owner.replaceAll("^\\[+L?|;$", "");
        boolean allowed;
        if (classes.containsKey(type)) {
            allowed = scaffold || descriptor.isEmpty() || authored.containsKey(type + "." + member + descriptor);
        } else {
            allowed = (type.length() == 1 && member.isEmpty()) || AllowList.allows(type, member, descriptor, scaffold);
        }
        if (!allowed) {
            boolean whole = member.isEmpty() || member.equals("<init>") || !AllowList.allows(type, "", "", false);
            breaches.add(new Breach(
                    "use " + type.replace('/', '.') + (member.isEmpty() || member.equals("<init>") ? "" : "." + member),
                    Pattern.quote(whole ? simple(type) : member)));
        }
    }

    /** How many calls of the author's own methods one call of this one can lead to. */
    private long calls(String method, Set<String> callers) {
        String name = method.substring(method.indexOf('.') + 1, method.indexOf('('));
        if (!callers.add(method)) {
            breaches.add(new Breach("call itself, as " + name + " does", Pattern.quote(name)));
            return 0;
        }
        Long count = callCounts.get(method);
        if (count == null) {
            count = 1L;
            for (AbstractInsnNode instruction : requireNonNull(authored.get(method)).instructions) {
                if (instruction instanceof MethodInsnNode call
                        && authored.containsKey(call.owner + "." + call.name + call.desc)) {
                    count = Math.min(MOST_CALLS, count + calls(call.owner + "." + call.name + call.desc, callers));
                }
            }
            callCounts.put(method, count);
        }
        if (count >= MOST_CALLS) {
            breaches.add(new Breach("loop by making " + MOST_CALLS + " calls or more", "function"));
        }
        callers.remove(method);
        return count;
    }

    private static Stream<LabelNode> targets(AbstractInsnNode instruction) {
        if (instruction instanceof JumpInsnNode jump) {
            return Stream.of(jump.label);
        }
        if (instruction instanceof TableSwitchInsnNode table) {
            return Stream.concat(table.labels.stream(), Stream.of(table.dflt));
        }
        return instruction instanceof LookupSwitchInsnNode lookup
                ? Stream.concat(lookup.labels.stream(), Stream.of(lookup.dflt))
                : Stream.empty();
    }

    private static boolean isSmallConstant(AbstractInsnNode instruction) {
        return (instruction.getOpcode() >= Opcodes.ICONST_0 && instruction.getOpcode() <= Opcodes.ICONST_5)
                || (instruction instanceof IntInsnNode && instruction.getOpcode() == Opcodes.BIPUSH);
    }

    private static String simple(String type) {
        return type.substring(type.lastIndexOf('/') + 1);
    }
}
