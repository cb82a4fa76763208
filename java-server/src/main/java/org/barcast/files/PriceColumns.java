package org.barcast.files;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/**
 * The columns of the prices. All but the close may be {@link Columns#ABSENT}.
 *
 * @param guessed whether they were told by their order alone
 */
record PriceColumns(int open, int high, int low, int close, boolean guessed) {
    static PriceColumns of(
            Header header,
            List<Row> body,
            int width,
            TimeColumns times,
            @Nullable String choice,
            List<Integer> regressors) {
        List<Integer> numeric = IntStream.range(0, width)
                .filter(column -> !times.includes(column) && Columns.most(body, column, DecimalMark::isNumber))
                .boxed()
                .toList();
        List<Integer> candidates = numeric.stream()
                .filter(column -> numeric.size() == 1 || column > 0 || !Columns.countsUp(body, 0))
                .filter(column -> !EnumSet.of(Role.TIME, Role.VOLUME, Role.COUNT, Role.SYMBOL, Role.UNWANTED)
                        .contains(header.role(column)))
                .toList();
        List<Integer> own = candidates.stream()
                .filter(column -> !regressors.contains(column))
                .toList();
        List<Integer> likely = own.isEmpty() ? candidates : own;
        int close = choice != null ? chosen(header, width, choice, candidates) : named(header, likely);
        if (isVolume(header, close)) {
            return new PriceColumns(Columns.ABSENT, Columns.ABSENT, Columns.ABSENT, close, false);
        }
        List<Integer> ordered =
                inOrder(body.stream().filter(row -> row.width() >= width).toList(), candidates);
        return around(
                close == Columns.ABSENT && ordered.isEmpty() ? lone(header, body, times, likely) : close,
                header,
                ordered);
    }

    /** Whether the column counts trading, so that it has no highs and lows, and zero is a value like any other. */
    static boolean isVolume(Header header, int column) {
        return header.role(column) == Role.VOLUME || header.role(column) == Role.COUNT;
    }

    /** {@code ordered} holds the open, high, low and close if their order shows them. */
    private static PriceColumns around(int close, Header header, List<Integer> ordered) {
        int high = header.beside(close, Role.HIGH);
        int low = header.beside(close, Role.LOW);
        boolean named = close != Columns.ABSENT && high != Columns.ABSENT && low != Columns.ABSENT;
        if (!named && !ordered.isEmpty()) {
            if (close == Columns.ABSENT || close == ordered.get(3)) {
                return new PriceColumns(
                        ordered.get(0), ordered.get(1), ordered.get(2), ordered.get(3), close == Columns.ABSENT);
            }
            if (close == ordered.get(0)) {
                return new PriceColumns(ordered.get(3), ordered.get(1), ordered.get(2), close, false);
            }
        }
        return new PriceColumns(header.beside(close, Role.OPEN), high, low, close, false);
    }

    boolean hasRanges() {
        return high != Columns.ABSENT && low != Columns.ABSENT;
    }

    /** The columns that count a bar's trading: those named so, else an unnamed one after open, high, low and close. */
    List<Integer> volumes(Header header) {
        List<Integer> named = IntStream.range(0, header.names().size())
                .filter(column -> header.role(column) == Role.VOLUME
                        || header.role(column) == Role.COUNT
                        || (header.role(column) == Role.OTHER
                                && header.name(column).matches("(?i)volume[ _].*")))
                .boxed()
                .toList();
        return named.isEmpty() && guessed ? List.of(close + 1) : named;
    }

    private static int chosen(Header header, int width, String choice, List<Integer> candidates) {
        int column = header.find(choice, width);
        if (column == Columns.ABSENT || header.role(column) == Role.UNWANTED) {
            throw Refusal.of("--column " + Names.quote(choice) + " names no single column"
                    + (header.symbol().isEmpty() ? "" : " of " + Names.excerpt(header.symbol())) + ". "
                    + offer(header, candidates));
        }
        return column;
    }

    /** The first four candidates if they hold open, high, low and close, past Finam's column of periods; else none. */
    private static List<Integer> inOrder(List<Row> body, List<Integer> candidates) {
        for (int first = 0; first + 4 <= candidates.size(); first++) {
            List<Integer> four = candidates.subList(first, first + 4);
            if (areOpenHighLowClose(body, four)) {
                return four;
            }
            if (body.stream().map(row -> row.cell(four.get(0))).distinct().count() > 1) {
                break;
            }
        }
        return List.of();
    }

    private static int named(Header header, List<Integer> candidates) {
        for (Role role : List.of(Role.CLOSE, Role.PRICE, Role.ADJUSTED_CLOSE)) {
            List<Integer> found = header.columns(role);
            if (found.size() > 1 || role != Role.CLOSE) {
                found = found.stream().filter(candidates::contains).toList();
            }
            if (found.size() > 1) {
                throw Refusal.of("several columns could be the close. " + offer(header, found));
            }
            if (found.size() == 1) {
                return found.get(0);
            }
        }
        return Columns.ABSENT;
    }

    private static int lone(Header header, List<Row> body, TimeColumns times, List<Integer> candidates) {
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        if (candidates.isEmpty()) {
            throw Refusal.at(body.get(0).line(), "found no column of prices. Export the bars with their closes");
        }
        if (times.present()
                && body.stream()
                        .map(row -> Stamp.parse(times.text(row)))
                        .anyMatch(stamp -> stamp != null && stamp.clock().splitSecond())) {
            throw Refusal.ticks("the times have fractions of a second");
        }
        throw Refusal.of("cannot tell which column holds the close. " + offer(header, candidates));
    }

    private static String offer(Header header, List<Integer> columns) {
        return "Choose with --column and a name or number: "
                + columns.stream().limit(12).map(header::describe).collect(Collectors.joining(", "));
    }

    /** Whether the second and third of the columns enclose the first and fourth on nearly every row that has all four. */
    private static boolean areOpenHighLowClose(List<Row> body, List<Integer> columns) {
        for (DecimalMark mark : DecimalMark.values()) {
            int whole = 0;
            int enclosed = 0;
            for (Row row : body) {
                double[] bar = columns.stream()
                        .mapToDouble(column -> mark.parse(row.cell(column)))
                        .toArray();
                whole +=
                        columns.stream().allMatch(column -> Math.abs(DecimalMark.either(row.cell(column))) > 0) ? 1 : 0;
                enclosed +=
                        bar[1] != 0 && bar[1] >= Math.max(bar[0], bar[3]) && bar[2] <= Math.min(bar[0], bar[3]) ? 1 : 0;
            }
            if (whole > 0 && enclosed >= 0.9 * whole) {
                return true;
            }
        }
        return false;
    }
}
