package org.barcast.adaptive;

import org.barcast.series.Clock;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFilter;

/** Carries {@code auto} from bar to bar. */
final class AutoFilter implements VolatilityFilter {
    private static final double[] REVERSION_RATES = VarianceComponent.ALL.stream()
            .mapToDouble(VarianceComponent::reversionRate)
            .toArray();

    private final ComponentMix mix;
    private final SeasonalClock clock;
    private final EwmaCascade averages;
    private final PostBreakFloor postBreakFloor;
    private final double[] terms = new double[VarianceComponent.COUNT];

    AutoFilter(ComponentMix mix, SeasonalClock clock, EwmaCascade averages, PostBreakFloor postBreakFloor) {
        this.postBreakFloor = postBreakFloor;
        this.mix = mix;
        this.clock = clock;
        this.averages = averages;
    }

    AutoFilter copy() {
        return new AutoFilter(mix, clock.copy(), averages.copy(), postBreakFloor.copy());
    }

    @Override
    public void update(ReturnSeries series, int index) {
        long time = clock.timeOf(series, index);
        double session = clock.session(time);
        double gap = clock.gap(time);
        double move = series.returns()[index]
                / Math.sqrt(session * session + gap)
                / mix.units().move();
        boolean ranges = mix.units().ranges() && BarRange.hasRanges(series);
        double size = ranges
                ? BarRange.adjusted(series, index, session, gap) / mix.units().size()
                : Math.abs(move);
        readTerms();
        postBreakFloor.update(move * mix.units().move(), mix.units().varianceOf(size), mix.longRun() * level());
        averages.add(size, move);
        clock.advanceTo(time);
    }

    @Override
    public void passOver(long time) {
        clock.advanceTo(time);
    }

    @Override
    public double next(long nextTime) {
        readTerms();
        return postBreakFloor.applyTo(mix.longRun() * level()) * clock.variance(nextTime);
    }

    @Override
    public Clock clock() {
        return clock.profile();
    }

    @Override
    public double clockFactor(long nextTime) {
        return clock.variance(nextTime);
    }

    /**
     * Each future bar feeds its forecast back into the averages. As the shares sum to one, every level lies between the
     * least and the greatest term, so no forecast can explode or vanish.
     */
    @Override
    public void forecast(long nextTime, double[] variance) {
        readTerms();
        for (int h = 0; h < variance.length; h++) {
            double level = level();
            variance[h] = mix.longRun() * level;
            for (int k = 0; k < terms.length; k++) {
                terms[k] += REVERSION_RATES[k] * (level - terms[k]);
            }
        }
        postBreakFloor.applyTo(variance);
        clock.applyTo(nextTime, variance);
    }

    private void readTerms() {
        averages.terms(terms);
        for (int k = 0; k < terms.length; k++) {
            terms[k] *= mix.scales()[k];
        }
    }

    private double level() {
        double level = 0;
        for (int k = 0; k < terms.length; k++) {
            level += mix.shares()[k] * terms[k];
        }
        return level;
    }
}
