package org.barcast.tape;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.barcast.protocol.SettingsJson;
import org.barcast.runtime.FileRetry;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.ForecastSettings;

/** A {@link Tape} as bytes. */
public final class TapeFile {
    private static final int MAGIC = 'B' | 'C' << 8 | 'T' << 16 | 'P' << 24;
    private static final int PREAMBLE = 12;
    private static final int CHECKSUM = 4;
    private static final int LONGEST_HEADER = 1 << 16;
    private static final ObjectMapper JSON = new ObjectMapper();

    private TapeFile() {}

    public static void write(Tape tape, OutputStream target) throws IOException {
        ObjectNode json = JSON.createObjectNode()
                .put("symbol", tape.symbol())
                .put("periodSeconds", tape.periodSeconds())
                .put("rows", tape.rows());
        json.setAll(SettingsJson.write(tape.settings()));
        TapeNews news = tape.news();
        if (news != null) {
            news.write(json);
        }
        TapeLayout layout = TapeLayout.of(tape.settings(), news != null);
        if (tape.version() > 1) {
            layout.write(json);
        }
        byte[] header = JSON.writeValueAsBytes(json);
        if (header.length > LONGEST_HEADER) {
            throw new BarcastException(
                    ErrorCode.BAD_VALUE,
                    "The tape would name more kinds of event than its header can hold. Raise --importance, or name fewer --currencies");
        }
        CheckedOutputStream out = new CheckedOutputStream(target, new CRC32());
        out.write(buffer(PREAMBLE)
                .putInt(MAGIC)
                .putInt(tape.version())
                .putInt(header.length)
                .array());
        out.write(header);
        int[] widths =
                layout.columns().stream().mapToInt(TapeLayout.Column::values).toArray();
        ByteBuffer row = buffer(Math.toIntExact(layout.rowBytes()));
        for (int i = 0; i < tape.rows(); i++) {
            var values = row.clear()
                    .putLong(tape.times()[i])
                    .putDouble(tape.previousCloses()[i])
                    .asDoubleBuffer();
            for (int column = 0; column < widths.length; column++) {
                values.put(tape.columns().get(column), i * widths[column], widths[column]);
            }
            out.write(row.array(), row.arrayOffset(), row.capacity());
        }
        target.write(buffer(CHECKSUM).putInt((int) out.getChecksum().getValue()).array());
    }

    /** Whether the file begins as a tape does; it may still be damaged. */
    public static boolean isTape(Path file) throws IOException {
        try {
            return FileRetry.patiently(() -> {
                if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
                    return false;
                }
                try (InputStream in = Files.newInputStream(file)) {
                    return startsLikeATape(in.readNBytes(Integer.BYTES));
                }
            });
        } catch (FileSystemException unreadable) {
            return false;
        }
    }

    private static boolean startsLikeATape(byte[] start) {
        return start.length >= Integer.BYTES
                && ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN).getInt() == MAGIC;
    }

    public static Tape read(Path file) throws IOException {
        return read(FileRetry.patiently(() -> Files.readAllBytes(file)));
    }

    public static Tape read(byte[] file) {
        if (!startsLikeATape(file)) {
            throw damaged("is no Barcast tape");
        }
        if (file.length < PREAMBLE + CHECKSUM) {
            throw damaged("is cut short");
        }
        ByteBuffer in = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).position(Integer.BYTES);
        int version = in.getInt();
        if (version < 1 || version > TapeLayout.NEWEST_VERSION) {
            throw new BarcastException(
                    ErrorCode.UNSUPPORTED_VERSION,
                    "The tape has version " + version + ", but this Barcast reads versions 1 to "
                            + TapeLayout.NEWEST_VERSION + ". Update Barcast, or make the tape again");
        }
        int headerLength = in.getInt();
        if (headerLength < 0 || headerLength > Math.min(LONGEST_HEADER, in.remaining() - CHECKSUM)) {
            throw damaged("is cut short or corrupt");
        }
        CRC32 checksum = new CRC32();
        checksum.update(file, 0, file.length - CHECKSUM);
        if ((int) checksum.getValue() != in.getInt(file.length - CHECKSUM)) {
            throw damaged("is cut short or corrupt: its checksum is wrong");
        }
        try {
            return readRows(
                    version,
                    JSON.readTree(file, PREAMBLE, headerLength),
                    in.position(PREAMBLE + headerLength).limit(file.length - CHECKSUM));
        } catch (IOException e) {
            throw damaged("has a header that is not JSON");
        }
    }

    private static Tape readRows(int version, JsonNode header, ByteBuffer in) {
        if (!header.path("symbol").isTextual()
                || !header.path("periodSeconds").isInt()
                || !header.path("rows").isInt()) {
            throw damaged("has an incomplete header");
        }
        ForecastSettings settings = SettingsJson.read(header);
        int rows = header.get("rows").intValue();
        TapeNews news = TapeNews.read(header);
        TapeLayout wanted = TapeLayout.of(settings, news != null);
        TapeLayout stored = version == 1 ? wanted : TapeLayout.read(header);
        long rowBytes = stored.rowBytes();
        if (version < TapeLayout.oldestVersion(settings, news != null)
                || in.remaining() % rowBytes != 0
                || in.remaining() / rowBytes != rows) {
            throw damaged("does not hold the " + rows + " rows that its header states");
        }
        IntUnaryOperator start = row -> in.position() + (int) (row * rowBytes);
        long[] times = new long[rows];
        double[] previousCloses = new double[rows];
        Arrays.setAll(times, row -> in.getLong(start.applyAsInt(row)));
        Arrays.setAll(previousCloses, row -> in.getDouble(start.applyAsInt(row) + Long.BYTES));
        List<double[]> columns = new ArrayList<>();
        for (TapeLayout.Column column : wanted.columns()) {
            int offset = (int) stored.offset(column);
            int width = column.values();
            double[] values = new double[rows * width];
            Arrays.setAll(values, i -> in.getDouble(start.applyAsInt(i / width) + offset + Double.BYTES * (i % width)));
            columns.add(values);
        }
        return new Tape(
                header.get("symbol").textValue(),
                header.get("periodSeconds").intValue(),
                settings,
                times,
                previousCloses,
                columns,
                news);
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    static BarcastException damaged(String how) {
        return new BarcastException(ErrorCode.BAD_VALUE, "The tape " + how + ". Make it again with \"barcast tape\"");
    }
}
