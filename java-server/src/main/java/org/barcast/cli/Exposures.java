package org.barcast.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.barcast.calendar.SymbolCalendar;
import org.barcast.files.PriceFile;
import org.barcast.news.OlderBars;
import org.barcast.portfolio.BarLength;
import org.barcast.spec.Checks;
import org.barcast.spec.Limits;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;
import org.barcast.spec.Position;

/**
 * An account as the command line gives it: a price file and an exposure for each position.
 *
 * @param calendars one for each file, if the command has a calendar
 */
record Exposures(List<Position> positions, List<SymbolCalendar> calendars) {
    private static final int DAY = 86_400;

    private record Argument(Path file, double value) {}

    /** Reads words such as {@code GBPUSD.csv=-135000}. A file that is named twice is read once. */
    static Exposures read(List<String> words, FileOptions files, CalendarOptions news, Output output)
            throws IOException {
        Checks.count("positions", words.size(), 1, Limits.POSITIONS);
        List<Argument> exposures = words.stream().map(Exposures::parse).toList();
        Map<Path, MarketData> bars = new LinkedHashMap<>();
        List<SymbolCalendar> calendars = new ArrayList<>();
        for (Path file : exposures.stream().map(Argument::file).distinct().toList()) {
            PriceFile input = files.read(file);
            if (input.data().times() == null || input.data().size() < 2) {
                throw Failures.usage(file + ": account risk needs a history of bars with their times. "
                        + "Export the bars with their dates and times");
            }
            SymbolCalendar calendar = news.read(input, FileOptions.name(file));
            bars.put(file, calendar == null ? input.data() : calendar.addTo(input.data()));
            if (calendar != null) {
                calendars.add(calendar);
            }
        }
        gatherIfMixed(bars, output);
        return new Exposures(
                exposures.stream()
                        .map(held -> Position.of(
                                Names.excerpt(FileOptions.name(held.file())),
                                held.value(),
                                requireNonNull(bars.get(held.file()))))
                        .toList(),
                calendars);
    }

    long barSeconds() {
        return positions.stream()
                .mapToLong(position -> barSeconds(position.data()))
                .min()
                .orElseThrow();
    }

    /** When the oldest bar of any file opens. */
    long start() {
        return positions.stream()
                .mapToLong(position -> requireNonNull(position.data().times())[0])
                .min()
                .orElseThrow();
    }

    /** When the newest bar of any file closes. */
    long end() {
        long last = positions.stream()
                .mapToLong(position ->
                        requireNonNull(position.data().times())[position.data().size() - 1])
                .max()
                .orElseThrow();
        return last + barSeconds();
    }

    private static Argument parse(String word) {
        int sign = word.lastIndexOf('=');
        String value = word.substring(sign + 1);
        if (sign < 1 || !value.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
            throw Failures.usage(
                    "a position is FILE=EXPOSURE, such as GBPUSD_H1.csv=-135000: its value in the account's "
                            + "currency, negative if it is short, without commas; got " + Names.quote(word));
        }
        try {
            return new Argument(Path.of(word.substring(0, sign)), Double.parseDouble(value));
        } catch (InvalidPathException e) {
            throw Failures.usage(Names.quote(word.substring(0, sign)) + " cannot be the name of a file");
        }
    }

    /** Timeframes that do not fit into the longest are left for the engine to refuse. */
    private static void gatherIfMixed(Map<Path, MarketData> bars, Output output) {
        List<Long> lengths =
                bars.values().stream().map(Exposures::barSeconds).distinct().toList();
        long longest = Collections.max(lengths);
        if (lengths.size() > 1 && DAY % longest == 0 && lengths.stream().allMatch(length -> longest % length == 0)) {
            output.err()
                    .println("The files have different timeframes, so all were gathered into "
                            + ChartNames.timeframe((int) longest) + " bars.");
            bars.replaceAll((file, data) -> barSeconds(data) == longest
                    ? data
                    : OlderBars.gather(data, longest).withEvents(data.events()));
        }
    }

    private static long barSeconds(MarketData data) {
        return BarLength.of(requireNonNull(data.times()));
    }
}
