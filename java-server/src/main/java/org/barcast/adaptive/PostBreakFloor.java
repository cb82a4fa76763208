package org.barcast.adaptive;

/**
 * The least variance after a break, such as the end of a peg. The averages cap each bar and their shares were fitted
 * before it, so alone they would go on forecasting the old calm. This floor starts from the size of the break, follows
 * the bars after it, and ends once the market has calmed or the averages have had time to catch up. Variances here have the clock
 * divided out.
 */
final class PostBreakFloor {
    /** The bar after a break is expected to move by this share of it. */
    private static final double SHARE = 0.1;

    /** From this many bars on, their own sizes replace that guess. */
    private static final int TELLING_BARS = 3;

    private static final int SPAN = 15;
    private static final int LONGEST = 200;

    /** The floor ends when it is no longer this many times the variance before the break. */
    private static final double STILL_WILD = 4;

    /** How much of the floor is left with each bar ahead. */
    private static final double DECAY = 0.98;

    private double guess;
    private double seen;
    private double latest;
    private int bars;

    /** What the averages had forecast for the break. */
    private double calm;

    PostBreakFloor copy() {
        PostBreakFloor copy = new PostBreakFloor();
        copy.guess = guess;
        copy.seen = seen;
        copy.latest = latest;
        copy.bars = bars;
        copy.calm = calm;
        return copy;
    }

    /** The variance of the next bar, given what the averages say. */
    double applyTo(double variance) {
        double floor = floor();
        return floor > variance ? floor : variance;
    }

    /** The same for each of the coming bars. */
    void applyTo(double[] variances) {
        double floor = floor();
        for (int h = 0; floor > 0 && h < variances.length; h++) {
            variances[h] = Math.max(variances[h], floor);
            floor *= DECAY;
        }
    }

    /** Takes in a bar: its return, the variance that its size suggests, and what the averages had forecast for it. */
    void update(double move, double realised, double forecast) {
        double floor = floor();
        double fresh = SHARE * SHARE * move * move;
        if (fresh > floor && fresh > forecast) {
            guess = fresh;
            seen = 0;
            bars = 0;
            calm = floor > 0 ? calm : forecast;
        } else if (floor > STILL_WILD * calm && bars < LONGEST) {
            bars++;
            seen += (realised - seen) / Math.min(bars, SPAN);
            latest += (realised - latest) / Math.min(bars, TELLING_BARS);
            guess = bars < TELLING_BARS ? guess : 0;
        } else {
            guess = 0;
            seen = 0;
        }
    }

    private double floor() {
        // A crash of several bars would linger in the longer average when the market has long calmed.
        double followed = seen < STILL_WILD * latest ? seen : STILL_WILD * latest;
        return guess > followed ? guess : followed;
    }
}
