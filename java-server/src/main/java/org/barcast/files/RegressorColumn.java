package org.barcast.files;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.barcast.spec.Limits;
import org.barcast.spec.Names;

/**
 * A column to read beside the prices.
 *
 * @param column its name, or its number from 1
 * @param lag each bar takes the value of the bar this many before it
 */
public record RegressorColumn(String column, int lag) {
    private static final Pattern LAGGED = Pattern.compile("(.+):(-?\\d{1,9})");
    private static final int LONGEST_NAME = 32;

    /** Takes {@code NAME} or {@code NAME:LAG}. */
    public static RegressorColumn parse(String text) {
        Matcher lagged = LAGGED.matcher(text);
        if (!lagged.matches()) {
            return new RegressorColumn(text.strip(), 0);
        }
        int lag = Integer.parseInt(lagged.group(2));
        if (lag < 0 || lag > Limits.LAG) {
            throw Refusal.of(
                    "--regressor " + Names.quote(text) + " must lag by 0 to " + Formats.count(Limits.LAG, "bar"));
        }
        return new RegressorColumn(lagged.group(1).strip(), lag);
    }

    /** The index of each one's column. */
    static List<Integer> find(List<RegressorColumn> regressors, Header header, int width) {
        return regressors.stream()
                .map(regressor ->
                        regressor.find(header, Math.max(width, header.names().size())))
                .toList();
    }

    /** Digits count here, unlike in the name of a close, since x1 is not x2. */
    private int find(Header header, int width) {
        if (column.matches("[1-9]\\d{0,5}") && Integer.parseInt(column) <= width) {
            return Integer.parseInt(column) - 1;
        }
        List<Predicate<String>> matches = List.of(
                column::equals, column::equalsIgnoreCase, name -> key(name).equals(key(column)));
        for (Predicate<String> match : matches) {
            int[] found = IntStream.range(0, width)
                    .filter(index -> match.test(header.name(index)))
                    .toArray();
            if (found.length == 1 && !key(column).isEmpty()) {
                return found[0];
            }
        }
        throw Refusal.of("--regressor " + Names.quote(column) + " names no single column. Give a name or a number: "
                + Refusal.list(
                        IntStream.range(0, width).mapToObj(header::describe).toList()));
    }

    /** As a request may name it. A heading that leaves nothing, or one that is {@code taken}, gives way to the number. */
    String name(Header header, int index, Set<String> taken) {
        String suffix = lag == 0 ? "" : "_lag" + lag;
        String word = header.name(index).replaceAll("\\W+", "_").replaceAll("^_+|_+$", "");
        String name = word.substring(0, Math.min(word.length(), LONGEST_NAME - suffix.length())) + suffix;
        return word.isEmpty() || taken.contains(name) ? "column" + (index + 1) + suffix : name;
    }

    private static String key(String name) {
        return name.replaceAll("[^\\p{L}\\d]", "").toLowerCase(Locale.ROOT);
    }
}
