package org.barcast.files;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.barcast.spec.Names;

/**
 * The names of the columns; none in a file without a header.
 *
 * @param symbol the symbol whose columns have their roles, in a table of several side by side; else empty
 */
record Header(List<String> names, List<Role> roles, String symbol) {
    static Header of(List<String> names) {
        return new Header(names, names.stream().map(Role::of).toList(), "");
    }

    /** Whether a row holds several names, one of them known, and no data. */
    static boolean namesColumns(Row row) {
        return row.width() > 1 && knownNames(row) > 0 && row.cells().stream().noneMatch(Stamp::isWrittenDate);
    }

    static long knownNames(Row row) {
        return row.cells().stream()
                .map(Role::of)
                .filter(role -> role != Role.OTHER)
                .count();
    }

    /** With one more column. */
    Header withName(int column, String name) {
        List<String> wider = new ArrayList<>(names);
        wider.add(Math.min(column, names.size()), name);
        return of(wider);
    }

    String name(int column) {
        return column >= 0 && column < names.size() ? names.get(column) : "";
    }

    Role role(int column) {
        return column >= 0 && column < roles.size() ? roles.get(column) : Role.OTHER;
    }

    List<Integer> columns(Role role) {
        return IntStream.range(0, roles.size())
                .filter(column -> roles.get(column) == role)
                .boxed()
                .toList();
    }

    /** The column with this role that goes with the close: the only one, or the second for the second close. */
    int beside(int close, Role role) {
        List<Integer> found = columns(role);
        List<Integer> closes = columns(role(close));
        if (found.size() == 1) {
            return found.get(0);
        }
        return found.size() == closes.size() && closes.contains(close)
                ? found.get(closes.indexOf(close))
                : Columns.ABSENT;
    }

    /** The one column that has this name or this number from 1, or {@link Columns#ABSENT}. */
    int find(String choice, int width) {
        int columns = Math.max(width, names.size());
        if (choice.matches("[1-9]\\d{0,5}") && Integer.parseInt(choice) <= columns) {
            return Integer.parseInt(choice) - 1;
        }
        List<Predicate<String>> matches = List.of(
                choice::equalsIgnoreCase,
                name -> !Role.key(choice).isEmpty() && Role.key(name).equals(Role.key(choice)));
        for (Predicate<String> match : matches) {
            int[] found = IntStream.range(0, columns)
                    .filter(column -> role(column) != Role.UNWANTED && match.test(name(column)))
                    .toArray();
            if (found.length == 1) {
                return found[0];
            }
        }
        return Columns.ABSENT;
    }

    String describe(int column) {
        return "column " + (column + 1) + (name(column).isEmpty() ? "" : " " + Names.quote(name(column)));
    }
}
