package org.barcast.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barcast.badbars.Winsorised;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;
import org.barcast.series.ReturnSeries;

/**
 * Learns a {@link SeasonalProfile} from one window. Each bar's size is first divided by the sizes around it, so that a wild
 * week does not pass for a seasonality (Andersen and Bollerslev, 1997).
 */
final class SeasonalProfileEstimator {
    /** The second round sees local levels from which the seasonalities have been taken out. */
    private static final int ROUNDS = 2;

    /** A local level reaches over about twenty moves on each side. */
    private static final double LEVEL_GAIN = 0.05;

    /** In typical sizes: what one bar can add to its neighbours' level. */
    private static final double LARGEST_SIZE = 30;

    /** In multiples of its slot's factor so far: what one bar can add to that factor. */
    private static final double LARGEST_RATIO = 4;

    /** In multiples of its expected variance: what one bar can add to a variance. */
    private static final double LARGEST_VARIANCE_RATIO = 50;

    /** Shrinks harder than independent bars would call for, as neighbours in one slot share their shocks. */
    private static final double SHRINKAGE = 1.5;

    /** A closed market moves, but far less than an open one (French and Roll, 1986). */
    private static final double USUAL_GAP_RATE = 0.15;

    /** A run of quiet weekends is no proof that the next one will be quiet. */
    private static final double LEAST_GAP_RATE = 0.05;

    private static final double GAPS_IN_PRIOR = 6;

    private final TradingCalendar calendar;
    private final int count;
    private final double[] moves;
    private final double[] sizes;

    /** 1 for a bar whose size shows the session alone; 0 if a gap is mixed into it. */
    private final double[] usable;

    /** Seconds for which the market was closed before each bar. */
    private final long[] closed;

    /** The share of bars with a size above zero. The fewer they are, the more each must say. */
    private final double movingShare;

    private final List<SeasonalProfile.SeasonalFactors> seasonals = new ArrayList<>();
    private final List<int[]> slotOfBar = new ArrayList<>();
    private final double[] session;
    private final double[] level;
    private double degreesOfFreedom;

    private SeasonalProfileEstimator(ReturnSeries series, long[] times) {
        calendar = TradingCalendar.of(times);
        count = times.length;
        moves = Winsorised.absolute(series.returns());
        sizes = new double[count];
        usable = new double[count];
        closed = new long[count];
        session = new double[count];
        level = new double[count];
        for (int t = 0; t < count; t++) {
            closed[t] = t == 0 ? 0 : calendar.closedBetween(times[t - 1], times[t]);
            sizes[t] = closed[t] == 0 ? series.trueRange(t) : BarRange.highLow(series, t);
            usable[t] = closed[t] == 0 || BarRange.hasRanges(series) ? 1 : 0;
        }
        double typical = Winsorised.typical(sizes);
        int moving = 0;
        for (int t = 0; t < count && typical > 0; t++) {
            moving += sizes[t] > 0 ? 1 : 0;
            sizes[t] = Winsorised.atMost(sizes[t] / typical, LARGEST_SIZE);
            moves[t] /= typical;
        }
        movingShare = Math.max(moving, 1) / (double) count;
        Arrays.fill(session, 1);
        for (Cycle cycle : Cycle.values()) {
            if (cycle.showsIn(calendar.step())) {
                addSeasonal(cycle.slots((int) calendar.step()), times);
            }
        }
    }

    /** Reads the ranges if the series has them. */
    static SeasonalProfile estimate(ReturnSeries series) {
        long[] times = series.times();
        return times == null ? SeasonalProfile.FLAT : new SeasonalProfileEstimator(series, times).estimate();
    }

    /** A window shorter than the cycle cannot tell a seasonality from a passing level. */
    private void addSeasonal(Cycle.Slots slots, long[] times) {
        if (times[count - 1] - times[0] < slots.period()) {
            return;
        }
        double[] factors = new double[slots.count()];
        Arrays.fill(factors, 1);
        seasonals.add(new SeasonalProfile.SeasonalFactors(slots, factors));
        int[] slot = new int[count];
        for (int t = 0; t < count; t++) {
            slot[t] = slots.of(Cycle.secondOfWeek(times[t]));
        }
        slotOfBar.add(slot);
    }

    private SeasonalProfile estimate() {
        for (int round = 0; round < ROUNDS; round++) {
            Work.checkpoint();
            findLevels();
            Arrays.fill(session, 1);
            degreesOfFreedom = 0;
            for (int i = 0; i < seasonals.size(); i++) {
                fitFactors(seasonals.get(i).factors(), slotOfBar.get(i));
                multiplyIn(i);
            }
        }
        temper();
        findLevels();
        double[] gapRates = gapRates();
        return new SeasonalProfile(calendar, List.copyOf(seasonals), gapRates, degreesOfFreedom);
    }

    private void multiplyIn(int seasonal) {
        double[] factors = seasonals.get(seasonal).factors();
        int[] slot = slotOfBar.get(seasonal);
        for (int t = 0; t < count; t++) {
            session[t] *= factors[slot[t]];
        }
    }

    /** Averages the sizes on both sides of each bar, leaving the bar itself out. One typical bar keeps it above zero. */
    private void findLevels() {
        double[] weights = new double[count];
        double sum = 0;
        double weight = 0;
        double decay = 1 - LEVEL_GAIN * movingShare;
        for (int t = 0; t < count; t++) {
            level[t] = sum;
            weights[t] = weight;
            sum = decay * sum + usable[t] * sizes[t] / session[t];
            weight = decay * weight + usable[t];
        }
        sum = 0;
        weight = 0;
        for (int t = count - 1; t >= 0; t--) {
            level[t] = (level[t] + sum + 1) / (weights[t] + weight + 1);
            sum = decay * sum + usable[t] * sizes[t] / session[t];
            weight = decay * weight + usable[t];
        }
    }

    /**
     * Each slot's mean ratio, shrunk towards one by as much as the slots' differences could be noise: the credibility
     * estimate of Buehlmann and Straub (1970). A market without this seasonality gets factors close to one.
     */
    private void fitFactors(double[] factors, int[] slot) {
        double[] sums = new double[factors.length];
        double[] bars = new double[factors.length];
        double cap = LARGEST_RATIO / movingShare;
        double squares = 0;
        for (int t = 0; t < count; t++) {
            double ratio = usable[t] * Winsorised.atMost(sizes[t] / (level[t] * session[t]), cap * factors[slot[t]]);
            sums[slot[t]] += ratio;
            bars[slot[t]] += usable[t];
            squares += ratio * ratio;
        }
        double total = Vectors.sum(bars, 0, bars.length);
        double mean = Vectors.sum(sums, 0, sums.length) / total;
        double explained = 0;
        int filled = 0;
        for (int s = 0; s < factors.length; s++) {
            explained += bars[s] == 0 ? 0 : sums[s] * sums[s] / bars[s];
            filled += bars[s] == 0 ? 0 : 1;
        }
        double within = (squares - explained) / (total - filled);
        double between = (explained - total * mean * mean - within * (filled - 1)) / total;
        if (total < 1.5 * filled || !(between > 1e-9 * mean * mean)) {
            Arrays.fill(factors, 1);
            return;
        }
        double priorBars = Math.max(1, SHRINKAGE * within / between);
        for (int s = 0; s < factors.length; s++) {
            factors[s] = (sums[s] / mean + priorBars) / (bars[s] + priorBars);
            degreesOfFreedom += bars[s] / (bars[s] + priorBars);
        }
    }

    /** Where nearly every move is one tick or none, variance grows like the mean size and not like its square. */
    private void temper() {
        double exponent = (1 + movingShare) / 2;
        Arrays.fill(session, 1);
        for (int i = 0; i < seasonals.size(); i++) {
            double[] factors = seasonals.get(i).factors();
            Arrays.setAll(factors, s -> StrictMath.pow(factors[s], exponent));
            multiplyIn(i);
        }
    }

    /** Squared returns over what the level and the session lead one to expect: one on average, but for gaps. */
    private double[] standardised() {
        double[] ratios = new double[count];
        double[] gapless = new double[count];
        int bars = 0;
        for (int t = 0; t < count; t++) {
            ratios[t] = moves[t] / (level[t] * session[t]);
            if (closed[t] == 0) {
                gapless[bars++] = ratios[t];
            }
        }
        double usual = Winsorised.meanSquare(Arrays.copyOf(gapless, bars));
        for (int t = 0; t < count; t++) {
            ratios[t] = usual > 0 ? ratios[t] * ratios[t] / usual : 1;
        }
        return ratios;
    }

    /** From squares, not sizes: most gaps are small, and the few large ones are what the variance must cover. */
    private double[] gapRates() {
        double[] standardised = standardised();
        double[] rates = new double[MarketClosure.values().length];
        double[] gaps = new double[rates.length];
        for (int t = 0; t < count; t++) {
            if (closed[t] > 0) {
                double missed = (double) closed[t] / calendar.step();
                double inside = session[t] * session[t];
                double square =
                        Math.min(standardised[t] * inside, LARGEST_VARIANCE_RATIO * (inside + USUAL_GAP_RATE * missed));
                int kind = MarketClosure.lasting(closed[t]).index();
                rates[kind] += (square - inside) / missed;
                gaps[kind]++;
            }
        }
        for (int kind = 0; kind < rates.length; kind++) {
            rates[kind] = Math.max(
                    LEAST_GAP_RATE, (rates[kind] + GAPS_IN_PRIOR * USUAL_GAP_RATE) / (gaps[kind] + GAPS_IN_PRIOR));
            degreesOfFreedom += gaps[kind] / (gaps[kind] + GAPS_IN_PRIOR);
        }
        return rates;
    }
}
