package org.barcast.calendar;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.files.Zones;
import org.barcast.spec.MarketData;

/**
 * Tells from the bars which clocks the files keep. On the right ones, the bar of a release is larger than that time of
 * day usually is, and suddenly so.
 */
final class ClockSearch {
    /** In standard errors. Chance carries one of seventy wrong clocks this far in about one file in sixty. */
    private static final double ABOVE_NO_EFFECT = 3.5;
    /** In standard errors. Where the assumed clock is right, a wrong one falls behind it instead. */
    private static final double ABOVE_ASSUMED = 2.5;

    private static final int FEWEST_MOMENTS = 20;
    private static final int DAYS_AROUND = 10;

    private final long[] times;
    private final long step;
    /** The rank of each bar's size among those of the same time on the days around, from -0.5 to 0.5; NaN until needed. */
    private final double[] ranks;

    private final double[] sizes;

    private final Clocks assumed;
    private final List<Release> moments;

    ClockSearch(MarketData bars, List<Release> releases, Clocks assumed) {
        this.assumed = assumed;
        moments = moments(releases, assumed, Span.of(bars, 0));
        times = Objects.requireNonNull(bars.times());
        step = IntStream.range(1, times.length)
                .mapToLong(i -> times[i] - times[i - 1])
                .min()
                .orElse(WallClock.DAY);
        sizes = IntStream.range(0, times.length)
                .mapToDouble(bar -> size(bars, bar))
                .toArray();
        ranks = new double[times.length];
        Arrays.fill(ranks, Double.NaN);
    }

    /** The likeliest first. */
    static List<WallClock> usualClocks() {
        return Stream.of(
                        Stream.of(WallClock.BROKER, WallClock.of(ZoneOffset.UTC)),
                        Stream.concat(Zones.MARKETS.stream(), Stream.of("Asia/Kolkata"))
                                .map(region -> WallClock.of(ZoneId.of(region))),
                        IntStream.rangeClosed(-11, 13).mapToObj(hours -> WallClock.of(ZoneOffset.ofHours(hours))))
                .flatMap(clocks -> clocks)
                .distinct()
                .toList();
    }

    /** The assumed clocks, unless others fit the bars clearly better. Bars longer than an hour cannot tell. */
    Clocks best(List<WallClock> ofCalendar, List<WallClock> ofBars) {
        if (step > WallClock.HOUR || moments.size() < FEWEST_MOMENTS) {
            return assumed;
        }
        double[] usual = jumps(assumed);
        Clocks best = assumed;
        double[] highest = usual;
        List<Clocks> others = ofBars.stream()
                .flatMap(bars -> ofCalendar.stream().map(calendar -> new Clocks(calendar, bars)))
                .toList();
        for (Clocks other : others) {
            double[] jumps = jumps(other);
            if (Arrays.stream(jumps).sum() > Arrays.stream(highest).sum()) {
                best = other;
                highest = jumps;
            }
        }
        return lead(highest, usual) > ABOVE_ASSUMED && lead(highest, new double[usual.length]) > ABOVE_NO_EFFECT
                ? best
                : assumed;
    }

    /** One release for each time among the bars, since those that come together are one piece of evidence. */
    private static List<Release> moments(List<Release> releases, Clocks assumed, Span bars) {
        Set<Long> seen = new HashSet<>();
        return releases.stream()
                .filter(release -> bars.holds(release.time()) && seen.add(assumed.timeOf(release)))
                .toList();
    }

    /** How far each moment's bar ranks above the bar before it; 0 where the market was closed. */
    private double[] jumps(Clocks clocks) {
        return moments.stream()
                .mapToLong(clocks::timeOf)
                .mapToDouble(time -> {
                    int found = Arrays.binarySearch(times, time);
                    int bar = found >= 0 ? found : -found - 2;
                    return bar < 1 || time - times[bar] >= step ? 0 : rank(bar) - rank(bar - 1);
                })
                .toArray();
    }

    private double rank(int bar) {
        if (Double.isNaN(ranks[bar])) {
            ranks[bar] = IntStream.rangeClosed(-DAYS_AROUND, DAYS_AROUND)
                    .map(days -> Arrays.binarySearch(times, times[bar] + (long) days * WallClock.DAY))
                    .filter(other -> other >= 0)
                    .mapToDouble(other -> Math.signum(sizes[bar] - sizes[other]) / 2)
                    .average()
                    .orElse(0);
        }
        return ranks[bar];
    }

    /** The statistic of a paired test of the mean, with the variance taken about zero so that it holds for few pairs too. */
    private static double lead(double[] first, double[] second) {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] - second[i];
            squares += (first[i] - second[i]) * (first[i] - second[i]);
        }
        return squares == 0 ? 0 : sum / Math.sqrt(squares);
    }

    private static double size(MarketData bars, int bar) {
        if (bars.highs() != null && bars.lows() != null) {
            return bars.highs()[bar] - bars.lows()[bar];
        }
        double[] values = bars.values();
        return Math.abs(bars.closes() == null ? values[bar] : values[bar] - values[Math.max(0, bar - 1)]);
    }
}
