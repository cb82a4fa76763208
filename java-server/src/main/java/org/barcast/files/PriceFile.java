package org.barcast.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.barcast.runtime.FileRetry;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;
import org.jspecify.annotations.Nullable;

/**
 * The bars of a price file, oldest first. The layout is worked out from the file itself; where two readings are
 * possible, reading fails with a {@link BarcastException} that names the option which settles it.
 *
 * @param tickSize the price step of the newest bars; 0 if they lie on no grid
 * @param notes what was read and what was skipped, a sentence each
 * @param zone the zone of the times, if the file tells it
 * @param volumes whether the chosen column holds volumes, not prices
 * @param ahead the rows after the last bar that hold only regressors
 */
public record PriceFile(
        MarketData data,
        double tickSize,
        List<String> notes,
        @Nullable ZoneId zone,
        boolean volumes,
        RowsAhead ahead) {
    /** A stream that is longer than this goes through a temporary file. */
    private static final int MOST_BYTES_IN_MEMORY = 8 << 20;

    public PriceFile(MarketData data, double tickSize, List<String> notes) {
        this(data, tickSize, notes, null, false, RowsAhead.NONE);
    }

    /** What else is known of the file, with other bars. */
    public PriceFile with(MarketData otherData, double otherTickSize) {
        return new PriceFile(otherData, otherTickSize, notes, zone, volumes, ahead);
    }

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
        RegressorRows regressors = new RegressorRows(layout, options.regressors());
        Bars bars = BarReader.read(table, layout, options, regressors, notes);
        RegressorRows.Aligned aligned = regressors.align(bars, bars.arrange(notes), notes);
        MarketData written = bars.toMarketData(aligned.rows(), notes);
        double tickSize = TickSize.of(written);
        MarketData data = TickSize.withoutFloatNoise(written, tickSize).withRegressors(aligned.regressors());
        String symbol =
                options.ticker() != null ? options.ticker() : layout.header().symbol();
        notes.first("Layout: " + table.describe() + ", " + bars.notation() + (bars.counts() ? "; values " : "; prices ")
                + (symbol.isEmpty() ? "" : "of " + Names.excerpt(symbol) + " ") + "from "
                + layout.header().describe(layout.prices().close())
                + (data.highs() != null
                        ? ", with highs and lows"
                        : bars.counts() || layout.header().columns(Role.HIGH).isEmpty()
                                ? ""
                                : ", without the highs and lows")
                + ".");
        notes.first(summary(data, tickSize, bars.counts() ? "value" : "close"));
        return new PriceFile(data, tickSize, notes.sentences(), bars.zone(), bars.counts(), aligned.ahead());
    }

    private static String summary(MarketData data, double tickSize, String noun) {
        long[] times = data.times();
        int last = data.size() - 1;
        return String.format(
                Locale.ROOT,
                "Read %s %s; newest %s %s; %s.",
                Formats.count(data.size(), "bar"),
                times == null
                        ? "without times, taken as oldest first"
                        : "from " + Formats.time(times[0]) + " to " + Formats.time(times[last]),
                noun,
                Formats.exact(data.values()[last]),
                tickSize == 0 ? "no tick size" : "tick size " + Formats.exact(tickSize));
    }

    private static InputStream open(Path file) throws IOException {
        return FileRetry.patiently(() -> Files.newInputStream(file));
    }
}
