package org.barcast.portfolio;

import java.util.Arrays;
import org.barcast.numerics.Vectors;

/**
 * Correlations of standardised returns that follow the market and return to the window's own, as in dynamic conditional
 * correlation (Engle, 2002). The weights are fixed: fitting them to each account would add more noise than it removes.
 */
final class Correlations {
    /** Older periods have next to no weight in either average. */
    static final int RECENT_PERIODS = 1000;

    /** The spans of the exponential averages, in periods. */
    private static final double[] SPANS = {40, 200};

    /** Of each average. The rest is the window's. */
    private static final double SHARE = 0.35;

    /** By age, the newest first. */
    private static final double[] WEIGHTS = weights();

    private Correlations() {}

    /** The mean products of the symbols' shocks. */
    static double[][] meanProducts(double[][] shocks) {
        double[] equal = new double[shocks[0].length];
        Arrays.fill(equal, 1.0 / equal.length);
        return products(shocks, equal);
    }

    /** The correlations after the recent shocks, which are by symbol and then oldest first. */
    static double[][] present(double[][] meanProducts, double[][] recent) {
        double[] weights = new double[recent[0].length];
        Arrays.setAll(weights, t -> WEIGHTS[weights.length - 1 - t]);
        double rest = 1 - Vectors.sum(weights, 0, weights.length);
        double[][] products = products(recent, weights);
        for (int i = 0; i < products.length; i++) {
            Vectors.addScaled(rest, meanProducts[i], 0, products[i], 0, products.length);
        }
        return normalised(products);
    }

    /** A symbol that never moves is correlated with no other. */
    static double[][] normalised(double[][] products) {
        double[][] correlations = new double[products.length][products.length];
        for (int i = 0; i < products.length; i++) {
            for (int j = 0; j < products.length; j++) {
                double scale = Math.sqrt(products[i][i] * products[j][j]);
                correlations[i][j] = i == j ? 1 : scale > 0 ? Math.max(-1, Math.min(1, products[i][j] / scale)) : 0;
            }
        }
        return correlations;
    }

    private static double[][] products(double[][] shocks, double[] weights) {
        double[][] products = new double[shocks.length][shocks.length];
        double[] weighted = new double[weights.length];
        for (int i = 0; i < shocks.length; i++) {
            for (int t = 0; t < weighted.length; t++) {
                weighted[t] = weights[t] * shocks[i][t];
            }
            for (int j = 0; j <= i; j++) {
                products[i][j] = Vectors.dot(weighted, shocks[j]);
                products[j][i] = products[i][j];
            }
        }
        return products;
    }

    private static double[] weights() {
        double[] weights = new double[RECENT_PERIODS];
        for (double span : SPANS) {
            for (int age = 0; age < weights.length; age++) {
                weights[age] += SHARE / span * StrictMath.pow(1 - 1 / span, age);
            }
        }
        return weights;
    }
}
