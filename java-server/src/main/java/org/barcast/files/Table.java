package org.barcast.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text split into rows. It holds only the first ones, from which the layout is judged, and streams the rest. */
record Table(Text text, Separator separator, List<Row> sample) {
    private static final int SAMPLE_ROWS = 300;
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    /** A quoted cell, a name of two words from Yahoo, or a word with any AM or PM after it. */
    private static final Pattern SPACED_CELL =
            Pattern.compile("\"([^\"]*)\"|(Adj Close|Stock Splits|Capital Gains|\\S+(?: [AaPp][Mm]\\b)?)");
    /** A no-break space between digits groups thousands. */
    private static final Pattern NO_BREAK_GAP = Pattern.compile("\u00a0(?!\\d)|(?<!\\d)\u00a0");

    static Table of(Text text) {
        Table lines = split(text, Separator.NONE);
        if (lines.sample().isEmpty()) {
            throw Refusal.of("the file is empty. Export or download the bars again");
        }
        String first = lines.sample().get(0).cell(0);
        if (first.matches("(?is)(\\[ ?)?\\{.*|\\[ ?\\[.*|<(!doctype|html|\\?xml).*")) {
            throw Refusal.of("this is JSON, XML or a web page. Export the bars as CSV");
        }
        if (lines.sample().size() == 1 && !DecimalMark.isNumber(first)) {
            // A list on one line, as Python prints it. Beside other separators, a bare comma belongs to a number.
            String list = first.replaceAll("^\\[ ?| ?]$", "");
            List<String> items = Pattern.compile(list.contains(" ") || list.contains(";") ? "[,;]? |;" : ",")
                    .splitAsStream(list)
                    .toList();
            if (!items.isEmpty()
                    && items.stream().allMatch(DecimalMark::isNumber)
                    && !Stamp.isNumericTime(items.get(0))) {
                return split(Text.of(String.join("\n", items)), Separator.NONE);
            }
        }
        for (Separator separator : Separator.values()) {
            if (separator != Separator.NONE && lines.mayBeSplitBy(separator)) {
                Table table = split(text, separator);
                if (table.mostly(row -> row.width() > 1) && !table.cutsNumbers(lines)) {
                    return table;
                }
            }
        }
        return lines.withoutTrailingSeparators();
    }

    String describe() {
        return CodePages.describe(text.charset()) + ", " + separator.description();
    }

    /** Visits the rows that are not blank, until the visitor answers false. */
    void forEach(Predicate<Row> visitor) {
        try (Reader reader = text.open()) {
            if (separator == Separator.SPACES || separator == Separator.NONE) {
                readLines(new BufferedReader(reader), visitor);
            } else {
                readCsv(reader, visitor);
            }
        } catch (CsvParseException e) {
            throw Refusal.of(
                    "a line has thousands of cells, or a quotation mark is never closed. Export the bars again, one on each line");
        } catch (IOException e) {
            throw Refusal.unreadable(e);
        }
    }

    static Table split(Text text, Separator separator) {
        Table table = new Table(text, separator, new ArrayList<>());
        int[] characters = {0};
        table.forEach(row -> {
            table.sample().add(row);
            characters[0] +=
                    row.fields() + row.cells().stream().mapToInt(String::length).sum();
            return table.sample().size() < SAMPLE_ROWS && characters[0] < SAMPLE_CHARACTERS;
        });
        return table;
    }

    /** Tidying turns tabs into spaces, so only a split can tell whether there are any. */
    private boolean mayBeSplitBy(Separator other) {
        char sought = other == Separator.TAB ? ' ' : other.character();
        return mostly(row -> row.cell(0).indexOf(sought) >= 0);
    }

    /** A spreadsheet with a wider title pads a lone column with separators. */
    private Table withoutTrailingSeparators() {
        for (Separator other : List.of(Separator.SEMICOLON, Separator.COMMA)) {
            if (mostly(row -> row.cell(0).endsWith(String.valueOf(other.character())))) {
                return split(text, other);
            }
        }
        return this;
    }

    /** Whether most of the rows that hold a digit pass the test. */
    private boolean mostly(Predicate<Row> test) {
        int balance = 0;
        for (Row row : sample) {
            if (row.cells().stream().anyMatch(cell -> cell.chars().anyMatch(Character::isDigit))) {
                balance += test.test(row) ? 1 : -1;
            }
        }
        return balance > 0;
    }

    /** "1,0841" and "1 234.5" are each one number, unless a header has two names or the first halves count up. */
    private boolean cutsNumbers(Table lines) {
        if (separator != Separator.COMMA && separator != Separator.SPACES) {
            return false;
        }
        List<Row> numbers = lines.sample().stream()
                .filter(row -> DecimalMark.isNumber(row.cell(0)))
                .toList();
        if (numbers.isEmpty() || !lines.mostly(row -> DecimalMark.isNumber(row.cell(0)))) {
            return false;
        }
        List<Row> body = sample.stream()
                .filter(row -> row.line() >= numbers.get(0).line() && DecimalMark.isNumber(row.cell(0)))
                .toList();
        int above = sample.size() - body.size() - 1;
        boolean named = separator == Separator.COMMA && above >= 0 && Header.namesColumns(sample.get(above));
        return !named && !Columns.countsUp(body, 0) && !Columns.most(body, 0, Stamp::isNumericTime);
    }

    private void readLines(BufferedReader reader, Predicate<Row> visitor) throws IOException {
        long number = 0;
        for (String line = reader.readLine(); line != null; line = reader.readLine()) {
            List<String> fields = separator == Separator.NONE ? List.of(line) : splitAtSpaces(line);
            if (!offer(Row.of(++number, fields), visitor)) {
                return;
            }
        }
    }

    /** A zone stays with the time before it. */
    private static List<String> splitAtSpaces(String line) {
        List<String> cells = new ArrayList<>();
        for (Matcher found = SPACED_CELL.matcher(NO_BREAK_GAP.matcher(line).replaceAll(" ")); found.find(); ) {
            String cell = found.group(found.group(1) == null ? 2 : 1);
            int last = cells.size() - 1;
            if (last >= 0 && cells.get(last).indexOf(':') > 0 && Zones.isKnown(cell)) {
                cells.set(last, cells.get(last) + " " + cell);
            } else {
                cells.add(cell);
            }
        }
        return cells;
    }

    private void readCsv(Reader reader, Predicate<Row> visitor) throws IOException {
        CsvReader.CsvReaderBuilder format = CsvReader.builder().fieldSeparator(separator.character());
        try (CsvReader<CsvRecord> csv = format.ofCsvRecord(reader)) {
            for (CsvRecord record : csv) {
                List<String> fields = record.getFields();
                long line = record.getStartingLineNumber();
                if (fields.stream().anyMatch(this::swallowsRows)) {
                    throw Refusal.at(line, "a quotation mark is not closed. Remove it");
                }
                // A spreadsheet that took each line for one cell saves it in quotes.
                if (fields.size() == 1 && fields.get(0).indexOf(separator.character()) >= 0) {
                    fields = format.ofCsvRecord(fields.get(0)).iterator().next().getFields();
                }
                if (!offer(Row.of(line, fields), visitor)) {
                    return;
                }
            }
        }
    }

    private boolean swallowsRows(String field) {
        int lineBreak = Math.max(field.indexOf('\n'), field.indexOf('\r'));
        String cellBreak = "[" + separator.character() + "]";
        return lineBreak >= 0
                && Pattern.compile("\\d" + cellBreak + "[-\\d]|\\d:\\d\\d[\\w:+ -]{0,12}" + cellBreak)
                        .matcher(field.substring(lineBreak))
                        .find();
    }

    private static boolean offer(Row row, Predicate<Row> visitor) {
        return row.width() == 0 || visitor.test(row);
    }
}
