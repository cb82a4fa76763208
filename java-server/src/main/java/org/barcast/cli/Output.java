package org.barcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.barcast.files.AtomicFile;
import org.barcast.files.PriceFile;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.report.Section;
import org.barcast.report.TextReport;
import org.barcast.report.VolumeWording;
import org.barcast.result.Warning;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Names;

/** Where a command's results and notes go. */
record Output(PrintWriter out, PrintWriter err) {
    private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}");

    /** Writes a file's text. */
    interface Content {
        void writeTo(Writer writer) throws IOException;
    }

    /** A reply as the server would send it, and what was read. */
    static ObjectNode json(Reply reply, PriceFile input) {
        ObjectNode json = ReplyCodec.toJson(null, reply);
        describe(input, json);
        return json;
    }

    static void describe(PriceFile input, ObjectNode json) {
        double[] values = input.data().values();
        ObjectNode read = json.putObject("input").put("bars", values.length);
        if (input.data().closes() != null) {
            read.put("lastClose", values[values.length - 1]).put("tickSize", input.tickSize());
        }
    }

    /** In ASCII, which is valid JSON whatever the console's code page. */
    void print(JsonNode json) {
        out.println(NOT_ASCII
                .matcher(json.toPrettyString())
                .replaceAll(found -> found.group()
                        .chars()
                        .mapToObj(unit -> String.format("\\\\u%04x", unit))
                        .collect(Collectors.joining())));
    }

    void print(List<Section> sections) {
        TextReport.print(sections, out);
    }

    /** In the words that suit the column that was read. */
    void print(List<Section> sections, PriceFile input) {
        print(input.volumes() ? VolumeWording.of(sections) : sections);
    }

    void warn(String about, List<Warning> warnings) {
        for (Warning warning : warnings) {
            err.println("Warning" + about + ": " + warning.message()
                    + (warning.code() == Warning.Code.NEWS_OFFSET ? ". See --time-zone and --calendar-zone." : ""));
        }
    }

    void warn(List<String> sentences) {
        sentences.forEach(sentence -> err.println("Warning: " + sentence));
    }

    void leaveOut(String what, BarcastException reason) {
        err.println("Left out " + what + ": " + Failures.describe(reason).replaceFirst("\\. [A-Z].*", "") + ".");
    }

    void save(Path file, Content content) throws IOException {
        AtomicFile.write(file, stream -> {
            try (Writer writer = new OutputStreamWriter(stream, UTF_8)) {
                content.writeTo(writer);
            }
        });
        err.println("Wrote " + Names.printable(file.toString()));
    }
}
