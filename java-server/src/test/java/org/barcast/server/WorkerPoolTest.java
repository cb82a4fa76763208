package org.barcast.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.runtime.Threads;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.testing.Tools;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorkerPoolTest {
    private static final Cost SHORT = new Cost(false, 10);
    private static final Cost LONG = new Cost(true, 10);

    private final CountDownLatch release = new CountDownLatch(1);
    private final WorkerPool pool = new WorkerPool(new Capacity(1, 20, 8, 1000));

    @AfterEach
    void stop() {
        release.countDown();
        pool.close();
    }

    @Test
    void aGreedyClientIsRefusedWhileAChartIsServed() {
        IntStream.range(0, 8).forEach(i -> block("greedy", SHORT));
        assertBusy(() -> block("greedy", SHORT), "this client has the limit of 8");
        assertServesAChart();
    }

    @Test
    void longJobsOfManyClientsLeaveRoomForAChart() {
        IntStream.range(0, 10).forEach(client -> block(client, LONG));
        assertBusy(() -> block("one more", LONG), "limit of 10 requests");
        assertServesAChart();
    }

    @Test
    void aHugeJobRunsAloneAndLeavesMemoryForAChart() {
        block("huge", new Cost(true, 5000));
        assertBusy(() -> block("another", LONG), "MB");
        assertServesAChart();
    }

    @Test
    void chartsTooAreRefusedAtTheLimit() {
        IntStream.range(0, 20).forEach(chart -> block(chart, SHORT));
        assertBusy(() -> block("one more", SHORT), "limit of 20 requests");
    }

    @Test
    void aLongJobIsNotStarvedByCharts() {
        CountDownLatch first = new CountDownLatch(1);
        pool.submit(new WorkerPool.Job("first", SHORT, () -> {
            Threads.await(first, Duration.ofMinutes(1));
            return () -> {};
        }));
        IntStream.range(0, 6).forEach(chart -> block(chart, SHORT));
        Tools.await("every worker to be taken", () -> pool.status().running() == 4);
        CountDownLatch served = new CountDownLatch(1);
        pool.submit(new WorkerPool.Job("backtest", LONG, () -> served::countDown));
        first.countDown();
        assertThat(Threads.await(served, Duration.ofSeconds(30))).isTrue();
    }

    @Test
    void clientsTakeTurns() {
        List<String> order = new CopyOnWriteArrayList<>();
        block("first", LONG);
        Tools.await("the worker to be taken", () -> pool.status().running() == 1);
        Stream.of("a", "a", "a", "b", "b", "c")
                .forEach(client -> pool.submit(new WorkerPool.Job(client, LONG, () -> {
                    order.add(client);
                    return () -> {};
                })));
        release.countDown();
        Tools.await("the jobs", () -> order.size() == 6);
        assertThat(order).containsExactly("a", "b", "c", "a", "b", "a");
    }

    @Test
    void aFaultCostsNoWorker() {
        IntStream.range(0, 8)
                .forEach(client -> pool.submit(new WorkerPool.Job(client, SHORT, () -> () -> {
                    throw new OutOfMemoryError("as a test");
                })));
        assertServesAChart();
    }

    private void block(Object client, Cost cost) {
        pool.submit(new WorkerPool.Job(client, cost, () -> {
            Threads.await(release, Duration.ofMinutes(1));
            return () -> {};
        }));
    }

    private void assertServesAChart() {
        CountDownLatch served = new CountDownLatch(1);
        pool.submit(new WorkerPool.Job("chart", SHORT, () -> served::countDown));
        assertThat(Threads.await(served, Duration.ofSeconds(30))).isTrue();
    }

    private static void assertBusy(Runnable submission, String words) {
        BarcastException refusal = catchThrowableOfType(BarcastException.class, submission::run);
        assertThat(refusal.code()).isEqualTo(ErrorCode.BUSY);
        assertThat(refusal).hasMessageContaining(words);
    }
}
