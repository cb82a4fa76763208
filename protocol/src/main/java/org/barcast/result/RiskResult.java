package org.barcast.result;

import org.jspecify.annotations.Nullable;

/**
 * What an account may lose over the horizon, in its currency. Losses are positive.
 *
 * @param valueAtRisk for each level, the loss at the horizon's end that is not exceeded with that probability
 * @param expectedShortfall for each level, the mean loss when that value is exceeded
 * @param contributions each position's share of the risk, negative for a hedge. They sum to 1, or are all 0 if nothing
 *     is at risk
 * @param limitChance the chance that the loss touches the limit at any time within the horizon; null without a limit
 * @param stdDev the standard deviation of the account's result
 */
public record RiskResult(
        double[] valueAtRisk,
        double[] expectedShortfall,
        double[] contributions,
        @Nullable Double limitChance,
        double stdDev) {}
