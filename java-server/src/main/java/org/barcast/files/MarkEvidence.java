package org.barcast.files;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/** Learns a file's decimal mark from its prices. "1,234" and "1.234" fit both marks; most numbers fit only one. */
final class MarkEvidence {
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([.,' ]\\d{3}){1,5}");
    private static final Pattern UNGROUPED = Pattern.compile("\\d{4,}");

    private static final Pattern UNIT = Pattern.compile(" ?(%|[KMB万亿億]|Mio\\.?|Mrd\\.?)$|^%");

    private final Set<DecimalMark> byOtherColumns = EnumSet.noneOf(DecimalMark.class);
    private @Nullable DecimalMark proven;
    private @Nullable DecimalMark byCounts;
    private boolean ungroupedCounts;
    private @Nullable String pointExample;
    private @Nullable String commaExample;
    private double lastPoint = Double.NaN;
    private double lastComma = Double.NaN;
    /** The total log move of the closes if read with a point, less that with a comma. */
    private double roughness;

    static DecimalMark find(Table table, Layout layout, SymbolRows symbols, Notes notes) {
        MarkEvidence evidence = new MarkEvidence();
        List<Integer> counts = layout.header().columns(Role.COUNT);
        PriceColumns prices = layout.prices();
        // A row of totals may have been written by another program.
        Predicate<Row> isBar = row -> row.line() >= layout.firstLine()
                && symbols.isWanted(row)
                && (!layout.times().present()
                        || layout.times().text(row).chars().anyMatch(Character::isDigit));
        table.forEach(row -> {
            if (isBar.test(row)) {
                for (int column : new int[] {prices.open(), prices.high(), prices.low(), prices.close()}) {
                    evidence.see(row.cell(column));
                }
                evidence.seeClose(row.cell(prices.close()));
                counts.forEach(column -> evidence.seeCount(row.cell(column)));
            }
            return evidence.proven == null;
        });
        if (evidence.proven != null) {
            return evidence.proven;
        }
        table.sample().stream()
                .filter(isBar)
                .forEach(row -> IntStream.range(0, row.width())
                        .filter(column -> !layout.times().includes(column) && column != layout.symbolColumn())
                        .forEach(column -> evidence.seeOther(row.cell(column))));
        return evidence.settle(table.separator(), notes);
    }

    private void see(String cell) {
        boolean point = !Double.isNaN(DecimalMark.POINT.parse(cell));
        if (point == !Double.isNaN(DecimalMark.COMMA.parse(cell))) {
            commaExample = point && cell.indexOf(',') >= 0 ? cell : commaExample;
            pointExample = point && cell.indexOf('.') >= 0 ? cell : pointExample;
        } else if (proven == null) {
            proven = point ? DecimalMark.POINT : DecimalMark.COMMA;
        }
    }

    private void seeClose(String cell) {
        double point = DecimalMark.POINT.parse(cell);
        double comma = DecimalMark.COMMA.parse(cell);
        double change = Math.abs(Math.log(point / lastPoint)) - Math.abs(Math.log(comma / lastComma));
        roughness += Double.isFinite(change) ? change : 0;
        lastPoint = point;
        lastComma = comma;
    }

    /** A count has no decimals but zeros, so it shows how the file writes thousands. */
    private void seeCount(String cell) {
        if (GROUPED.matcher(cell).matches() && !cell.endsWith("000")) {
            byCounts = cell.contains(",")
                    ? DecimalMark.POINT
                    : cell.contains(".") || commaExample != null ? DecimalMark.COMMA : byCounts;
        }
        ungroupedCounts |= UNGROUPED.matcher(cell).matches();
    }

    /** A change of "0,61%" or a volume of "11,52M" is written with the same mark as the prices beside it. */
    private void seeOther(String cell) {
        String number = withoutUnit(cell);
        boolean point = !Double.isNaN(DecimalMark.POINT.parse(number));
        if (point == Double.isNaN(DecimalMark.COMMA.parse(number))) {
            byOtherColumns.add(point ? DecimalMark.POINT : DecimalMark.COMMA);
        }
    }

    static String withoutUnit(String cell) {
        return UNIT.matcher(cell).replaceFirst("");
    }

    private DecimalMark settle(Separator separator, Notes notes) {
        // Under the wrong mark "995" and "1,005" lie a factor of 1,000 apart.
        if (Math.abs(roughness) > Math.log(100)) {
            return roughness > 0 ? DecimalMark.COMMA : DecimalMark.POINT;
        }
        if (byCounts != null) {
            return byCounts;
        }
        if (byOtherColumns.size() == 1) {
            return byOtherColumns.iterator().next();
        }
        if (commaExample == null) {
            if (pointExample != null && (separator == Separator.SEMICOLON || !ungroupedCounts)) {
                notes.add(assumption(pointExample, "point", "comma"));
            }
            return DecimalMark.POINT;
        }
        if (separator == Separator.SEMICOLON || (separator == Separator.TAB && ungroupedCounts)) {
            notes.add(assumption(commaExample, "comma", "point"));
            return DecimalMark.COMMA;
        }
        throw Refusal.of("the comma in prices such as " + Names.quote(commaExample) + " may mark decimals or thousands."
                + " Say --decimal comma for decimals, or --decimal point for thousands");
    }

    private static String assumption(String example, String mark, String other) {
        return "Took the " + mark + " in " + Names.quote(example)
                + " for the decimal mark. If it groups thousands, say --decimal " + other + ".";
    }
}
