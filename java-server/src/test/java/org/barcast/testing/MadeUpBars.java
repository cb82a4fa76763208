package org.barcast.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.barcast.spec.MarketData;

/** Seeded daily bars, for a test to spoil as it likes. Each bar opens at the close before it. */
public final class MadeUpBars {
    private static final int STEPS_IN_A_BAR = 12;
    private static final long FIRST_MONDAY = 1_420_416_000L;

    private MadeUpBars() {}

    /** A random walk from 100 whose bars have this deviation, in percent. */
    public static MarketData walk(int count, double deviation, long seed) {
        return walk(count, bar -> deviation, bar -> 0, seed);
    }

    /** The same with a deviation for each bar, and a gap in percent of the logarithm before it opens. */
    public static MarketData walk(int count, IntToDoubleFunction deviations, IntToDoubleFunction gaps, long seed) {
        Random random = new Random(new Random(seed).nextLong());
        double[] closes = new double[count];
        double[] highs = new double[count];
        double[] lows = new double[count];
        long[] times = new long[count];
        double price = 100;
        for (int bar = 0; bar < count; bar++) {
            times[bar] = FIRST_MONDAY + 86_400L * (bar / 5 * 7 + bar % 5);
            price *= StrictMath.exp(gaps.applyAsDouble(bar) / 100);
            highs[bar] = price;
            lows[bar] = price;
            double step = deviations.applyAsDouble(bar) / 100 / Math.sqrt(STEPS_IN_A_BAR);
            for (int i = 0; i < STEPS_IN_A_BAR; i++) {
                price *= StrictMath.exp(step * random.nextGaussian());
                highs[bar] = Math.max(highs[bar], price);
                lows[bar] = Math.min(lows[bar], price);
            }
            closes[bar] = price;
        }
        return new MarketData(closes, null, times, highs, lows);
    }

    /** A copy in which the bars from {@code from} up to {@code to} are multiplied by the factor. */
    public static MarketData scaled(MarketData bars, int from, int to, double factor) {
        MarketData copy = bars.slice(0, bars.size());
        for (double[] prices : new double[][] {copy.closes(), copy.highs(), copy.lows()}) {
            for (int bar = from; bar < to; bar++) {
                prices[bar] *= factor;
            }
        }
        return copy;
    }

    /** A copy in which those bars repeat the close before them. */
    public static MarketData frozen(MarketData bars, int from, int to) {
        MarketData copy = bars.slice(0, bars.size());
        for (double[] prices : new double[][] {copy.closes(), copy.highs(), copy.lows()}) {
            Arrays.fill(prices, from, to, bars.closes()[from - 1]);
        }
        return copy;
    }

    /** A copy with another close for one bar, inside its range. */
    public static MarketData withClose(MarketData bars, int bar, double close) {
        MarketData copy = withRange(bars, bar, Math.max(bars.highs()[bar], close), Math.min(bars.lows()[bar], close));
        copy.closes()[bar] = close;
        return copy;
    }

    public static MarketData withRange(MarketData bars, int bar, double high, double low) {
        MarketData copy = bars.slice(0, bars.size());
        copy.highs()[bar] = high;
        copy.lows()[bar] = low;
        return copy;
    }

    /** The prices whose logarithm moves by these returns, in percent. */
    public static double[] prices(double[] returns) {
        double[] closes = new double[returns.length + 1];
        closes[0] = 100;
        for (int t = 0; t < returns.length; t++) {
            closes[t + 1] = closes[t] * StrictMath.exp(returns[t] / 100);
        }
        return closes;
    }
}
