package org.barcast.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.Declaration;
import org.barcast.spec.Names;
import org.barcast.spec.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A flag for each declared option. What they are given goes into JSON, so that the protocol's own reader checks it. */
@Command
final class OptionFlags {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final Map<String, OptionSpec> byField = new LinkedHashMap<>();

    /**
     * Options of one name in several records share a flag.
     *
     * @param object the request's object that holds the options; empty at the top
     * @param varying the options whose default is each command's own, and so is not shown
     */
    OptionFlags(String object, Set<String> varying, List<Class<?>> records) {
        for (Declaration option :
                records.stream().flatMap(type -> Options.of(type).stream()).toList()) {
            OptionSpec shared = byField.get(option.name());
            String help = (shared == null ? "" : shared.description()[0] + " ")
                    + help(option, !varying.contains(option.name()));
            byField.put(
                    option.name(),
                    build(flag(object, option.name()), option).description(help).build());
        }
    }

    @Spec
    void addTo(CommandSpec command) {
        byField.values().forEach(command::addOption);
    }

    /** The options that were given, as a request holds them. */
    ObjectNode given() {
        ObjectNode json = MAPPER.createObjectNode();
        byField.forEach((field, flag) -> {
            Object value = flag.getValue();
            if (value != null) {
                json.set(field, MAPPER.valueToTree(value));
            }
        });
        return json;
    }

    /** The flag that sets a field of a request's object. */
    static String flag(String object, String field) {
        if (field.equals("model")) {
            return "--" + object;
        }
        return object.equals("price") && field.equals("params")
                ? "--price-params"
                : "--" + field.replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    }

    /** As in {@code a (the default), b or c}. */
    static String listChoices(List<String> choices, String byDefault) {
        return choices.stream()
                .map(choice -> choice.equals(byDefault) ? choice + " (the default)" : choice)
                .collect(Collectors.joining(", "))
                .replaceFirst(", ([^,]*)$", " or $1");
    }

    private static String help(Declaration option, boolean showDefault) {
        String help = option.option().help();
        String byDefault = showDefault ? option.option().byDefault() : "";
        if (option.type().isEnum()) {
            return help + ": " + listChoices(option.choices(), byDefault) + ".";
        }
        return help + (showDefault && option.byDefault() instanceof Number ? " (" + byDefault + ")." : ".");
    }

    private static OptionSpec.Builder build(String flag, Declaration option) {
        OptionSpec.Builder builder = OptionSpec.builder(flag).initialValue(null);
        switch (option.type().getSimpleName()) {
            case "int", "Integer" -> builder.paramLabel("N").type(Integer.class);
            case "long", "Long" -> builder.paramLabel("N").type(Long.class);
            case "double", "Double" -> builder.paramLabel("X").type(Double.class);
            case "boolean" -> builder.type(Boolean.class);
            case "Boolean" -> builder.arity("1").paramLabel("BOOL").type(Boolean.class);
            default ->
                builder.paramLabel(option.type().isEnum() ? "NAME" : "LIST")
                        .type(Object.class)
                        .converters(text -> parse(flag, option, text));
        }
        String label = option.option().label();
        if (label.startsWith("[")) {
            return builder.arity("0..1").fallbackValue("true");
        }
        return label.isEmpty() ? builder : builder.paramLabel(label);
    }

    private static Object parse(String flag, Declaration option, String text) {
        if (option.type().isEnum()) {
            return text;
        }
        boolean named = option.elementType().isRecord() && option.type() != ArimaOrder.class;
        return named ? namedNumbers(flag, text) : numbers(flag, text.replaceAll("^\\[|]$", ""), ",");
    }

    /** Reads {@code alpha=0.1,beta=0.85}. A value with colons, {@code season=1:-1}, is a list. */
    private static ObjectNode namedNumbers(String flag, String text) {
        ObjectNode params = MAPPER.createObjectNode();
        for (String pair : text.split(",", -1)) {
            String[] parts = pair.split("=", -1);
            // Shells take brackets for a pattern, so alpha1 may stand for alpha[1].
            String name = parts[0].strip().replaceFirst("^([a-z]+)(\\d+)$", "$1[$2]");
            if (parts.length != 2 || params.has(name)) {
                throw Failures.usage(flag + " takes each name=value once, parted by commas; got " + Names.quote(pair));
            }
            List<Double> values = numbers(flag, parts[1], ":");
            params.set(name, MAPPER.valueToTree(values.size() == 1 ? values.get(0) : values));
        }
        return params;
    }

    private static List<Double> numbers(String flag, String text, String separator) {
        try {
            return Arrays.stream(text.split(separator, -1)).map(Double::valueOf).toList();
        } catch (NumberFormatException e) {
            throw Failures.usage(flag + " needs numbers, with a point before any decimals; got " + Names.quote(text));
        }
    }
}
