package org.barcast.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barcast.spec.MarketData;
import org.barcast.spec.Refit;

/** Seven real symbols at four timeframes, with the schedule on which each is walked forward. */
public final class Panel {
    private static final List<String> FILES =
            List.of("BTCUSD_M30", "GBPJPY_M15", "GBPUSD_M15", "NAS100_M15", "US2000_M15", "XAGUSD_M15", "XAUUSD_M15");
    private static final int MOST_BARS = 12_000;

    /** The finest is the file's own: M30 for BTCUSD. */
    public enum Timeframe {
        M15(900, 5000, Refit.WEEK),
        H1(3600, 5000, Refit.WEEK),
        H4(14_400, 1500, Refit.WEEK),
        D1(86_400, 250, Refit.MONTH);

        private final int seconds;
        private final int start;
        private final Refit refit;

        Timeframe(int seconds, int start, Refit refit) {
            this.seconds = seconds;
            this.start = start;
            this.refit = refit;
        }

        public Refit refit() {
            return refit;
        }
    }

    /** One symbol at one timeframe. */
    public record Series(String symbol, Timeframe timeframe, MarketData bars) {
        /** The first bar that is scored. */
        public int from() {
            return Math.min(timeframe.start, bars.size() / 2);
        }

        @Override
        public String toString() {
            return symbol + " " + timeframe;
        }
    }

    private Panel() {}

    public static List<Series> all() {
        List<Series> all = new ArrayList<>();
        for (String file : FILES) {
            MarketData finest = RealData.export("panel/" + file);
            for (Timeframe timeframe : Timeframe.values()) {
                all.add(new Series(file.substring(0, 6), timeframe, gather(finest, timeframe)));
            }
        }
        return all;
    }

    /** The newest bars of a timeframe, gathered from finer ones. */
    public static MarketData gather(MarketData fine, Timeframe timeframe) {
        long[] periods = Arrays.stream(fine.times())
                .map(time -> time - time % timeframe.seconds)
                .toArray();
        int[] starts = IntStream.rangeClosed(0, periods.length)
                .filter(bar -> bar == 0 || bar == periods.length || periods[bar] != periods[bar - 1])
                .toArray();
        int count = starts.length - 1;
        double[] closes = new double[count];
        double[] highs = new double[count];
        double[] lows = new double[count];
        long[] times = new long[count];
        for (int bar = 0; bar < count; bar++) {
            times[bar] = periods[starts[bar]];
            closes[bar] = fine.closes()[starts[bar + 1] - 1];
            highs[bar] = Arrays.stream(fine.highs(), starts[bar], starts[bar + 1])
                    .max()
                    .orElseThrow();
            lows[bar] = Arrays.stream(fine.lows(), starts[bar], starts[bar + 1])
                    .min()
                    .orElseThrow();
        }
        return new MarketData(closes, null, times, highs, lows).slice(Math.max(0, count - MOST_BARS), count);
    }
}
