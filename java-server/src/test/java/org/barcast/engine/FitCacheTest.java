package org.barcast.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.BitSet;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.barcast.protocol.Reply;
import org.barcast.runtime.Threads;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.MarketData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class FitCacheTest {
    private final FitCache cache = new FitCache(1 << 20);

    @Test
    void equalRequestsInFlightShareOneFit() throws Exception {
        AtomicInteger fits = new AtomicInteger();
        CountDownLatch asking = new CountDownLatch(4);
        ExecutorService threads = Executors.newFixedThreadPool(4);
        Callable<String> request = () -> {
            asking.countDown();
            return cache.get(key(1), () -> {
                Threads.await(asking, Duration.ofMinutes(1));
                return "fit " + fits.incrementAndGet();
            });
        };
        for (Future<String> answer : threads.invokeAll(Collections.nCopies(4, request))) {
            assertThat(answer.get()).isEqualTo("fit 1");
        }
        threads.shutdown();
        assertThat(cache.status()).isEqualTo(new Reply.Status.Cache(3, 1, 1));
    }

    @Test
    void aFailureIsNotKept() {
        assertThatThrownBy(() -> cache.get(key(1), () -> {
                    throw new BarcastException(ErrorCode.DEADLINE_EXCEEDED, "late");
                }))
                .hasMessage("late");
        assertThat(cache.get(key(1), () -> "fit")).isEqualTo("fit");
    }

    @Test
    void itStaysWithinItsSize() {
        IntStream.range(0, 1000).forEach(close -> cache.get(key(close), () -> "fit"));
        assertThat(cache.status().entries()).isBetween(1L, 32L);
    }

    private static FitCache.Key<String> key(double close) {
        return new FitCache.Key<>(
                String.class, "model", Fingerprint.ofValues(MarketData.ofCloses(close), 0, 1), null, new BitSet(), 1);
    }
}
