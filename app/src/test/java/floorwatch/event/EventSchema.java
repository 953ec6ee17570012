package floorwatch.event;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the JSON Schema of the events from their types and fields. */
final class EventSchema {
    private static final Map<Form, String> FORMS = Map.ofEntries(
            Map.entry(Form.NAME, "'type':'string'"),
            Map.entry(Form.NAMES, "'type':'array','items':{'type':'string'}"),
            Map.entry(Form.QUANTITY, "'type':'number','exclusiveMinimum':0"),
            Map.entry(Form.SIZE, "'type':'number','minimum':0"),
            Map.entry(Form.SIGNED_SIZE, "'type':'number'"),
            Map.entry(Form.NAMES_OR_FLAG, "'type':['array','boolean'],'items':{'type':'string'}"),
            Map.entry(Form.ORDINAL, "'type':'integer','minimum':0"),
            Map.entry(Form.PRICE, "'type':'number'"),
            Map.entry(Form.AMOUNT, "'type':'number','exclusiveMinimum':0"),
            Map.entry(Form.FLAG, "'type':'boolean'"),
            Map.entry(Form.DATE, "'type':'string','format':'date'"),
            Map.entry(Form.TIME_OF_DAY, "'type':'string','examples':['16:00']"),
            Map.entry(Form.EXPIRY, "'type':'string','examples':['2024-03-15','2024-03-15T16:00:00-04:00']"),
            Map.entry(Form.ZONE, "'type':'string','examples':['America/Chicago']"),
            Map.entry(Form.ORDER_LEGS, legs("['symbol','side','qty']")),
            Map.entry(Form.TRADE_LEGS, legs("['symbol','price']")));

    private EventSchema() {}

    static String text() {
        return """
                {
                  '$schema':'http://json-schema.org/draft-07/schema#',
                  'title':'Event',
                  'description':'An event as Floorwatch writes it. A field whose anyOf ends in true is also an attribute, and keeps whatever value it was given.',
                  'type':'object',
                  'required':['type','time'],
                  'properties':{
                    'type':{'enum':%s},
                    'time':{'anyOf':[{'type':'string','format':'date-time'},{'type':['number','string'],'pattern':'^[0-9.]+$'}]}
                  },
                  'allOf':[
                %s
                  ],
                  'definitions':{
                    'leg':{
                      'type':'object',
                      'properties':{
                %s,
                        'delta':{'type':'number'}
                      }
                    },
                %s
                  }
                }
                """.formatted(
                        words(Stream.of(EventType.values()).map(EventType::label)),
                        lines(Stream.of(EventType.values()).map(EventSchema::choice)),
                        lines(Stream.of(Field.SYMBOL, Field.SIDE, Field.QTY, Field.PRICE, Field.MARKET, Field.ACCOUNT)
                                .map(field -> property(field, form(field)))),
                        lines(Stream.of(EventType.values()).map(EventSchema::definition)))
                .replace('\'', '"');
    }

    private static String choice(EventType type) {
        return "    {'if':{'properties':{'type':{'const':'%1$s'}}},'then':{'$ref':'#/definitions/%1$s'}}"
                .formatted(type.label());
    }

    private static String definition(EventType type) {
        return "    '" + type.label() + "':{\n      'type':'object',\n      'required':"
                + words(required(type).stream())
                + ",\n      'properties':{\n" + lines(type.fields().stream().map(field -> property(type, field)))
                + "\n      }\n    }";
    }

    private static String property(EventType type, Field field) {
        String form = form(field);
        Object fallback = type.schema().defaultOf(field);
        if (fallback == null) {
            return property(field, form);
        }
        return property(field, form + ",'default':" + (fallback instanceof Boolean ? fallback : "'" + fallback + "'"));
    }

    private static String property(Field field, String form) {
        return "        '" + field.label() + "':{" + form + "}";
    }

    private static List<String> required(EventType type) {
        List<String> required = new ArrayList<>();
        long given = 0;
        for (Field field = type.schema().missingFrom(given);
                field != null;
                field = type.schema().missingFrom(given)) {
            required.add(field.label());
            given |= type.schema().bit(field);
        }
        return required;
    }

    private static String form(Field field) {
        if (!field.choices().isEmpty()) {
            return "'enum':" + words(field.choices().stream());
        }
        try {
            java.lang.reflect.Field form = Field.class.getDeclaredField("form");
            form.setAccessible(true);
            return requireNonNull(FORMS.get((Form) form.get(field)), "the form of " + field + " has no schema");
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a field's form cannot be read", e);
        }
    }

    private static String legs(String required) {
        return "'type':'array','minItems':1,'items':{'allOf':[{'$ref':'#/definitions/leg'}],'required':" + required
                + "}";
    }

    private static String words(Stream<String> words) {
        return words.map(word -> "'" + word + "'").collect(Collectors.joining(",", "[", "]"));
    }

    private static String lines(Stream<String> lines) {
        return lines.collect(Collectors.joining(",\n"));
    }
}
