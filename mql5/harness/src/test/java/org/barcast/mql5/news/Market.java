package org.barcast.mql5.news;

import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.barcast.engine.Engine;
import org.barcast.mql5.Bars;
import org.barcast.mql5.BrokerClock;
import org.barcast.mql5.Program;
import org.barcast.mql5.Release;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Timeframe;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.spec.Events;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;

/** Sixteen months of made-up M15 bars of EURUSD at one broker, which jump on some of the calendar's releases. */
final class Market {
    static final String CLAIMS = "Made-up Claims, \"weekly\"";
    static final String SURVEY = "Made-up Survey f\u00fcr Europa";
    static final int WINDOW = 600;
    static final int BAR_SECONDS = 900;
    static final List<Release> CALENDAR = calendar();

    static final Market AMERICAN = new Market(BrokerClock.US_RULE);
    static final Market EUROPEAN = new Market(BrokerClock.EU_RULE);
    static final Market FIXED = new Market(BrokerClock.fixed(0));

    private static final Engine ENGINE = new Engine();

    final BrokerClock clock;
    final MarketData data;
    final Bars chart;
    private final long[] gmts;

    private Market(BrokerClock clock) {
        this.clock = clock;
        gmts = LongStream.iterate(
                        newYork("2024-01-01T00:00"), gmt -> gmt < newYork("2025-04-26T00:00"), gmt -> gmt + BAR_SECONDS)
                .filter(Market::isOpen)
                .toArray();
        Set<Long> jumps = CALENDAR.stream()
                .filter(release -> Set.of(CLAIMS, SURVEY).contains(release.name()))
                .map(Release::gmt)
                .collect(Collectors.toSet());
        Random random = new Random(15);
        double[] closes = new double[gmts.length];
        double[] highs = new double[gmts.length];
        double[] lows = new double[gmts.length];
        double price = 1.1;
        for (int bar = 0; bar < gmts.length; bar++) {
            highs[bar] = price;
            lows[bar] = price;
            for (int part = 0; part < 6; part++) {
                price *= Math.exp((jumps.contains(gmts[bar]) ? 12e-4 : 2e-4) * random.nextGaussian());
                highs[bar] = Math.max(highs[bar], price);
                lows[bar] = Math.min(lows[bar], price);
            }
            closes[bar] = price;
        }
        data = MarketData.ofCloses(closes)
                .withTimes(Arrays.stream(gmts).map(clock::at).toArray())
                .withRanges(highs, lows);
        chart = Bars.of("EURUSD", Timeframe.M15, data);
    }

    static Market named(String name) {
        return switch (name) {
            case "US" -> AMERICAN;
            case "EU" -> EUROPEAN;
            default -> FIXED;
        };
    }

    /** Seconds of GMT. */
    static long newYork(String time) {
        return LocalDateTime.parse(time).atZone(ZoneId.of("America/New_York")).toEpochSecond();
    }

    /** The bar that opens at this time of New York. */
    int bar(String time) {
        return Arrays.binarySearch(gmts, newYork(time));
    }

    long time(int bar) {
        return chart.times()[bar];
    }

    /** A terminal at this broker, on the bar that opens at this time of New York. */
    Setup terminal(Program program, String time) {
        return program.on(chart)
                .history(chart.gathered(Timeframe.H1))
                .clock(clock)
                .calendar(CALENDAR)
                .startAt(bar(time));
    }

    /** The same for a program that forecasts, with news on. */
    Setup withNews(Program program, String time) {
        return terminal(program, time).input("InpWindow", WINDOW).input("InpNews", "BARCAST_NEWS_CALENDAR");
    }

    /** The rows that a calendar file must hold between two times of this clock. Their times come from java.time. */
    List<String> rows(long from, long to) {
        return timed().stream()
                .filter(release -> clock.at(release.gmt()) >= from && clock.at(release.gmt()) < to)
                .map(release -> String.join(
                        ",",
                        text(clock.at(release.gmt())),
                        String.valueOf(release.kind()),
                        release.currency(),
                        String.valueOf(release.importance()),
                        release.name()))
                .toList();
    }

    byte[] file(long from, long to) {
        return ("Barcast calendar,1\ncovers," + text(from) + "," + text(to) + "\ntime,kind,currency,importance,name\n"
                        + String.join("\n", rows(from, to)) + "\n")
                .getBytes(StandardCharsets.UTF_8);
    }

    byte[] file() {
        return file(newYork("2023-12-01T00:00"), newYork("2025-06-01T00:00"));
    }

    /** The bars from one index up to another as M5 bars, which close at the high, the low and the close in turn. */
    MarketData inThirds(int from, int to) {
        double[][] turns = {chart.highs(), chart.lows(), chart.closes()};
        long[] times = new long[3 * (to - from)];
        double[] closes = new double[times.length];
        Arrays.setAll(times, i -> time(from + i / 3) + 300L * (i % 3));
        Arrays.setAll(closes, i -> turns[i % 3][from + i / 3]);
        return MarketData.ofCloses(closes).withTimes(times).withRanges(closes, closes);
    }

    /** Every wanted event at its true time. */
    Events events(int importance, String... currencies) {
        List<Release> wanted = timed().stream()
                .filter(release -> release.importance() >= importance)
                .filter(release -> List.of(currencies).contains(release.currency()))
                .toList();
        return new Events(
                wanted.stream().mapToLong(release -> clock.at(release.gmt())).toArray(),
                wanted.stream().mapToLong(Release::kind).toArray(),
                wanted.stream().mapToLong(Market::group).toArray());
    }

    /** The engine's rows from the whole history. */
    Reply.Forecast expected(ForecastSettings settings, int from, int to, Events events) {
        return ENGINE.walkForward(new Request.WalkForward(data.slice(0, to).withEvents(events), settings, from));
    }

    Reply.Forecast expected(ForecastSettings settings, int from, int to) {
        return expected(settings, from, to, events(3, "EUR", "USD"));
    }

    static String text(long time) {
        return LocalDateTime.ofEpochSecond(time, 0, ZoneOffset.UTC)
                .format(DateTimeFormatter.ofPattern("yyyy.MM.dd HH:mm:ss"));
    }

    private static long group(Release release) {
        return 10L * release.currency().chars().reduce(0, (code, letter) -> 26 * code + letter - 'A')
                + release.importance();
    }

    private static List<Release> timed() {
        return CALENDAR.stream()
                .filter(release -> release.timing() == Release.Timing.EXACT && release.importance() > 0)
                .filter(release -> release.type() != Release.Type.HOLIDAY)
                .sorted(Comparator.comparingLong(Release::gmt).thenComparingLong(Release::kind))
                .toList();
    }

    private static boolean isOpen(long gmt) {
        DayOfWeek day = Instant.ofEpochSecond(BrokerClock.US_RULE.at(gmt))
                .atOffset(ZoneOffset.UTC)
                .getDayOfWeek();
        return day.compareTo(DayOfWeek.SATURDAY) < 0;
    }

    private static List<Release> calendar() {
        List<Release> all = new ArrayList<>();
        for (int week = 0; week < 78; week++) {
            LocalDate monday = LocalDate.of(2023, 12, 4).plusWeeks(week);
            long survey = monday.plusDays(1)
                    .atTime(LocalTime.of(11, 0))
                    .atZone(ZoneId.of("Europe/Berlin"))
                    .toEpochSecond();
            long wednesday = newYork(monday.plusDays(2) + "T10:00");
            all.add(new Release(newYork(monday.plusDays(3) + "T08:30"), 840_140_001, "USD", 3, CLAIMS));
            all.add(new Release(survey, 276_060_002, "EUR", 3, SURVEY));
            all.add(new Release(wednesday, 840_200_003, "USD", 3, "Made-up Stocks, which move nothing"));
            all.add(new Release(wednesday + 3600, 840_200_004, "USD", 2, "Made-up Orders"));
            all.add(new Release(wednesday + 7200, 840_200_005, "USD", 1, "Made-up Auction"));
            all.add(new Release(wednesday + 7200, 840_200_006, "USD", 0, "Unrated"));
            all.add(new Release(survey + 1800, 392_010_007, "JPY", 3, "Made-up Output"));
            all.add(new Release(survey, 840_200_008, "USD", 3, "Holiday", Release.Type.HOLIDAY, Release.Timing.EXACT));
            all.add(new Release(survey, 840_200_009, "USD", 3, "Talks", Release.Type.EVENT, Release.Timing.TENTATIVE));
            all.add(new Release(survey, 840_200_010, "USD", 3, "Summit", Release.Type.EVENT, Release.Timing.DATE_ONLY));
        }
        return all;
    }
}
