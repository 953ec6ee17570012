package floorwatch.checkpoint;

import floorwatch.event.Event;
import floorwatch.event.Fields;
import floorwatch.migration.events.StoredEvents;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a record into a map of its components, and a tree back into a value of some type. The components' names are part of the format. */
final class Records {
    private record Shape(List<RecordComponent> components, Constructor<?> constructor) {}

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            RecordComponent[] components = type.getRecordComponents();
            Class<?>[] types =
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
            try {
                return new Shape(List.of(components), type.getConstructor(types));
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException("a record that is stored must be public", e);
            }
        }
    };

    private Records() {}

    static Fields fields(Record record) {
        Fields fields = new Fields();
        try {
            for (RecordComponent component : SHAPES.get(record.getClass()).components) {
                fields.with(component.getName(), component.getAccessor().invoke(record));
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        return fields;
    }

    /** What is absent is 0, false, an empty list or null. */
    static @Nullable Object read(@Nullable Object tree, Type wanted) {
        if (wanted instanceof ParameterizedType list) {
            List<?> items = tree == null ? List.of() : (List<?>) tree;
            return items.stream()
                    .map(item -> read(item, list.getActualTypeArguments()[0]))
                    .toList();
        }
        Class<?> type = (Class<?>) wanted;
        if (type == boolean.class) {
            return tree != null && (Boolean) tree;
        } else if (type == long.class) {
            return tree == null ? 0L : (Long) tree;
        } else if (type == int.class) {
            return tree == null ? 0 : ((Long) tree).intValue();
        } else if (tree == null || type.isInstance(tree)) {
            return tree;
        } else if (type == BigDecimal.class) {
            return BigDecimal.valueOf((Long) tree);
        } else if (type == LocalDate.class) {
            return LocalDate.parse((String) tree);
        } else if (type == Event.class) {
            return StoredEvents.of(Node.of(tree).fields());
        } else if (type.isEnum()) {
            return constant(type, (String) tree);
        }
        return record(tree, type.asSubclass(Record.class));
    }

    /** A map gives the components by name, and a list gives them in order. */
    private static Object record(Object tree, Class<? extends Record> type) {
        Shape shape = SHAPES.get(type);
        @Nullable Object[] values = new Object[shape.components.size()];
        for (int i = 0; i < values.length; i++) {
            RecordComponent component = shape.components.get(i);
            Object part = tree instanceof List<?> parts
                    ? parts.get(i)
                    : Node.of(tree).fields().get(component.getName());
            values[i] = read(part, component.getGenericType());
        }
        try {
            return shape.constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static Object constant(Class<?> type, String name) {
        return Stream.of(type.getEnumConstants())
                .filter(constant -> ((Enum<?>) constant).name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " is no " + type.getSimpleName()));
    }
}
