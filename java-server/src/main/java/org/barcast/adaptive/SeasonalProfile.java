package org.barcast.adaptive;

import java.util.List;
import org.barcast.series.Clock;

/**
 * What the clock does to variance. A bar's variance is proportional to {@code session^2 + gap}: the first is the
 * product of a factor from each {@link Cycle}, the second grows with the {@link MarketClosure} just before the bar.
 *
 * @param gapRates for each kind of closure, the variance that it adds for each bar missed
 * @param degreesOfFreedom how many parameters all this is worth, after shrinkage
 */
record SeasonalProfile(
        TradingCalendar calendar, List<SeasonalFactors> seasonals, double[] gapRates, double degreesOfFreedom)
        implements Clock {
    /** For bars without times. */
    static final SeasonalProfile FLAT = new SeasonalProfile(
            TradingCalendar.of(new long[0]), List.of(), new double[MarketClosure.values().length], 0);

    /** A factor on the standard deviation for each slot of one cycle. */
    record SeasonalFactors(Cycle.Slots slots, double[] factors) {}

    /** The relative standard deviation within the bar that opens at this time. */
    double session(long time) {
        int second = Cycle.secondOfWeek(time);
        double product = 1;
        for (int i = 0; i < seasonals.size(); i++) {
            SeasonalFactors seasonal = seasonals.get(i);
            product *= seasonal.factors()[seasonal.slots().of(second)];
        }
        return product;
    }

    /** The relative variance of the move while the market was closed between two bars. */
    double gap(long previous, long time) {
        long closed = calendar.closedBetween(previous, time);
        return closed == 0 ? 0 : gapRates[MarketClosure.lasting(closed).index()] * closed / calendar.step();
    }

    @Override
    public long step() {
        return calendar.step();
    }

    @Override
    public long after(long time) {
        return calendar.after(time);
    }

    @Override
    public double variance(long previous, long time) {
        double session = session(time);
        return session * session + gap(previous, time);
    }
}
