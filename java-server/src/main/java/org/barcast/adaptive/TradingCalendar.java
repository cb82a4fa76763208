package org.barcast.adaptive;

import java.util.Arrays;
import java.util.BitSet;

/** How long a market's bars are, and in which parts of the week it has lately been open. Immutable. */
final class TradingCalendar {
    private static final int WEEKS = 5;

    /** The share of those weeks in which a cell must have had a bar. Two holidays in a row do not close it. */
    private static final double OPEN_SHARE = 0.4;

    private final long step;
    private final int cellSeconds;

    /** The cells of the week that hold bars; empty if bars are taken to follow each other without end. */
    private final BitSet open;

    private TradingCalendar(long step, int cellSeconds, BitSet open) {
        this.step = step;
        this.cellSeconds = cellSeconds;
        this.open = open;
    }

    static TradingCalendar of(long[] times) {
        long step = usualStep(times);
        int cellSeconds = (int) Math.min(Math.max(step, Cycle.MINUTE), Cycle.DAY);
        boolean weekly = step <= Cycle.DAY && Cycle.DAY % cellSeconds == 0 && times.length > 1;
        return new TradingCalendar(step, cellSeconds, weekly ? openCells(times, cellSeconds) : new BitSet());
    }

    /** The length of a bar in seconds. */
    long step() {
        return step;
    }

    /** For how many seconds the market was closed between two bars. Months and clock changes make steps a bit uneven. */
    long closedBetween(long previous, long time) {
        long beyond = time - previous - step;
        return 2 * beyond > step ? beyond : 0;
    }

    /** The likely opening time of the bar after the one that opens at {@code time}. */
    long after(long time) {
        long next = time + step;
        int cell = Cycle.secondOfWeek(next) / cellSeconds;
        if (open.isEmpty() || open.get(cell)) {
            return next;
        }
        int reopens = open.nextSetBit(cell);
        int cells = reopens >= 0 ? reopens - cell : open.nextSetBit(0) + Cycle.WEEK / cellSeconds - cell;
        return next + (long) cells * cellSeconds;
    }

    /** The lower quartile of the steps: with two bars to a session, the median could be the night. */
    private static long usualStep(long[] times) {
        long[] steps = new long[Math.max(0, times.length - 1)];
        Arrays.setAll(steps, t -> times[t + 1] - times[t]);
        Arrays.sort(steps);
        return steps.length == 0 ? 1 : steps[steps.length / 4];
    }

    /** A part of the week that the bars do not reach is open, unless they show its time of day as always closed. */
    private static BitSet openCells(long[] times, int cellSeconds) {
        int cells = Cycle.WEEK / cellSeconds;
        int cellsPerDay = Cycle.DAY / cellSeconds;
        long last = Math.floorDiv(times[times.length - 1], cellSeconds);
        int span = (int) Math.min(last - Math.floorDiv(times[0], cellSeconds) + 1, (long) WEEKS * cells);
        byte[] weeksOpen = new byte[cells];
        boolean[] openSomeDay = new boolean[cellsPerDay];
        long counted = -1;
        for (int t = times.length - 1; t >= 0; t--) {
            long age = last - Math.floorDiv(times[t], cellSeconds);
            if (age >= span) {
                break;
            }
            if (age != counted) {
                weeksOpen[(int) age % cells]++;
                openSomeDay[(int) age % cellsPerDay] = true;
                counted = age;
            }
        }
        BitSet open = new BitSet(cells);
        int lastCell = Math.floorMod(last, cells);
        for (int age = 0; age < cells; age++) {
            int weeks = span / cells + (age < span % cells ? 1 : 0);
            int timeOfDay = age % cellsPerDay;
            if (weeks == 0 ? timeOfDay >= span || openSomeDay[timeOfDay] : weeksOpen[age] >= OPEN_SHARE * weeks) {
                open.set(age <= lastCell ? lastCell - age : lastCell - age + cells);
            }
        }
        return open;
    }
}
