package org.barcast.files;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.barcast.runtime.FileRetry;
import org.jspecify.annotations.Nullable;

/** A table that holds something else than bars, in any of the packings, encodings and separators of a price file. */
public final class TextFile {
    private static final int LINES_ABOVE_A_HEADER = 50;

    private final Text text;

    /** A header and the rows below it. */
    public static final class Rows {
        private final Table table;
        private final Row header;

        private Rows(Table table, Row header) {
            this.table = table;
            this.header = header;
        }

        public Row header() {
            return header;
        }

        public void forEachBelow(Consumer<Row> visitor) {
            table.forEach(row -> {
                if (row.line() > header.line()) {
                    visitor.accept(row);
                }
                return true;
            });
        }
    }

    private TextFile(Content file) throws IOException {
        text = Text.of(Packing.unpack(file, new Notes()));
    }

    /** It may be a pipe, so it is read once and kept in memory. */
    public static TextFile read(Path file, int mostMegabytes) {
        if (Files.isDirectory(file)) {
            throw Refusal.of("this is a folder. Name a file");
        }
        try (InputStream in = FileRetry.patiently(() -> Files.newInputStream(file))) {
            byte[] bytes = in.readNBytes(mostMegabytes << 20);
            if (in.read() >= 0) {
                throw Refusal.of("the file is larger than the limit of " + mostMegabytes + " MB. Export fewer years");
            }
            return parse(bytes);
        } catch (IOException e) {
            throw Refusal.unreadable(e);
        }
    }

    public static TextFile parse(byte[] bytes) {
        try {
            return new TextFile(() -> new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw Refusal.unreadable(e);
        }
    }

    /** The first lines that are not blank, each tidied as a cell is. */
    public List<String> firstLines() {
        return Table.split(text, Separator.NONE).sample().stream()
                .limit(LINES_ABOVE_A_HEADER)
                .map(row -> row.cell(0))
                .toList();
    }

    /** If not, its code page is a guess. */
    public boolean isUnicode() {
        return text.charset().name().startsWith("UTF");
    }

    /** Visits each line as it stands, with its number from 1. */
    public void forEachLine(ObjLongConsumer<String> visitor) {
        try (BufferedReader reader = new BufferedReader(text.open())) {
            long number = 0;
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                visitor.accept(line, ++number);
            }
        } catch (IOException e) {
            throw Refusal.unreadable(e);
        }
    }

    /** Splits the lines at the separator under which one of the first rows is a header; null if there is none. */
    public @Nullable Rows split(Predicate<Row> isHeader) {
        for (Separator separator : List.of(Separator.TAB, Separator.SEMICOLON, Separator.BAR, Separator.COMMA)) {
            if (hasHeader(separator, isHeader)) {
                Table table = Table.split(text, separator);
                return table.sample().stream()
                        .filter(isHeader)
                        .findFirst()
                        .map(header -> new Rows(table, header))
                        .orElse(null);
            }
        }
        return null;
    }

    /** Each line is split alone, since a quotation mark may seem never to close under a wrong separator. */
    private boolean hasHeader(Separator separator, Predicate<Row> isHeader) {
        Pattern cellBreak = Pattern.compile(Pattern.quote(String.valueOf(separator.character())));
        try (BufferedReader reader = new BufferedReader(text.open())) {
            List<String> lines = reader.lines().limit(LINES_ABOVE_A_HEADER).toList();
            return IntStream.range(0, lines.size())
                    .mapToObj(i ->
                            Row.of(i + 1L, List.of(cellBreak.split(lines.get(i).replace("\"", ""), -1))))
                    .anyMatch(isHeader);
        } catch (IOException e) {
            throw Refusal.unreadable(e);
        }
    }
}
