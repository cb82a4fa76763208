package org.barcast.engine;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.BitSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Supplier;
import org.barcast.numerics.Work;
import org.barcast.protocol.Reply;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.jspecify.annotations.Nullable;

/** A bounded store of fits. Equal requests in flight share one computation; a failed one is not kept. */
final class FitCache implements FitSource {
    /**
     * Names one computation on one window of bars.
     *
     * @param settings a value that holds every setting the result depends on
     * @param details null if the computation reads neither times nor ranges
     * @param passedOver the bars that it leaves out
     */
    record Key<T>(
            Class<T> type,
            Object settings,
            Fingerprint values,
            @Nullable Fingerprint details,
            BitSet passedOver,
            int bars) {}

    /** An upper estimate: a fit keeps a few arrays as long as its window, and some state. */
    private static final int BYTES_PER_BAR = 24;

    private static final int BYTES_PER_FIT = 32 << 10;
    private static final int WAIT_MS = 5;

    private final AsyncCache<Key<?>, Object> fits;
    private final LongAdder hits = new LongAdder();
    private final LongAdder misses = new LongAdder();

    FitCache(long bytes) {
        fits = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(bytes)
                .<Key<?>, Object>weigher((key, fit) -> BYTES_PER_FIT + BYTES_PER_BAR * key.bars())
                .buildAsync();
    }

    @Override
    public <T> T get(Key<T> key, Supplier<T> fit) {
        while (true) {
            CompletableFuture<Object> own = new CompletableFuture<>();
            CompletableFuture<Object> shared = fits.asMap().putIfAbsent(key, own);
            if (shared == null) {
                misses.increment();
                return compute(own, fit);
            }
            Object found = await(shared);
            if (found != null) {
                hits.increment();
                return key.type().cast(found);
            }
            // Its owner failed, perhaps only for its own deadline, so this request tries for itself.
            fits.asMap().remove(key, shared);
        }
    }

    /** Runs a computation on the fits that are ready; null, with nothing counted, if it needs any other. */
    <R> @Nullable R withReadyFits(Function<FitSource, R> computation) {
        ReadyFits source = new ReadyFits();
        try {
            R result = computation.apply(source);
            hits.add(source.found);
            return result;
        } catch (NotReady notReady) {
            return null;
        }
    }

    Reply.Status.Cache status() {
        return new Reply.Status.Cache(
                hits.sum(), misses.sum(), fits.synchronous().estimatedSize());
    }

    private static <T> T compute(CompletableFuture<Object> slot, Supplier<T> fit) {
        try {
            T value = fit.get();
            slot.complete(value);
            return value;
        } finally {
            // No effect after success. Caffeine drops a cancelled entry without logging it.
            slot.cancel(false);
        }
    }

    private static @Nullable Object await(CompletableFuture<Object> shared) {
        while (true) {
            try {
                return shared.get(WAIT_MS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillFitting) {
                Work.checkpoint();
            } catch (CancellationException | ExecutionException failed) {
                return null;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new BarcastException(ErrorCode.BUSY, "The thread was interrupted while it waited for a fit");
            }
        }
    }

    private final class ReadyFits implements FitSource {
        private int found;

        @Override
        public <T> T get(Key<T> key, Supplier<T> fit) {
            CompletableFuture<Object> slot = fits.getIfPresent(key);
            if (slot == null || !slot.isDone() || slot.isCancelled()) {
                throw new NotReady();
            }
            found++;
            return key.type().cast(slot.join());
        }
    }

    private static final class NotReady extends RuntimeException {
        NotReady() {
            super(null, null, false, false);
        }
    }
}
