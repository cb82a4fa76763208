package org.barcast.files;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.barcast.runtime.FileRetry;

/** A table that holds something else than bars, in any of the packings, encodings and separators of a price file. */
public final class TextFile {
    private static final int LINES_ABOVE_A_HEADER = 50;

    private final Text text;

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

    /** The first line that is not blank, tidied as a cell is; empty if there is none. */
    public String firstLine() {
        List<Row> lines = Table.split(text, Separator.NONE).sample();
        return lines.isEmpty() ? "" : lines.get(0).cell(0);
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

    /**
     * Splits the lines at the separator under which one of the first rows is a header, and visits that row and all
     * below it. Answers false if there is no such separator.
     */
    public boolean forEachRow(Predicate<Row> isHeader, Consumer<Row> visitor) {
        for (Separator separator : List.of(Separator.TAB, Separator.SEMICOLON, Separator.BAR, Separator.COMMA)) {
            OptionalLong header = headerLine(separator, isHeader);
            if (header.isPresent()) {
                new Table(text, separator, List.of()).forEach(row -> {
                    if (row.line() >= header.getAsLong()) {
                        visitor.accept(row);
                    }
                    return true;
                });
                return true;
            }
        }
        return false;
    }

    /** Each line is split alone, since a quotation mark may seem never to close under a wrong separator. */
    private OptionalLong headerLine(Separator separator, Predicate<Row> isHeader) {
        Pattern cellBreak = Pattern.compile(Pattern.quote(String.valueOf(separator.character())));
        try (BufferedReader reader = new BufferedReader(text.open())) {
            List<String> lines = reader.lines().limit(LINES_ABOVE_A_HEADER).toList();
            return IntStream.range(0, lines.size())
                    .mapToObj(i ->
                            Row.of(i + 1L, List.of(cellBreak.split(lines.get(i).replace("\"", ""), -1))))
                    .filter(isHeader)
                    .mapToLong(Row::line)
                    .findFirst();
        } catch (IOException e) {
            throw Refusal.unreadable(e);
        }
    }
}
