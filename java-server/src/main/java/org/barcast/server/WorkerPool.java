package org.barcast.server;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.barcast.protocol.Reply;
import org.barcast.runtime.FaultLog;
import org.barcast.runtime.Threads;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * A bounded pool that serves its clients in turn, short jobs first. Long jobs, and any one client, get only a share of
 * the workers, so there is always one for a chart.
 */
final class WorkerPool implements AutoCloseable {
    /** {@code work} gives the step that hands over its result, which runs once the job no longer counts as in flight. */
    record Job(Object client, Cost cost, Supplier<Runnable> work) {}

    private static final class Client {
        final Deque<Job> shortJobs = new ArrayDeque<>();
        final Deque<Job> longJobs = new ArrayDeque<>();
        int running;

        int inFlight() {
            return shortJobs.size() + longJobs.size() + running;
        }
    }

    private final FaultLog faults = new FaultLog(Server.class);
    private final Capacity capacity;
    private final List<Thread> workers = new ArrayList<>();
    /** In the order of their turns. */
    private final Map<Object, Client> clients = new LinkedHashMap<>();

    /** The worker that rested last goes first: its buffers are still in the processor's cache. */
    private final Deque<Thread> idle = new ArrayDeque<>();

    private int queued;
    private int running;
    private int runningLong;
    private long bytes;
    private long longBytes;
    private boolean closed;

    WorkerPool(Capacity capacity) {
        this.capacity = capacity;
        for (int i = 0; i < 4 * capacity.cores(); i++) {
            workers.add(Threads.start("barcast-worker-" + i, this::work));
        }
    }

    /** Queues the job, or throws {@code busy} naming the limit that it met. */
    synchronized void submit(Job job) {
        Client client = clients.getOrDefault(job.client(), new Client());
        admit(client, job.cost());
        clients.putIfAbsent(job.client(), client);
        (job.cost().isLong() ? client.longJobs : client.shortJobs).addLast(job);
        queued++;
        account(job.cost(), 1);
        LockSupport.unpark(idle.poll());
    }

    synchronized Reply.Status.Queue status() {
        return new Reply.Status.Queue(queued, running);
    }

    /** Takes no more jobs and waits for the rest, which the caller should have cancelled. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            workers.forEach(LockSupport::unpark);
        }
        workers.forEach(Threads::join);
    }

    /** Half of each limit is kept for clients that ask for one short job at a time. */
    private void admit(Client client, Cost cost) {
        if (closed) {
            throw busy("it is shutting down");
        }
        if (client.inFlight() >= capacity.requestsPerClient()) {
            throw busy("this client has the limit of " + capacity.requestsPerClient() + " requests in flight");
        }
        int share = client.inFlight() == 0 && !cost.isLong() ? 1 : 2;
        if (queued + running >= capacity.requests() / share) {
            throw busy("it has the limit of " + capacity.requests() / share + " requests in flight");
        }
        boolean isOnlyLongJob = cost.isLong() && longBytes == 0;
        if (!isOnlyLongJob && bytes + counted(cost) > capacity.bytes() / share) {
            throw busy("the requests in flight use its limit of " + ((capacity.bytes() / share) >> 20) + " MB");
        }
    }

    /** A job too large for the long jobs' half runs alone, and leaves the other half to charts. */
    private long counted(Cost cost) {
        return Math.min(cost.bytes(), capacity.bytes() / 2);
    }

    private void account(Cost cost, int sign) {
        bytes += sign * counted(cost);
        longBytes += cost.isLong() ? sign * counted(cost) : 0;
    }

    private static BarcastException busy(String reason) {
        return new BarcastException(ErrorCode.BUSY, "The server is busy: " + reason + ". Try again shortly");
    }

    private void work() {
        boolean served = true;
        while (served) {
            try {
                served = serveOne();
            } catch (RuntimeException | OutOfMemoryError e) {
                // Nothing would replace this worker.
                faults.unexpected("handing over a reply", e);
            }
        }
    }

    /** A method of its own, so that an idle worker holds on to no request. */
    private boolean serveOne() {
        Job job = take();
        if (job == null) {
            return false;
        }
        Runnable handOver;
        try {
            handOver = job.work().get();
        } finally {
            finish(job);
        }
        handOver.run();
        return true;
    }

    private @Nullable Job take() {
        while (true) {
            synchronized (this) {
                idle.remove(Thread.currentThread());
                Job job = next();
                if (job != null || closed) {
                    return job;
                }
                idle.push(Thread.currentThread());
            }
            LockSupport.park(this);
        }
    }

    private @Nullable Job next() {
        // One long job always runs, or a steady stream of short ones would starve them all.
        Job job = runningLong == 0 ? next(client -> client.longJobs) : null;
        if (job == null) {
            job = next(client -> client.shortJobs);
        }
        return job == null && runningLong < capacity.cores() ? next(client -> client.longJobs) : job;
    }

    private @Nullable Job next(Function<Client, Deque<Job>> lane) {
        Client client = clients.values().stream()
                .filter(candidate -> candidate.running < 2 * capacity.cores()
                        && !lane.apply(candidate).isEmpty())
                .findFirst()
                .orElse(null);
        if (client == null) {
            return null;
        }
        Job job = lane.apply(client).removeFirst();
        clients.remove(job.client());
        clients.put(job.client(), client);
        client.running++;
        queued--;
        running++;
        runningLong += job.cost().isLong() ? 1 : 0;
        return job;
    }

    private synchronized void finish(Job job) {
        Client client = Objects.requireNonNull(clients.get(job.client()));
        client.running--;
        if (client.inFlight() == 0) {
            clients.remove(job.client());
        }
        running--;
        runningLong -= job.cost().isLong() ? 1 : 0;
        account(job.cost(), -1);
        if (queued > 0) {
            LockSupport.unpark(idle.poll());
        }
    }
}
