package org.barcast.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.barcast.runtime.FileRetry;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;

/**
 * The bars of a price file, oldest first. The layout is worked out from the file itself; where two readings are
 * possible, reading fails with a {@link BarcastException} that names the option which settles it.
 *
 * @param tickSize the price step of the newest bars; 0 if they lie on no grid
 * @param notes what was read and what was skipped, a sentence each
 */
public record PriceFile(MarketData data, double tickSize, List<String> notes) {
    /** A stream that is longer than this goes through a temporary file. */
    private static final int MOST_BYTES_IN_MEMORY = 8 << 20;

    public static PriceFile read(Path file, ReadOptions options) {
        if (Files.isDirectory(file)) {
            throw Refusal.of("this is a folder. Name a file of bars");
        }
        try (InputStream in = open(file)) {
            if (!Files.isRegularFile(file)) {
                return read(in, options);
            }
            SizeLimits.checkSize(FileRetry.patiently(() -> Files.size(file)));
            return parse(() -> open(file), options);
        } catch (IOException e) {
            throw Refusal.unreadable(e);
        }
    }

    /** For standard input or a pipe, which can be read only once. */
    public static PriceFile read(InputStream in, ReadOptions options) {
        try {
            byte[] head = in.readNBytes(MOST_BYTES_IN_MEMORY);
            if (head.length < MOST_BYTES_IN_MEMORY) {
                return parse(head, options);
            }
            Path copy = Files.createTempFile("barcast", ".bars");
            try {
                boolean packed = Packing.of(() -> new ByteArrayInputStream(head)) != Packing.NONE;
                try (OutputStream out = FileRetry.patiently(() -> Files.newOutputStream(copy))) {
                    SizeLimits.copy(new SequenceInputStream(new ByteArrayInputStream(head), in), out, packed);
                }
                return read(copy, options);
            } finally {
                FileRetry.patiently(() -> Files.deleteIfExists(copy));
            }
        } catch (IOException e) {
            throw Refusal.unreadable(e);
        }
    }

    public static PriceFile parse(byte[] bytes, ReadOptions options) {
        return parse(() -> new ByteArrayInputStream(bytes), options);
    }

    private static PriceFile parse(Content file, ReadOptions options) {
        Notes notes = new Notes();
        Table table;
        try {
            table = Table.of(Text.of(Packing.unpack(file, notes)));
        } catch (IOException e) {
            throw Refusal.unreadable(e);
        }
        Layout layout = Layout.of(table, options);
        Bars bars = BarReader.read(table, layout, options, notes);
        MarketData written = bars.toMarketData(notes);
        double tickSize = TickSize.of(written);
        MarketData data = TickSize.withoutFloatNoise(written, tickSize);
        String symbol =
                options.ticker() != null ? options.ticker() : layout.header().symbol();
        notes.first("Layout: " + table.describe() + ", " + bars.notation() + "; prices "
                + (symbol.isEmpty() ? "" : "of " + Names.excerpt(symbol) + " ") + "from "
                + layout.header().describe(layout.prices().close())
                + (data.highs() != null
                        ? ", with highs and lows"
                        : layout.header().columns(Role.HIGH).isEmpty() ? "" : ", without the highs and lows")
                + ".");
        notes.first(summary(data, tickSize));
        return new PriceFile(data, tickSize, notes.sentences());
    }

    private static String summary(MarketData data, double tickSize) {
        long[] times = data.times();
        int last = data.size() - 1;
        return String.format(
                Locale.ROOT,
                "Read %s %s; newest close %s; %s.",
                Formats.count(data.size(), "bar"),
                times == null
                        ? "without times, taken as oldest first"
                        : "from " + Formats.time(times[0]) + " to " + Formats.time(times[last]),
                Formats.exact(data.values()[last]),
                tickSize == 0 ? "no tick size" : "tick size " + Formats.exact(tickSize));
    }

    private static InputStream open(Path file) throws IOException {
        return FileRetry.patiently(() -> Files.newInputStream(file));
    }
}
