package org.barcast.numerics;

import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs independent tasks on the caller's thread and on whichever helper threads are idle. Each task writes only its
 * own slot, so the result does not depend on how many threads took part.
 */
public final class Parallel {
    private static final int HELPERS = Runtime.getRuntime().availableProcessors() - 1;

    /** Without a queue, an offer that finds no idle helper is dropped and the caller does the work itself. */
    private static final ThreadPoolExecutor POOL = new ThreadPoolExecutor(
            0,
            Math.max(HELPERS, 1),
            1,
            TimeUnit.HOURS,
            new SynchronousQueue<>(),
            Parallel::helperThread,
            new ThreadPoolExecutor.DiscardPolicy());

    private Parallel() {}

    /** Runs tasks 0 to {@code count - 1}, starting them in that order. Throws the failure of the lowest one that failed. */
    public static void forEach(int count, IntConsumer task) {
        Batch batch = new Batch(count, task, Work.supervisor());
        for (int i = Math.min(HELPERS, count - 1); i > 0; i--) {
            POOL.execute(batch);
        }
        batch.run();
        batch.await();
    }

    private static Thread helperThread(Runnable body) {
        Thread thread = new Thread(body, "barcast-helper");
        thread.setDaemon(true);
        return thread;
    }

    private static final class Batch implements Runnable {
        /** Waking a parked thread costs about as much as a small task, so the caller spins this long first. */
        private static final long SPIN_NANOS = 50_000;

        private final int count;
        private final IntConsumer task;
        private final Work.Supervisor supervisor;
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger finished = new AtomicInteger();
        private volatile int firstFailed = Integer.MAX_VALUE;
        private volatile @Nullable Throwable failure;

        Batch(int count, IntConsumer task, Work.Supervisor supervisor) {
            this.count = count;
            this.task = task;
            this.supervisor = supervisor;
        }

        @Override
        public void run() {
            if (Work.under(supervisor, this::drain) == count && Thread.currentThread() != caller) {
                LockSupport.unpark(caller);
            }
        }

        private int drain() {
            int done = 0;
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                try {
                    if (index < firstFailed) {
                        supervisor.checkpoint();
                        task.accept(index);
                    }
                } catch (RuntimeException | Error e) {
                    fail(index, e);
                }
                done = finished.incrementAndGet();
            }
            return done;
        }

        private synchronized void fail(int index, Throwable cause) {
            if (index < firstFailed) {
                firstFailed = index;
                failure = cause;
            }
        }

        void await() {
            long start = System.nanoTime();
            while (finished.get() < count) {
                if (System.nanoTime() - start < SPIN_NANOS) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.park(this);
                }
            }
            if (failure instanceof RuntimeException exception) {
                throw exception;
            }
            if (failure instanceof Error error) {
                throw error;
            }
        }
    }
}
