package org.barcast.scoring;

/**
 * How well values at risk of one level did.
 *
 * @param pinballLoss the mean; lowest for the true quantile (Koenker and Bassett 1978)
 */
public record BreachScore(double level, Kupiec coverage, Christoffersen independence, double pinballLoss) {
    public static BreachScore of(double level, double[] valuesAtRisk, double[] losses) {
        boolean[] breaches = new boolean[losses.length];
        int count = 0;
        double pinball = 0;
        for (int t = 0; t < losses.length; t++) {
            breaches[t] = losses[t] > valuesAtRisk[t];
            count += breaches[t] ? 1 : 0;
            pinball += (losses[t] - valuesAtRisk[t]) * (breaches[t] ? level : level - 1);
        }
        return new BreachScore(
                level, Kupiec.of(losses.length, count, level), Christoffersen.of(breaches), pinball / losses.length);
    }

    /** Whether breaches followed each other more often than their rate explains. */
    public boolean hasRuns() {
        return independence.repeats() > breachRate() * coverage.misses();
    }

    public double breachRate() {
        return (double) coverage.misses() / coverage.bars();
    }
}
