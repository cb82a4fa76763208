package org.barcast.news;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.barcast.numerics.Work;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;

/**
 * Learns {@link EventSizes} by penalised quasi-likelihood (Breslow and Clayton, 1993): a bar's observed variance has the
 * mean {@code usual + added} and an error in proportion to that. Fisher scoring moves one {@link Effect} at a time.
 */
final class SizeEstimator {
    private static final int SWEEPS = 20;

    /** Bounds the memory of a fit. A whole calendar has fewer than two thousand. */
    private static final int MOST_KINDS = 10_000;

    /** Of the effects' Student t distribution, whose long tails let a kind that is plainly unlike its group leave it. */
    private static final double DEGREES_OF_FREEDOM = 2;

    /** A bar's observed variance is taken to have at least this squared relative error: that of a random walk's range. */
    private static final double LEAST_DISPERSION = 0.4;

    /** No bar counts for more than this many times its expected variance. */
    private static final double LARGEST_RATIO = 15;

    private final Evidence evidence;
    private final Exposure exposure;
    private final int cellCount;
    private final Map<Releases.Kind, Integer> kinds = new LinkedHashMap<>();

    /** For each term, which is one phase of one event: its cell. */
    private final int[] cells;

    /** For each term, the index of its kind times the number of phases, plus its phase. */
    private final int[] kindPhases;

    private final double[] variances;
    private final List<Factors> effects;

    /** The inverse of the squared relative error of one bar's observed variance. */
    private double precision = 1;

    SizeEstimator(Evidence evidence, List<Releases.Moment> moments) {
        this.evidence = evidence;
        exposure = Exposure.of(moments, evidence.starts(), evidence.ends());
        cellCount = moments.size() * Phase.COUNT;
        cells = new int
                [Phase.COUNT
                        * moments.stream()
                                .mapToInt(moment -> moment.kinds().size())
                                .sum()];
        kindPhases = new int[cells.length];
        variances = new double[cells.length];
        int term = 0;
        for (int m = 0; m < moments.size(); m++) {
            for (Releases.Kind kind : moments.get(m).kinds()) {
                int index = kinds.computeIfAbsent(kind, unseen -> kinds.size());
                for (int p = 0; p < Phase.COUNT; p++, term++) {
                    cells[term] = m * Phase.COUNT + p;
                    kindPhases[term] = index * Phase.COUNT + p;
                    variances[term] = EventSizes.USUAL
                            * Phase.ALL.get(p).usualShare
                            * moments.get(m).weight();
                }
            }
        }
        if (kinds.size() > MOST_KINDS) {
            throw new BarcastException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "eventKinds",
                    "eventKinds holds " + kinds.size() + " different kinds, over the limit of " + MOST_KINDS
                            + ". Give every release of one series, such as each month's payrolls, the same kind");
        }
        effects = Stream.of(Effect.values()).map(Factors::new).toList();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            Work.checkpoint();
            effects.forEach(this::improve);
            precision = 1 / dispersion();
        }
    }

    EventSizes sizes() {
        Map<Effect.Key, EventSizes.Belief> beliefs = new HashMap<>();
        effects.forEach(factors -> factors.addTo(beliefs));
        return new EventSizes(beliefs, kinds.keySet());
    }

    /** The logarithm of the Bayes factor for news against none, by Laplace's approximation. */
    double support() {
        double[] added = added();
        double support = logLikelihood(added) - logLikelihood(new double[added.length]);
        for (Factors factors : effects) {
            support -= factors.penalty();
        }
        return support;
    }

    /** At the best common scale, so that news earns nothing for merely raising every bar. */
    private double logLikelihood(double[] added) {
        double logarithms = 0;
        double ratios = 0;
        for (int t = 0; t < added.length; t++) {
            double variance = evidence.usual()[t] + added[t];
            logarithms += Math.log(variance);
            ratios += Math.min(evidence.observed()[t], LARGEST_RATIO * evidence.usual()[t]) / variance;
        }
        return ratios > 0 ? -precision * (logarithms + added.length * Math.log(ratios)) : 0;
    }

    /** Pearson's estimate. */
    private double dispersion() {
        double[] added = added();
        double sum = 0;
        for (int t = 0; t < added.length; t++) {
            double error = Math.min(evidence.observed()[t] / (evidence.usual()[t] + added[t]), LARGEST_RATIO) - 1;
            sum += error * error;
        }
        return Math.max(LEAST_DISPERSION, sum / added.length);
    }

    private double[] added() {
        double[] ofCells = new double[cellCount];
        for (int i = 0; i < cells.length; i++) {
            ofCells[cells[i]] += variances[i];
        }
        return exposure.onBars(ofCells, evidence.size());
    }

    /** The information is that of all the factors in a bar together, so that kinds which share bars do not overshoot. */
    private void improve(Factors factors) {
        double[] added = added();
        double[] scores = new double[added.length];
        double[] information = new double[added.length];
        for (int t = 0; t < added.length; t++) {
            double inverse = 1 / (evidence.usual()[t] + added[t]);
            scores[t] = precision * (Math.min(evidence.observed()[t] * inverse, LARGEST_RATIO) - 1) * inverse;
            information[t] = precision * added[t] * inverse * inverse;
        }
        factors.step(exposure.onCells(scores, cellCount), exposure.onCells(information, cellCount));
    }

    /** The factors of one effect. */
    private final class Factors {
        private final Effect effect;
        private final Map<Effect.Key, Integer> indices = new LinkedHashMap<>();
        private final int[] ofKindPhase = new int[kinds.size() * Phase.COUNT];
        private final double[] logarithms;
        private final double[] curvatures;

        Factors(Effect effect) {
            this.effect = effect;
            List<Releases.Kind> inOrder = new ArrayList<>(kinds.keySet());
            Arrays.setAll(
                    ofKindPhase,
                    i -> indices.computeIfAbsent(
                            effect.key(inOrder.get(i / Phase.COUNT), i % Phase.COUNT), key -> indices.size()));
            logarithms = new double[indices.size()];
            curvatures = new double[indices.size()];
        }

        void step(double[] scores, double[] information) {
            double[] slopes = new double[logarithms.length];
            Arrays.setAll(curvatures, f -> 1 / priorVariance(f));
            Arrays.setAll(slopes, f -> -logarithms[f] * curvatures[f]);
            for (int i = 0; i < cells.length; i++) {
                int factor = ofKindPhase[kindPhases[i]];
                slopes[factor] += variances[i] * scores[cells[i]];
                curvatures[factor] += variances[i] * information[cells[i]];
            }
            double[] growth = new double[slopes.length];
            for (int f = 0; f < slopes.length; f++) {
                // A factor that is far too small sees too little information, so no step is longer than 1.
                double step = Math.max(-1, slopes[f] / (curvatures[f] + Math.max(0, slopes[f])));
                logarithms[f] += step;
                growth[f] = Math.exp(step);
            }
            for (int i = 0; i < cells.length; i++) {
                variances[i] *= growth[ofKindPhase[kindPhases[i]]];
            }
        }

        /** That of the normal distribution which pulls on this factor as the t distribution does. */
        private double priorVariance(int factor) {
            return (DEGREES_OF_FREEDOM * effect.variance + logarithms[factor] * logarithms[factor])
                    / (DEGREES_OF_FREEDOM + 1);
        }

        double penalty() {
            double sum = 0;
            for (int f = 0; f < logarithms.length; f++) {
                double square = logarithms[f] * logarithms[f] / (DEGREES_OF_FREEDOM * effect.variance);
                sum += (DEGREES_OF_FREEDOM + 1) * Math.log1p(square) + Math.log(priorVariance(f) * curvatures[f]);
            }
            return sum / 2;
        }

        void addTo(Map<Effect.Key, EventSizes.Belief> beliefs) {
            indices.forEach((key, f) -> beliefs.put(key, new EventSizes.Belief(logarithms[f], 1 / curvatures[f])));
        }
    }
}
