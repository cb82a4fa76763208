package org.barcast.files;

import java.util.List;
import java.util.stream.Stream;

/** Lines up the names of the columns with the rows below them, where there are fewer names than cells. */
final class Headings {
    private Headings() {}

    /**
     * People name a date and its time as one column, and R and pandas leave their row names unnamed.
     *
     * @param index the name that pandas gives the first column on a line of its own; else empty
     */
    static Header align(Row names, String index, List<Row> body, int width, Separator separator) {
        Header header = Header.of(names.cells());
        if (!index.isEmpty() && separator == Separator.SPACES && header.role(0) != Role.TIME) {
            Header printed = withClocks(header.withName(0, index), body, Integer.MAX_VALUE);
            if (printed.names().size() != width) {
                throw Refusal.at(
                        names.line(),
                        "the names do not line up with the cells below them."
                                + " If a name or a cell holds a space, save the file as CSV");
            }
            return printed;
        }
        if (names.fields() >= width) {
            return Role.of(index) == Role.TIME
                    ? Header.of(Stream.concat(
                                    Stream.of(index), names.cells().stream().skip(1))
                            .toList())
                    : header;
        }
        Header timed = withClocks(header, body, width);
        if (timed.names().size() >= width) {
            return timed;
        }
        Header indexed = withClocks(header.withName(0, ""), body, width);
        if (indexed.names().size() == width && startsWithRowName(header, body)) {
            return indexed;
        }
        if (names.width() > 1 && Header.knownNames(names) > 1) {
            throw Refusal.at(
                    body.get(0).line(),
                    "the rows have " + width + " fields but the header has " + names.width() + ". "
                            + switch (separator) {
                                case COMMA ->
                                    "If the numbers hold commas, save the file with semicolons or tabs; else name every column";
                                case SPACES -> "If a cell holds a space, save the file as CSV; else name every column";
                                default -> "Name every column";
                            });
        }
        return Header.of(List.of());
    }

    private static Header withClocks(Header header, List<Row> body, int width) {
        Header wider = header;
        for (int column = 1; column <= wider.names().size() && wider.names().size() < width; column++) {
            boolean afterDate =
                    wider.role(column - 1) == Role.TIME || Columns.most(body, column - 1, Stamp::isWrittenDate);
            boolean named = wider.role(column) == Role.TIME && !Columns.most(body, column + 1, Stamp::isWrittenDate);
            if (afterDate && !named && Columns.most(body, column, TimeOfDay::isClock)) {
                wider = wider.withName(column, "");
            }
        }
        return wider;
    }

    private static boolean startsWithRowName(Header header, List<Row> body) {
        return Columns.countsUp(body, 0)
                || (header.role(0) != Role.TIME && Columns.most(body, 0, Stamp::isWrittenDate))
                || (header.role(0) == Role.TIME && Columns.most(body, 1, Stamp::isWrittenDate));
    }
}
