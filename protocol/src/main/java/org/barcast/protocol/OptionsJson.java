package org.barcast.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.BiFunction;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Checks;
import org.barcast.spec.Declaration;
import org.barcast.spec.Limits;
import org.barcast.spec.Names;
import org.barcast.spec.Options;
import org.barcast.spec.Parameter;
import org.jspecify.annotations.Nullable;

/** Reads and writes the declared options of any record. A new kind of value needs a case here, and a new option none. */
final class OptionsJson {
    private OptionsJson() {}

    /** {@code others} are the record's components that are no options. */
    static <R> R read(Class<R> type, Fields fields, @Nullable Object... others) {
        return Options.create(
                type,
                option -> {
                    Object given = fields.optional(option.name(), (path, json) -> read(option, path, json));
                    return given != null ? given : option.byDefault();
                },
                others);
    }

    /** Leaves out each option that is at its default, except those named in {@code always}. */
    static ObjectNode write(ObjectNode json, Record record, String... always) {
        for (Declaration option : Options.of(record.getClass())) {
            Object value = Options.valueOf(option, record);
            if (value != null
                    && (!value.equals(option.byDefault()) || List.of(always).contains(option.name()))) {
                json.set(option.name(), write(option, value));
            }
        }
        return json;
    }

    static ArimaOrder readOrder(String path, JsonNode json) {
        List<Integer> order = Fields.listOf(Fields::integer).apply(path, json);
        if (order.size() != 3) {
            throw BarcastException.badValue(path, "must be three numbers, [p,d,q]; got " + order.size());
        }
        Checks.count(path + " p", order.get(0), 0, Limits.ORDER);
        Checks.count(path + " d", order.get(1), 0, Limits.DIFFERENCES);
        Checks.count(path + " q", order.get(2), 0, Limits.ORDER);
        return new ArimaOrder(order.get(0), order.get(1), order.get(2));
    }

    static JsonNode writeOrder(ArimaOrder order) {
        return Json.MAPPER.createArrayNode().add(order.p()).add(order.d()).add(order.q());
    }

    static List<Parameter> readParams(String path, JsonNode json) {
        Fields fields = new Fields(path, json);
        return fields.names().stream()
                .map(name -> new Parameter(name, fields.required(name, Fields::number, "give a number")))
                .toList();
    }

    static JsonNode writeParams(List<Parameter> params) {
        ObjectNode named = Json.object();
        params.forEach(parameter -> named.put(parameter.name(), parameter.value()));
        return named;
    }

    private static Object read(Declaration option, String path, JsonNode json) {
        Class<?> type = option.elementType();
        if (type == Parameter.class) {
            return readParams(path, json);
        }
        if (type.isEnum()) {
            return type.getEnumConstants()[Names.parseChoice(path, option.choices(), Fields.text(path, json))];
        }
        BiFunction<String, JsonNode, ?> element = switch (type.getSimpleName()) {
            case "int", "Integer" -> Fields::integer;
            case "long", "Long" -> Fields::longInteger;
            case "double", "Double" -> Fields::number;
            case "boolean", "Boolean" -> Fields::bool;
            case "ArimaOrder" -> OptionsJson::readOrder;
            default -> (place, object) -> readObject(type, place, object);
        };
        return option.type() == List.class ? Fields.listOf(element).apply(path, json) : element.apply(path, json);
    }

    private static Object readObject(Class<?> type, String path, JsonNode json) {
        Fields fields = new Fields(path, json);
        Object record = read(type, fields);
        fields.refuseOthers(path);
        return record;
    }

    private static JsonNode write(Declaration option, Object value) {
        if (value instanceof ArimaOrder order) {
            return writeOrder(order);
        }
        if (value instanceof Record record) {
            return write(Json.object(), record);
        }
        if (value instanceof List<?> list && option.elementType() == Parameter.class) {
            return writeParams(list.stream().map(Parameter.class::cast).toList());
        }
        return Json.MAPPER.valueToTree(value instanceof Enum<?> constant ? Names.option(constant) : value);
    }
}
