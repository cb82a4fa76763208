package org.barcast.adaptive;

import java.util.List;
import org.barcast.spec.Names;

/**
 * The terms that {@code auto} mixes: exponential averages over a span of bars, as in Corsi's (2009) cascade of horizons.
 * Squared sizes answer shocks at once; the square of an average size is slower to be fooled by one; and recent falls or
 * rises let a market be more nervous in one direction.
 */
enum VarianceComponent {
    CONSTANT(Input.CONSTANT, 1, 0.1),
    SQUARES_1(Input.SQUARES, 1, 0.09),
    SQUARES_3(Input.SQUARES, 3, 0.09),
    SQUARES_10(Input.SQUARES, 10, 0.09),
    SQUARES_50(Input.SQUARES, 50, 0.09),
    SQUARES_300(Input.SQUARES, 300, 0.09),
    SIZES_3(Input.SIZES, 3, 0.15),
    SIZES_10(Input.SIZES, 10, 0.15),
    SIZES_50(Input.SIZES, 50, 0.15),
    FALLS(Input.FALLS, 15, 0),
    RISES(Input.RISES, 15, 0);

    static final List<VarianceComponent> ALL = List.of(values());
    static final int COUNT = ALL.size();

    enum Input {
        CONSTANT,
        SQUARES,
        SIZES,
        FALLS,
        RISES
    }

    final Input kind;

    /** The newest bar's share in the average. */
    final double gain;

    /** The weight that a fit starts from, and is drawn back to when bars are few. */
    final double prior;

    private final int span;

    VarianceComponent(Input kind, int span, double prior) {
        this.kind = kind;
        this.span = span;
        this.gain = 1.0 / span;
        this.prior = prior;
    }

    /** Its place in arrays that hold a value for each term. */
    @SuppressWarnings("EnumOrdinal") // The arrays never leave this package.
    int index() {
        return ordinal();
    }

    String parameterName() {
        return kind == Input.CONSTANT ? Names.code(kind) : Names.code(kind) + "[" + span + "]";
    }

    /** How much of its distance from the coming bars' variance the term closes with each of them. */
    double reversionRate() {
        return switch (kind) {
            case CONSTANT -> 0;
            case SQUARES, SIZES -> gain;
            case FALLS, RISES -> gain * (2 - gain);
        };
    }
}
