package org.barcast.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barcast.numerics.Vectors;
import org.barcast.numerics.Work;

/**
 * The variance of an account's result from now through one step of the horizon. The steps are gathered into periods as
 * the history was, so a closed symbol's gap is correlated with all that the others did meanwhile.
 *
 * @param covariances of each symbol's return with the result
 * @param unmatched the part of the total that arises while a symbol of the account does not trade
 */
record ResultVariance(double total, double unmatched, double[] covariances) {
    /**
     * One for each step.
     *
     * @param variances by symbol, then by step; 0 where it does not trade
     */
    static List<ResultVariance> path(double[] weights, double[][] variances, double[][] correlations) {
        int[] lastSteps =
                Arrays.stream(variances).mapToInt(ResultVariance::lastStep).toArray();
        List<ResultVariance> path = new ArrayList<>();
        ResultVariance beforePeriod = new ResultVariance(0, 0, new double[weights.length]);
        double[] inPeriod = new double[weights.length];
        for (int step = 0; step < variances[0].length; step++) {
            Work.checkpoint();
            boolean waits = false;
            for (int i = 0; i < weights.length; i++) {
                inPeriod[i] += variances[i][step];
                waits |= weights[i] != 0 && inPeriod[i] == 0 && lastSteps[i] > step;
            }
            path.add(beforePeriod.plus(weights, inPeriod, correlations));
            if (!waits) {
                beforePeriod = path.get(step);
                Arrays.fill(inPeriod, 0);
            }
        }
        return path;
    }

    /** The return to be expected of a symbol for each unit of the result; 0 if the result is certain. */
    double beta(int symbol) {
        return total == 0 ? 0 : covariances[symbol] / total;
    }

    private ResultVariance plus(double[] weights, double[] variances, double[][] correlations) {
        double[] weighted = new double[weights.length];
        boolean allTrade = true;
        for (int i = 0; i < weights.length; i++) {
            weighted[i] = weights[i] * Math.sqrt(variances[i]);
            allTrade &= weights[i] == 0 || variances[i] > 0;
        }
        double[] sums = covariances.clone();
        double added = 0;
        for (int i = 0; i < weights.length; i++) {
            double covariance = Math.sqrt(variances[i]) * Vectors.dot(correlations[i], weighted);
            sums[i] += covariance;
            added += weights[i] * covariance;
        }
        added = Math.max(0, added);
        return new ResultVariance(total + added, unmatched + (allTrade ? 0 : added), sums);
    }

    private static int lastStep(double[] variances) {
        int step = variances.length - 1;
        while (step >= 0 && variances[step] == 0) {
            step--;
        }
        return step;
    }
}
