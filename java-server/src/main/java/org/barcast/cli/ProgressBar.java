package org.barcast.cli;

import java.io.PrintWriter;
import java.util.function.IntConsumer;

/** Shows how far a long job is. Safe for many threads. It only ever appends, so it reads as well in a log. */
final class ProgressBar implements IntConsumer, AutoCloseable {
    private static final int WIDTH = 50;

    private final PrintWriter err;
    private final long total;
    private long done;
    private int drawn;

    ProgressBar(PrintWriter err, long total) {
        this.err = err;
        this.total = Math.max(1, total);
    }

    /** Counts {@code steps} more as done. */
    @Override
    public synchronized void accept(int steps) {
        if (done == 0 && steps > 0) {
            String gap = " ".repeat((WIDTH - "0%50%100%".length()) / 2);
            err.println("|0% " + gap + "50%" + gap + "100%|");
            err.print('|');
        }
        done += steps;
        int due = (int) (WIDTH * Math.min(done, total) / total);
        err.print("#".repeat(due - drawn));
        err.flush();
        drawn = due;
    }

    @Override
    public synchronized void close() {
        if (done > 0) {
            err.println(drawn == WIDTH ? "|" : "");
        }
        done = 0;
    }
}
