package org.barcast.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps apart the symbols of a table that names one on each row. */
final class SymbolRows {
    /** Enough to see whether symbols share their times, and little to keep in memory. */
    private static final int REMEMBERED = 100_000;
    /** A renamed share or a future's next contract goes on within this share of the last price. */
    private static final double LARGEST_STEP_AT_A_JOIN = 0.1;

    private final int column;
    private final boolean named;
    private final @Nullable String wanted;
    private final Map<String, Integer> numbers = new LinkedHashMap<>();
    private final Map<String, String> symbolAtTime = new HashMap<>();
    private final IntStream.Builder numberOfRow = IntStream.builder();
    private int sharedTimes;

    SymbolRows(Layout layout, @Nullable String ticker) {
        this.column = layout.symbolColumn();
        this.named = layout.header().role(column) == Role.SYMBOL;
        this.wanted = column == Columns.ABSENT ? null : ticker;
    }

    /** The column named for symbols; else the most varied column of words, which may hold them or not. */
    static int findColumn(Header header, List<Row> body, int width, TimeColumns times) {
        List<Integer> named = header.columns(Role.SYMBOL);
        if (!named.isEmpty()) {
            return named.get(0);
        }
        return IntStream.range(0, width)
                .filter(column -> !times.includes(column) && header.role(column) == Role.OTHER)
                .filter(column -> Columns.most(body, column, SymbolRows::isWord))
                .boxed()
                .max(Comparator.comparingLong(column ->
                        body.stream().map(row -> row.cell(column)).distinct().count()))
                .orElse(Columns.ABSENT);
    }

    boolean isWanted(Row row) {
        return wanted == null || wanted.equalsIgnoreCase(row.cell(column));
    }

    /** Call it for each row that has a price. It tells whether the row {@link #isWanted}. */
    boolean see(Row row) {
        if (column != Columns.ABSENT
                && numbers.size() < REMEMBERED
                && !row.cell(column).isEmpty()) {
            numbers.putIfAbsent(row.cell(column), numbers.size());
        }
        return isWanted(row);
    }

    /** Call it for each row that becomes a bar. */
    void add(Row row, String time) {
        if (column == Columns.ABSENT) {
            return;
        }
        String symbol = row.cell(column);
        numberOfRow.add(numbers.getOrDefault(symbol, 0));
        String other =
                symbolAtTime.size() < REMEMBERED ? symbolAtTime.putIfAbsent(time, symbol) : symbolAtTime.get(time);
        sharedTimes += other != null && !other.equals(symbol) && !time.isEmpty() ? 1 : 0;
    }

    /** Refuses a symbol that the file lacks, and symbols that run side by side in time. */
    void checkChoice() {
        if (wanted != null && !numbers.isEmpty() && numbers.keySet().stream().noneMatch(wanted::equalsIgnoreCase)) {
            throw Refusal.unknownSymbol(wanted, names());
        }
        if (wanted == null && numbers.size() > 1 && sharedTimes >= numbers.size()) {
            throw Refusal.severalSymbols(names());
        }
    }

    /** Several symbols make one series only if each takes over from the one before, near its price. */
    void checkJoins(double[] closes, long @Nullable [] times, Notes notes) {
        if (wanted != null || !named || numbers.size() < 2) {
            return;
        }
        int[] symbols = numberOfRow.build().toArray();
        int[] rows = IntStream.range(0, closes.length)
                .boxed()
                .sorted(Comparator.comparingLong(row -> times == null ? row : times[row]))
                .mapToInt(row -> row)
                .toArray();
        int[] joins = IntStream.range(1, rows.length)
                .filter(i -> symbols[rows[i]] != symbols[rows[i - 1]])
                .toArray();
        if (joins.length >= numbers.size()
                || IntStream.of(joins)
                        .anyMatch(i -> Math.abs(closes[rows[i]] / closes[rows[i - 1]] - 1) > LARGEST_STEP_AT_A_JOIN)) {
            throw Refusal.severalSymbols(names());
        }
        notes.add("Joined the symbols " + Refusal.list(names())
                + ", because each takes over from the one before. To read one alone, name it with --ticker.");
    }

    private List<String> names() {
        return new ArrayList<>(numbers.keySet());
    }

    private static boolean isWord(String cell) {
        return cell.chars().anyMatch(Character::isLetter)
                && !DecimalMark.isNumber(MarkEvidence.withoutUnit(cell))
                && !Stamp.isWrittenDate(cell);
    }
}
