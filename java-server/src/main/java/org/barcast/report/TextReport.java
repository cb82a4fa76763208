package org.barcast.report;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Prints sections for a terminal. */
public final class TextReport {
    private static final Pattern LINE = Pattern.compile("(.{1,96}|\\S+)(?: |$)");

    private TextReport() {}

    public static void print(List<Section> sections, PrintWriter out) {
        for (Section section : sections) {
            out.println();
            out.println(section.title());
            printTable(section.table(), out);
            for (String sentence : section.sentences()) {
                LINE.matcher(sentence).results().forEach(line -> out.println("  " + line.group(1)));
            }
        }
    }

    private static void printTable(List<List<String>> table, PrintWriter out) {
        if (table.isEmpty()) {
            return;
        }
        int[] widths = new int[table.get(0).size()];
        Arrays.setAll(
                widths,
                column -> table.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0));
        for (List<String> row : table) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                line.append("  ").append(column == 0 ? cell + padding : padding + cell);
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
