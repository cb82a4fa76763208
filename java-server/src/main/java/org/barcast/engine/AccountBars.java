package org.barcast.engine;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.barcast.portfolio.BarLength;
import org.barcast.portfolio.JointHistory;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Names;
import org.barcast.spec.Position;

/** Sorts an account's positions into symbols, and refuses bars that do not belong together. */
final class AccountBars {
    private static final long DAY = 86_400;

    /** No holiday lasts longer than both of these. */
    private static final long LONGEST_CLOSURE = 14 * DAY;

    private static final int MOST_MISSED_BARS = 3;

    private final List<Position> positions;

    /** For each position, the index of its symbol. */
    private final int[] symbols;

    /** For each symbol, the index of its first position. */
    private final List<Integer> firsts = new ArrayList<>();

    private final long[] barSeconds;

    AccountBars(List<Position> positions) {
        this.positions = positions;
        symbols = new int[positions.size()];
        for (int p = 0; p < symbols.length; p++) {
            while (symbols[p] < count() && !isSameSymbol(first(symbols[p]), positions.get(p))) {
                symbols[p]++;
            }
            if (symbols[p] == count()) {
                firsts.add(p);
            }
        }
        barSeconds = new long[count()];
        Arrays.setAll(barSeconds, symbol -> about(symbol, () -> BarLength.of(times(symbol))));
        requireOneTimeframe();
    }

    /** How many symbols there are. */
    int count() {
        return firsts.size();
    }

    int[] symbols() {
        return symbols;
    }

    /** The first position in a symbol, whose events and next time serve the others. */
    Position first(int symbol) {
        return positions.get(firsts.get(symbol));
    }

    long shortestBar() {
        return Arrays.stream(barSeconds).min().orElseThrow();
    }

    /** The symbol with the newest bar. */
    int newest() {
        return Collections.max(indices(), Comparator.comparingLong(this::lastTime));
    }

    /** Runs work on one symbol, so that a refusal names it. */
    <T> T about(int symbol, Supplier<T> work) {
        try {
            return work.get();
        } catch (BarcastException refusal) {
            boolean ofServer = refusal.code() == ErrorCode.BUSY || refusal.code() == ErrorCode.DEADLINE_EXCEEDED;
            throw ofServer
                    ? refusal
                    : Position.blame(firsts.get(symbol), first(symbol).name(), refusal);
        }
    }

    /** @param windowStarts the time of the first bar in each symbol's fit */
    void requireOverlap(int commonBars, long[] windowStarts) {
        int endsFirst = Collections.min(indices(), Comparator.comparingLong(this::lastTime));
        int startsLast = Collections.max(indices(), Comparator.comparingLong(symbol -> windowStarts[symbol]));
        if (commonBars < JointHistory.FEWEST_PERIODS) {
            String cause = count() == 1
                    ? name(0) + ": the history is too short: its fit has " + commonBars + " returns"
                    : "The histories barely overlap: their fits have " + commonBars + " bars in common (that of "
                            + name(startsLast) + " starts on " + date(windowStarts[startsLast]) + ", and "
                            + name(endsFirst) + " ends on " + date(lastTime(endsFirst)) + ")";
            throw new BarcastException(
                    ErrorCode.TOO_FEW_BARS,
                    "positions",
                    cause + ", and account risk needs " + JointHistory.FEWEST_PERIODS
                            + ". Use longer histories of the same dates, or a larger window");
        }
        long behind = lastTime(newest()) - lastTime(endsFirst);
        if (behind > Math.max(LONGEST_CLOSURE, MOST_MISSED_BARS * shortestBar())) {
            throw refusal(
                    endsFirst,
                    "end on " + date(lastTime(endsFirst)) + ", " + behind / DAY + " days before those of "
                            + name(newest()) + ", so the histories do not overlap at present. Bring it up to date");
        }
    }

    private void requireOneTimeframe() {
        int finest = Collections.min(indices(), Comparator.comparingLong(symbol -> barSeconds[symbol]));
        for (int symbol : indices()) {
            if (BarLength.isLonger(barSeconds[symbol], barSeconds[finest])) {
                throw refusal(
                        symbol,
                        "are " + barSeconds[symbol] + " seconds apart, but those of " + name(finest) + " "
                                + barSeconds[finest] + ". Send one timeframe for all positions");
            }
        }
    }

    private BarcastException refusal(int symbol, String problem) {
        return Position.blame(firsts.get(symbol), first(symbol).name(), BarcastException.badValue("times", problem));
    }

    private List<Integer> indices() {
        return IntStream.range(0, count()).boxed().toList();
    }

    private long[] times(int symbol) {
        return requireNonNull(first(symbol).data().times());
    }

    long lastTime(int symbol) {
        return times(symbol)[times(symbol).length - 1];
    }

    String name(int symbol) {
        return Names.excerpt(first(symbol).name());
    }

    private static LocalDate date(long time) {
        return LocalDate.ofEpochDay(Math.floorDiv(time, DAY));
    }

    /** A name is only a label: what closes alike at the same times is one symbol. */
    private static boolean isSameSymbol(Position one, Position other) {
        return Arrays.equals(one.data().closes(), other.data().closes())
                && Arrays.equals(one.data().times(), other.data().times());
    }
}
