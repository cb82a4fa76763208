package org.barcast.files;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table that sets several symbols side by side.
 *
 * @param symbols each column's symbol; empty for one that all share, such as the date
 * @param roles what each column holds for its symbol
 * @param line the line that names the symbols
 */
record SymbolColumns(List<String> symbols, List<Role> roles, long line) {
    private static final String FIELD = "(?<field>(?i:adj[ ._]?close|adjusted|open|high|low|close|volume))";
    /** Such as "AAA.Close", "Close_AAA" and "('Close', 'AAA')". */
    private static final List<Pattern> JOINED = List.of(
            Pattern.compile(FIELD + "[ ._:(',-]+(?<symbol>[^()']+)'?\\)?"),
            Pattern.compile("\\('" + FIELD + "', '(?<symbol>[^']+)'\\)"),
            Pattern.compile("(?:\\(')?(?<symbol>[^()']+?)[ ._:',-]+" + FIELD + "(?:'\\))?"));

    /** Null unless the names of the columns, or a row of {@code above} them or below, give each a symbol. */
    static @Nullable SymbolColumns of(Header header, Row names, List<Row> above) {
        for (Row row : above) {
            if (Math.abs(row.line() - names.line()) == 1
                    && row.width() == header.names().size()) {
                List<String> symbols = new ArrayList<>(row.cells());
                symbols.set(0, "");
                SymbolColumns stacked = new SymbolColumns(symbols, header.roles(), row.line());
                if (stacked.isWellFormed() && (stacked.names().size() > 1 || Role.of(row.cell(0)) == Role.SYMBOL)) {
                    return stacked;
                }
            }
        }
        SymbolColumns joined = new SymbolColumns(new ArrayList<>(), new ArrayList<>(), names.line());
        header.names().forEach(joined::addColumn);
        boolean plainClose = header.columns(Role.CLOSE).stream()
                .anyMatch(column -> joined.symbols.get(column).isEmpty());
        return joined.isWellFormed() && !plainClose ? joined : null;
    }

    /** The header in which only the chosen symbol's columns have their roles. */
    Header choose(Header header, ReadOptions options) {
        String symbol = chosen(header, options);
        List<Role> kept = IntStream.range(0, symbols.size())
                .mapToObj(column -> symbols.get(column).equals(symbol)
                        ? roles.get(column)
                        : symbols.get(column).isEmpty() && header.role(column) != Role.PRICE
                                ? header.role(column)
                                : symbols.get(column).isEmpty() ? Role.OTHER : Role.UNWANTED)
                .toList();
        return new Header(header.names(), kept, symbol);
    }

    private String chosen(Header header, ReadOptions options) {
        String ticker = options.ticker();
        if (ticker != null) {
            return names().stream()
                    .filter(ticker::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> Refusal.unknownSymbol(ticker, names()));
        }
        int column = options.column() == null ? Columns.ABSENT : header.find(options.column(), symbols.size());
        if (column != Columns.ABSENT && !symbols.get(column).isEmpty()) {
            return symbols.get(column);
        }
        if (names().size() > 1) {
            throw Refusal.severalSymbols(names());
        }
        return names().get(0);
    }

    private void addColumn(String name) {
        Matcher parts = JOINED.stream()
                .map(form -> form.matcher(name))
                .filter(Matcher::matches)
                .findFirst()
                .orElse(null);
        // In "Close time" and "Adj Close" the other word is no symbol.
        boolean joined = parts != null && !parts.group("symbol").matches("(?i)time|price|adj\\.?|bid|ask|mid|prev.*");
        symbols.add(parts != null && joined ? parts.group("symbol") : "");
        roles.add(Role.of(parts != null && joined ? parts.group("field") : name));
    }

    /** The symbols that have a close. */
    private List<String> names() {
        return closes().stream().distinct().toList();
    }

    private List<String> closes() {
        return IntStream.range(0, symbols.size())
                .filter(column -> roles.get(column) == Role.CLOSE)
                .mapToObj(symbols::get)
                .filter(symbol -> !symbol.isEmpty())
                .toList();
    }

    private boolean isWellFormed() {
        return !closes().isEmpty() && closes().size() == names().size();
    }
}
