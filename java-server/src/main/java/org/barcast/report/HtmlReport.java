package org.barcast.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barcast.engine.Version;
import org.barcast.spec.Names;

/** One web page that holds its own scripts, styles and data, and is forbidden to load anything else. */
public final class HtmlReport {
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
    private static final MathContext CHART_DIGITS = new MathContext(9);

    private HtmlReport() {}

    /** The charts stand between the two lists of sections. */
    public static String of(String title, List<Section> first, List<Chart> charts, List<Section> last)
            throws IOException {
        Properties library = new Properties();
        library.load(new StringReader(resource("/META-INF/maven/org.webjars.npm/uplot/pom.properties")));
        String uplot = "/META-INF/resources/webjars/uplot/" + library.getProperty("version") + "/";
        Map<String, String> parts = Map.of(
                "title", escape(title),
                "first", html(first),
                "last", html(last),
                "version", escape(Version.current()),
                "style", resource(uplot + "dist/uPlot.min.css") + resource("report.css"),
                "library",
                        "/* uPlot\n" + resource(uplot + "LICENSE") + "*/\n"
                                + resource(uplot + "dist/uPlot.iife.min.js"),
                "charts", json(charts).toString().replace("<", "\\u003c"),
                "script", resource("report.js"));
        // One pass, so that a slot's name inside a file name is never filled in.
        return SLOT.matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(slot.group(1)))));
    }

    private static String html(List<Section> sections) {
        StringBuilder html = new StringBuilder();
        for (Section section : sections) {
            html.append("<section>").append(element("h2", section.title()));
            if (!section.table().isEmpty()) {
                html.append("<table>");
                for (int row = 0; row < section.table().size(); row++) {
                    String tag = row == 0 ? "th" : "td";
                    html.append("<tr>");
                    section.table().get(row).forEach(cell -> html.append(element(tag, cell)));
                    html.append("</tr>\n");
                }
                html.append("</table>");
            }
            section.sentences().forEach(sentence -> html.append(element("p", sentence)));
            html.append("</section>\n");
        }
        return html.toString();
    }

    private static ArrayNode json(List<Chart> charts) {
        ArrayNode all = JsonNodeFactory.instance.arrayNode();
        for (Chart chart : charts) {
            ObjectNode json = all.addObject()
                    .put("title", chart.title())
                    .put("caption", chart.caption())
                    .put("xTitle", chart.xTitle())
                    .put("yTitle", chart.yTitle());
            fill(json.putArray("x"), chart.x());
            ArrayNode labels = json.putArray("labels");
            chart.labels().forEach(labels::add);
            ArrayNode lines = json.putArray("lines");
            for (Chart.Line line : chart.lines()) {
                fill(
                        lines.addObject()
                                .put("label", line.label())
                                .put("style", Names.option(line.style()))
                                .putArray("values"),
                        line.values());
            }
        }
        return all;
    }

    private static void fill(ArrayNode array, double[] values) {
        for (double value : values) {
            if (Double.isFinite(value)) {
                array.add(new BigDecimal(value, CHART_DIGITS).doubleValue());
            } else {
                array.addNull();
            }
        }
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
