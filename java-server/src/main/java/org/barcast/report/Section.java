package org.barcast.report;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of a report, the same in the terminal and on the page.
 *
 * @param table the first row is the header and the first column names the rows; empty for no table
 * @param sentences shown below the table
 */
public record Section(String title, List<List<String>> table, List<String> sentences) {
    /** Fills a cell whose value is not defined. */
    static final String UNDEFINED = "-";

    static Section ofText(String title, List<String> sentences) {
        return new Section(title, List.of(), sentences);
    }

    static Section ofRows(String title, List<String> header, List<List<String>> rows, String... sentences) {
        return new Section(
                title, Stream.concat(Stream.of(header), rows.stream()).toList(), List.of(sentences));
    }

    static String cell(@Nullable Double value, Function<Double, String> format) {
        return value == null ? UNDEFINED : format.apply(value);
    }
}
