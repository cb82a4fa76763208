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
    private final MarketData given;
    private final int window;

    /** Learned when it is first needed. */
    private int frozenRun;

    private int run;
    private int lastRepeat;

    /** Learns from the first {@code window} bars. */
    FrozenFeed(MendedBars bars, int window) {
        this.bars = bars;
        this.window = window;
        given = bars.data();
    }

    /** Takes in a later bar, which is not the first. One whose close moved may be left out. */
    void take(int bar) {
        if (!repeats(bars.data(), bar)) {
            return;
        }
        run = lastRepeat == bar - 1 ? run + 1 : 1;
        lastRepeat = bar;
        if (run >= SHORTEST_RUN && frozenRun == 0) {
            frozenRun = learnFrozenRun();
        }
        if (run >= Math.max(SHORTEST_RUN, frozenRun)) {
            for (int frozen = run == frozenRun ? bar + 1 - run : bar; frozen <= bar; frozen++) {
                bars.passOver(frozen);
                bars.note(Fault.FROZEN, frozen);
            }
        }
    }

    private int learnFrozenRun() {
        int moves = 0;
        int repeats = 0;
        int length = 0;
        for (int bar = 1; bar < window; bar++) {
            length = repeats(given, bar) ? length + 1 : 0;
            moves += length == 0 ? 1 : 0;
            repeats += length > 0 && length < SHORTEST_RUN ? 1 : 0;
        }
        double share = (repeats + 1.0) / (repeats + moves + 1);
        return moves < FEWEST_MOVES || share > MOST_REPEATS
                ? Integer.MAX_VALUE
                : Math.max(SHORTEST_RUN, (int) Math.ceil(LOG_CHANCE / StrictMath.log(share)));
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
