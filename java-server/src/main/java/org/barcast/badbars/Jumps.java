package org.barcast.badbars;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barcast.result.Warning;
import org.barcast.spec.Regressor;

/**
 * Judges each jump of the close by what follows it. A jump is believed until the price comes straight back, which makes
 * it a bad tick or a run in the wrong unit, or stays calm at a round multiple of the old price, which makes it a split.
 */
final class Jumps {
    /** The most bars that a bad tick may last. */
    private static final int LONGEST_EXCURSION = 10;

    private static final int CALM_BARS = 3;

    /** In a market that is already wild, a jump must be this many times the mean of the moves before it. */
    private static final double ISOLATION = 8;

    private static final int RECENT_MOVES = 10;

    /** A price has come back if it is left with less than this share of its jump. */
    private static final double REMAINDER = 0.05;

    /** A believed jump of at least this share of the price is told of, for so many bars. */
    private static final double NOTABLE_SHARE = 0.05;

    private static final int NOTABLE_BARS = 30;

    /** The usual splits, and the powers of ten by which units differ. */
    private static final double[] ROUND_FACTORS = DoubleStream.concat(
                    DoubleStream.of(1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 12, 15, 20, 25, 30, 40, 50),
                    IntStream.rangeClosed(1, 9).mapToDouble(power -> StrictMath.pow(10, power)))
            .flatMap(factor -> DoubleStream.of(factor, 1 / factor))
            .toArray();

    private static final int NONE = -1;

    private final MendedBars bars;
    private final Yardstick yardstick;

    /** A jump up to this bar may end an excursion that began before the window. */
    private final int lastLeading;

    private int undecided = NONE;
    private int believed = NONE;
    private boolean calmSince;

    Jumps(MendedBars bars, Yardstick yardstick, int window) {
        this.bars = bars;
        this.yardstick = yardstick;
        lastLeading = Math.min(LONGEST_EXCURSION, window / 10);
    }

    boolean isWatching() {
        return undecided != NONE;
    }

    /** Takes in the next bar, which is not the first. One that is no jump may be left out unless a jump is watched. */
    void take(int bar) {
        double move = move(bar);
        if (undecided == NONE) {
            if (standsOut(move, bar) && bars.data().regressors().stream().noneMatch(cause -> jumps(cause, bar))) {
                undecided = bar;
                calmSince = true;
            }
        } else if (yardstick.isJump(move) && cameBack(bar)) {
            mendExcursion(bar);
            undecided = NONE;
        } else {
            calmSince &= yardstick.isOrdinary(move);
            if (calmSince && bar >= undecided + CALM_BARS && mendLevelShift()) {
                undecided = NONE;
            } else if (bar >= undecided + LONGEST_EXCURSION) {
                believed = undecided;
                undecided = NONE;
            }
        }
    }

    /** Whether a move within this bar is a jump, and dwarfs the moves of the bars before it. */
    boolean standsOut(double move, int bar) {
        return yardstick.isJump(move) && move > ISOLATION * meanBefore(bar, this::move);
    }

    /** Tells of a large jump that stands, shortly before {@code end}. */
    Optional<Warning> warning(int end) {
        int jump = undecided == NONE ? believed : undecided;
        return jump != NONE && end - jump <= NOTABLE_BARS && yardstick.relative() && move(jump) > NOTABLE_SHARE
                ? Optional.of(Fault.BREAK.warning(1, end - 1 - jump))
                : Optional.empty();
    }

    /** A regressor that jumps on the same bar, such as the mark of an event, may be the cause. */
    private static boolean jumps(Regressor regressor, int bar) {
        double[] values = regressor.values();
        IntToDoubleFunction moves = at -> Math.abs(values[at] - values[at - 1]);
        return moves.applyAsDouble(bar) > ISOLATION * meanBefore(bar, moves);
    }

    private boolean cameBack(int bar) {
        double left = yardstick.distance(bars.close(undecided - 1), bars.close(bar));
        return !yardstick.isJump(left)
                && (left < REMAINDER * move(undecided) || yardstick.isOrdinary(left / Math.sqrt(bar + 1 - undecided)));
    }

    /** A run that moves as usual, at a round multiple of the price, keeps its moves. */
    private void mendExcursion(int end) {
        OptionalDouble unit = calmSince && end > undecided + 1 ? roundFactor() : OptionalDouble.empty();
        for (int bar = undecided; bar < end; bar++) {
            if (unit.isPresent()) {
                bars.rescale(bar, 1 / unit.getAsDouble());
            } else {
                bars.replace(bar, bars.close(undecided - 1));
            }
        }
        // The bar that comes back may have opened at the bad price.
        double[] highs = bars.data().highs();
        double[] lows = bars.data().lows();
        if (highs != null && lows != null && yardstick.isJump(yardstick.distance(highs[end], lows[end]))) {
            bars.setRange(end, bars.close(end), bars.close(end));
        }
        bars.note(unit.isPresent() ? Fault.WRONG_UNIT : Fault.BAD_TICK, end - 1);
    }

    /** False if the jump stands. */
    private boolean mendLevelShift() {
        OptionalDouble split = roundFactor();
        if (split.isPresent()) {
            IntStream.range(0, undecided).forEach(bar -> bars.rescale(bar, split.getAsDouble()));
            bars.alignRange(undecided, split.getAsDouble());
            bars.note(Fault.SPLIT, undecided);
        } else if (undecided <= lastLeading) {
            IntStream.rangeClosed(0, undecided).forEach(bar -> bars.replace(bar, bars.close(undecided)));
            bars.note(Fault.BAD_TICK, undecided - 1);
        }
        return split.isPresent() || undecided <= lastLeading;
    }

    /** The round factor that makes the undecided jump an ordinary move, if there is one. */
    private OptionalDouble roundFactor() {
        if (!yardstick.relative() || yardstick.moves() < RECENT_MOVES) {
            return OptionalDouble.empty();
        }
        double ratio = bars.close(undecided) / bars.close(undecided - 1);
        return DoubleStream.of(ROUND_FACTORS)
                .filter(factor -> yardstick.isOrdinary(yardstick.distance(factor, ratio)))
                .reduce((one, other) ->
                        yardstick.distance(one, ratio) < yardstick.distance(other, ratio) ? one : other);
    }

    private static double meanBefore(int bar, IntToDoubleFunction moves) {
        return IntStream.range(Math.max(1, bar - RECENT_MOVES), bar)
                .mapToDouble(moves)
                .average()
                .orElse(0);
    }

    private double move(int bar) {
        return yardstick.distance(bars.close(bar - 1), bars.close(bar));
    }
}
