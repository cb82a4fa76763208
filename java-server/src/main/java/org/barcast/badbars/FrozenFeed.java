package org.barcast.badbars;

import org.barcast.spec.MarketData;

/** Finds runs of repeated bars that are far too long for a market which otherwise repeats as seldom as this one. */
final class FrozenFeed {
    private static final int SHORTEST_RUN = 8;

    /** Quiet bars come together, so the chance of a run is far greater than independent repeats would make it. */
    private static final double LOG_CHANCE = StrictMath.log(1e-20);

    /** A market that repeats more often than this is thin, and has long runs of its own. */
    private static final double MOST_REPEATS = 0.2;

    private static final int FEWEST_MOVES = 20;

    private final MendedBars bars;
    private final int frozenRun;
    private int run;

    /** Learns from the first {@code count} bars. */
    FrozenFeed(MendedBars bars, int count) {
        this.bars = bars;
        int moves = 0;
        int repeats = 0;
        int length = 0;
        for (int bar = 1; bar < count; bar++) {
            length = repeats(bars.data(), bar) ? length + 1 : 0;
            moves += length == 0 ? 1 : 0;
            repeats += length > 0 && length < SHORTEST_RUN ? 1 : 0;
        }
        double share = (repeats + 1.0) / (repeats + moves + 1);
        frozenRun = moves < FEWEST_MOVES || share > MOST_REPEATS
                ? Integer.MAX_VALUE
                : Math.max(SHORTEST_RUN, (int) Math.ceil(LOG_CHANCE / StrictMath.log(share)));
    }

    /** Takes in the next bar, which is not the first. */
    void take(int bar) {
        run = repeats(bars.data(), bar) ? run + 1 : 0;
        for (int frozen = run == frozenRun ? bar + 1 - run : bar; run >= frozenRun && frozen <= bar; frozen++) {
            bars.passOver(frozen);
            bars.note(Fault.FROZEN, frozen);
        }
    }

    /** The same close, with no range or with the same range. */
    private static boolean repeats(MarketData data, int bar) {
        double[] highs = data.highs();
        double[] lows = data.lows();
        return data.values()[bar] == data.values()[bar - 1]
                && (highs == null
                        || lows == null
                        || highs[bar] == lows[bar]
                        || (highs[bar] == highs[bar - 1] && lows[bar] == lows[bar - 1]));
    }
}
