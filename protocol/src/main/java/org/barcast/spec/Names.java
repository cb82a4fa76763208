package org.barcast.spec;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How enum constants and other people's text are spelled on the wire, on the command line and in messages. */
@Internal
public final class Names {
    private static final int LONGEST_EXCERPT = 60;

    private Names() {}

    /** An option's name: {@code YULE_WALKER} is {@code yule-walker}. */
    public static String option(Enum<?> constant) {
        return code(constant).replace('_', '-');
    }

    /** An error's or a warning's name: {@code TOO_FEW_BARS} is {@code too_few_bars}. */
    public static String code(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    public static <E extends Enum<E>> E parseOption(String field, Class<E> type, String text) {
        E[] constants = type.getEnumConstants();
        return constants[
                parseChoice(field, Stream.of(constants).map(Names::option).toList(), text)];
    }

    /** The index of {@code text} among the {@code known} choices. */
    public static int parseChoice(String field, List<String> known, String text) {
        if (!known.contains(text)) {
            throw BarcastException.badValue(
                    field, "must be one of " + String.join(", ", known) + "; got " + quote(text));
        }
        return known.indexOf(text);
    }

    /** Text from outside, without the control characters that could steer a terminal or forge a line of a log. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?");
    }

    /** The printable start of a text from outside. */
    public static String excerpt(String text) {
        return printable(text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "..." : text);
    }

    public static String quote(String text) {
        return '"' + excerpt(text) + '"';
    }
}
