package org.barcast.news;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/** How much variance each kind of release adds in each phase, in the hours of a {@link NewsClock}. Immutable. */
final class EventSizes {
    /** The median of what releases add over all their phases, before any bar is seen. */
    static final double USUAL = 0.7;

    /** What is believed of the logarithm of one factor. */
    record Belief(double mean, double variance) {}

    private final Map<Effect.Key, Belief> beliefs;
    private final Map<Releases.Kind, double[]> ofSeenKinds = new HashMap<>();

    EventSizes(Map<Effect.Key, Belief> beliefs, Collection<Releases.Kind> seen) {
        this.beliefs = beliefs;
        seen.forEach(kind -> ofSeenKinds.put(kind, work(kind)));
    }

    /** The expected variance of a moment in each phase. */
    double[] of(Releases.Moment moment) {
        double[] variances = new double[Phase.COUNT];
        for (Releases.Kind kind : moment.kinds()) {
            double[] own = of(kind);
            for (int p = 0; p < variances.length; p++) {
                variances[p] += moment.weight() * own[p];
            }
        }
        return variances;
    }

    /** The kind that adds most to a moment's burst. */
    Releases.Kind largest(Releases.Moment moment) {
        return moment.kinds().stream()
                .max(Comparator.comparingDouble(kind -> burst(of(kind))))
                .orElseThrow();
    }

    static double burst(double[] phases) {
        double sum = 0;
        for (int p = 0; Phase.ALL.get(p).isBurst(); p++) {
            sum += phases[p];
        }
        return sum;
    }

    private double[] of(Releases.Kind kind) {
        double[] seen = ofSeenKinds.get(kind);
        return seen != null ? seen : work(kind);
    }

    /** The means of log-normal variables, which grow with the doubt about the kind. */
    private double[] work(Releases.Kind kind) {
        double[] variances = new double[Phase.COUNT];
        double doubt = Math.min(belief(Effect.KIND, kind, 0).variance(), Effect.KIND.variance);
        for (int p = 0; p < variances.length; p++) {
            double logarithm = doubt / 2;
            for (Effect effect : Effect.values()) {
                logarithm += belief(effect, kind, p).mean();
            }
            variances[p] = USUAL * Phase.ALL.get(p).usualShare * Math.exp(logarithm);
        }
        return variances;
    }

    private Belief belief(Effect effect, Releases.Kind kind, int phase) {
        return beliefs.getOrDefault(effect.key(kind, phase), new Belief(0, effect.variance));
    }
}
