package org.barcast.files;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.barcast.spec.MarketData;

/** Infers the price step: the coarsest grid on which the newest prices lie, but for a few strays. */
final class TickSize {
    /** Older bars may stem from before a split or a change of the step. */
    private static final int NEWEST = 1000;
    /** Fewer prices could share a divisor by chance. */
    private static final int ENOUGH_PRICES = 20;

    private static final int MOST_DECIMALS = 12;
    /** A grid finer than this many steps up to the price only reflects the digits that were printed. */
    private static final double MOST_STEPS = 1e11;

    /** Finer than this, prices off the grid are small ones that were printed with more decimals. */
    private static final double MOST_STEPS_WITH_STRAYS = 1e9;

    /** Trades inside the spread and a feed's rounding leave stray prices, far more often at a bar's extremes. */
    private static final double STRAY_CLOSES = 0.05;

    private static final double STRAY_EXTREMES = 0.4;
    private static final double STRAY_EXTREMES_OF_FEW_BARS = 0.2;
    /** Several strays among this many newest closes are a new, finer step. */
    private static final int LATEST = 10;

    private static final int STRAYS_AMONG_LATEST = 2;

    private final double[] closes;
    private final double[] latest;
    private final double[] extremes;

    private TickSize(MarketData data) {
        closes = distinct(NEWEST, data.values());
        latest = distinct(LATEST, data.values());
        extremes = data.highs() == null || data.lows() == null
                ? new double[0]
                : DoubleStream.concat(
                                Arrays.stream(distinct(NEWEST, data.highs())),
                                Arrays.stream(distinct(NEWEST, data.lows())))
                        .distinct()
                        .toArray();
    }

    static double of(MarketData data) {
        return new TickSize(data).find();
    }

    /** Yahoo keeps its prices as 32-bit floats, and so hands out 394.99 as 394.989990234375. */
    static MarketData withoutFloatNoise(MarketData data, double tickSize) {
        if (tickSize == 0) {
            return data;
        }
        double scale = Math.pow(
                10,
                Math.max(0, BigDecimal.valueOf(tickSize).stripTrailingZeros().scale()));
        UnaryOperator<double[]> restore = prices -> Arrays.stream(prices)
                .map(price -> {
                    double nearest = Math.rint(price * scale) / scale;
                    return (float) nearest == price ? nearest : price;
                })
                .toArray();
        MarketData closes = MarketData.ofCloses(restore.apply(data.values())).withTimes(data.times());
        if (data.highs() == null || data.lows() == null) {
            return closes;
        }
        double[] highs = restore.apply(data.highs());
        double[] lows = restore.apply(data.lows());
        // A bar may mix exact prices with noisy ones, and its range must still hold its close.
        Arrays.setAll(highs, i -> Math.max(highs[i], closes.values()[i]));
        Arrays.setAll(lows, i -> Math.min(lows[i], closes.values()[i]));
        return closes.withRanges(highs, lows);
    }

    private double find() {
        double[] prices = DoubleStream.concat(Arrays.stream(closes), Arrays.stream(extremes))
                .sorted()
                .distinct()
                .toArray();
        for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
            double scale = Math.pow(10, decimals);
            if (prices[prices.length - 1] * scale > MOST_STEPS) {
                break;
            }
            if (fits(scale, 1)) {
                long ofCloses = commonDivisor(closes, scale);
                if (closes.length >= ENOUGH_PRICES && fits(scale, ofCloses)) {
                    return ofCloses / scale;
                }
                return (prices.length < ENOUGH_PRICES ? 1 : commonDivisor(prices, scale)) / scale;
            }
        }
        return 0;
    }

    /** Whether the prices lie on the grid of {@code steps / scale}. */
    private boolean fits(double scale, long steps) {
        DoublePredicate stray = price -> !isOnGrid(price, scale) || Math.round(price * scale) % steps != 0;
        if (Arrays.stream(closes).anyMatch(close -> close * scale > MOST_STEPS_WITH_STRAYS)) {
            return Arrays.stream(closes).noneMatch(stray)
                    && Arrays.stream(extremes).noneMatch(stray);
        }
        double strayExtremes = closes.length >= ENOUGH_PRICES ? STRAY_EXTREMES : STRAY_EXTREMES_OF_FEW_BARS;
        return Arrays.stream(closes).filter(stray).count() <= STRAY_CLOSES * closes.length
                && Arrays.stream(latest).filter(stray).count() <= STRAYS_AMONG_LATEST
                && Arrays.stream(extremes).filter(stray).count() <= strayExtremes * extremes.length;
    }

    private static double[] distinct(int newest, double[] prices) {
        return Arrays.stream(prices, Math.max(0, prices.length - newest), prices.length)
                .map(Math::abs)
                .distinct()
                .toArray();
    }

    /** Allows for arithmetic noise, and for a price that was kept as a 32-bit float and printed to six decimals. */
    private static boolean isOnGrid(double price, double scale) {
        double nearest = Math.rint(price * scale) / scale;
        double noise = 1e-14 * price;
        double printing = scale <= 1e4 && nearest >= 1 ? 5.1e-7 : noise;
        return Math.abs(nearest - price) <= noise || Math.abs((float) nearest - price) <= printing;
    }

    private static long commonDivisor(double[] prices, double scale) {
        return Arrays.stream(prices)
                .filter(price -> isOnGrid(price, scale))
                .mapToObj(price -> BigInteger.valueOf(Math.round(price * scale)))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .max(BigInteger.ONE)
                .longValue();
    }
}
