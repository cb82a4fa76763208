package org.barcast.report;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A chart as the page's script draws it.
 *
 * @param labels a text for each x, which then counts from 0; empty if x is a number to show as it is
 */
public record Chart(
        String title, String caption, String xTitle, String yTitle, double[] x, List<String> labels, List<Line> lines) {
    /** How a line is drawn. An {@code UPPER} is followed by its {@code LOWER}, and the space between them is shaded. */
    public enum Style {
        ACTUAL,
        MODEL,
        GUIDE,
        POINTS,
        MARKED_POINTS,
        UPPER,
        LOWER
    }

    /** A value for each x; NaN leaves a gap. */
    public record Line(String label, Style style, double[] values) {}

    static Chart labelled(
            String title, String caption, String xTitle, String yTitle, List<String> labels, List<Line> lines) {
        return new Chart(
                title,
                caption,
                xTitle,
                yTitle,
                IntStream.range(0, labels.size()).asDoubleStream().toArray(),
                labels,
                lines);
    }

    static Line line(String label, Style style, int points, IntToDoubleFunction value) {
        return new Line(
                label, style, IntStream.range(0, points).mapToDouble(value).toArray());
    }
}
