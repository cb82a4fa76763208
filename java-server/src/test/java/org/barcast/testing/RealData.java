package org.barcast.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.barcast.spec.MarketData;
import org.junit.jupiter.api.Assumptions;

/**
 * Real prices and the values that R and arch compute for them. Brokers' prices may not be redistributed, so they lie
 * outside the project, in the folder that {@value #SETTING} names. Without it a test is skipped; with it wrong, it fails.
 */
public final class RealData {
    public static final String SETTING = "BARCAST_TEST_DATA";
    public static final List<String> BROKER_FILES =
            List.of("EURUSD_H1", "GBPJPY_H1", "Nikkei225_H4", "BTCUSD_H1", "XAUUSD_H4", "EURUSD_M1", "WIN_M15");

    private RealData() {}

    public static Path path(String relative) {
        String folder = System.getenv(SETTING);
        Assumptions.assumeTrue(folder != null, "set " + SETTING + " to run the tests on real prices");
        Path path = Path.of(folder, relative);
        if (!Files.exists(path)) {
            throw new IllegalStateException(SETTING + " is set, but " + path + " does not exist");
        }
        return path;
    }

    public static JsonNode reference(String name) {
        try {
            return new ObjectMapper()
                    .readTree(path("reference/" + name + ".json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A whole broker file with times and ranges. Read here, so that no model test leans on the product's reader. */
    public static MarketData bars(String name) {
        return export("bars/" + name);
    }

    /** The same for a file in any folder. */
    public static MarketData export(String name) {
        List<String[]> rows = lines("data/" + name + ".csv").stream()
                .skip(1)
                .map(line -> line.split("[\t,]"))
                .filter(row -> row.length > 1)
                .toList();
        if (rows.get(0).length == 2) {
            return MarketData.ofCloses(column(rows, 1));
        }
        long[] times = rows.stream()
                .mapToLong(row -> LocalDateTime.parse(row[0].replace('.', '-') + "T" + row[1])
                        .toEpochSecond(ZoneOffset.UTC))
                .toArray();
        return new MarketData(column(rows, 5), null, times, column(rows, 3), column(rows, 4));
    }

    /** The last 5,000 values of a broker file or a textbook series, on which the references were computed. */
    public static double[] referenceWindow(String name) {
        double[] all = Files.exists(path("data/bars").resolve(name + ".csv"))
                ? bars(name).values()
                : series(name + ".txt");
        return Arrays.copyOfRange(all, Math.max(0, all.length - 5000), all.length);
    }

    /** A file of one number a line, perhaps under a header. */
    public static double[] series(String file) {
        return lines("data/series/" + file).stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !Character.isLetter(line.charAt(0)))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static double[] column(List<String[]> rows, int index) {
        return rows.stream().mapToDouble(row -> Double.parseDouble(row[index])).toArray();
    }

    private static List<String> lines(String relative) {
        try {
            return Files.readAllLines(path(relative));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
