package org.barcast.server;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.barcast.gate.ExceededLimit;
import org.barcast.numerics.Work;
import org.barcast.protocol.Envelope;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.protocol.Request;
import org.barcast.protocol.RequestCodec;
import org.barcast.runtime.FaultLog;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.jspecify.annotations.Nullable;

/** Gives each request exactly one reply: at once if it is cheap or refused, else from a worker. */
final class Dispatcher implements AutoCloseable {

    /** Longer JSON takes milliseconds to read, which the socket's thread cannot spare. */
    private static final int LONGEST_TEXT_READ_AT_ONCE = 512 << 10;

    private final Function<Request, Reply> service;
    private final Function<Request.Forecast, @Nullable Reply> atOnce;
    private final WorkerPool pool;
    private final Metrics metrics = new Metrics();
    private final FaultLog faults = new FaultLog(Server.class);
    private volatile boolean closing;

    /** {@code atOnce} gives null unless the answer is quicker to compute than to hand to a worker. */
    Dispatcher(
            Function<Request, Reply> service, Function<Request.Forecast, @Nullable Reply> atOnce, Capacity capacity) {
        this.atOnce = atOnce;
        this.service = service;
        this.pool = new WorkerPool(capacity);
    }

    Metrics metrics() {
        return metrics;
    }

    Reply.Status.Queue queue() {
        return pool.status();
    }

    /** {@code out} is called once, from this or another thread. */
    void dispatch(Object client, List<byte[]> frames, Consumer<List<byte[]>> out) {
        long arrived = System.nanoTime();
        try {
            ExceededLimit.refuseIfMarked(frames);
            long bytes = frames.stream().mapToLong(frame -> frame.length).sum();
            if (frames.get(0).length > LONGEST_TEXT_READ_AT_ONCE) {
                submit(client, Cost.ofUnread(bytes), () -> readAndAnswer(frames, bytes, arrived), out);
                return;
            }
            Envelope envelope = RequestCodec.decode(frames);
            if (envelope.request() instanceof Request.Ping || envelope.request() instanceof Request.Status) {
                out.accept(ReplyCodec.encode(envelope.id(), service.apply(envelope.request()), envelope.binary()));
                return;
            }
            Cost cost = Cost.of(envelope, bytes);
            Reply ready = !cost.isLong() && envelope.request() instanceof Request.Forecast forecast
                    ? atOnce.apply(forecast)
                    : null;
            if (ready == null) {
                submit(client, cost, () -> answer(envelope, arrived), out);
            } else {
                List<byte[]> reply = succeed(envelope, ready, arrived);
                metrics.received();
                out.accept(reply);
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            metrics.received();
            out.accept(refuse(RequestCodec.findId(frames), e, arrived));
        }
    }

    /** Cancels the work in flight; each request of it is still answered. */
    @Override
    public void close() {
        closing = true;
        pool.close();
    }

    private void submit(Object client, Cost cost, Supplier<List<byte[]>> work, Consumer<List<byte[]>> out) {
        pool.submit(new WorkerPool.Job(client, cost, () -> {
            List<byte[]> reply = work.get();
            return () -> out.accept(reply);
        }));
        metrics.received();
    }

    private List<byte[]> readAndAnswer(List<byte[]> frames, long bytes, long arrived) {
        try {
            Envelope envelope = RequestCodec.decode(frames);
            Cost.of(envelope, bytes);
            return answer(envelope, arrived);
        } catch (RuntimeException | OutOfMemoryError e) {
            return refuse(RequestCodec.findId(frames), e, arrived);
        }
    }

    private List<byte[]> answer(Envelope envelope, long arrived) {
        Work.Supervisor deadline = () -> {
            if (closing) {
                throw new BarcastException(ErrorCode.BUSY, "The server is shutting down. Send the request again");
            }
            if (System.nanoTime() - arrived > TimeUnit.MILLISECONDS.toNanos(envelope.deadlineMs())) {
                throw new BarcastException(
                        ErrorCode.DEADLINE_EXCEEDED,
                        "deadlineMs",
                        "deadlineMs: the work was cancelled after " + envelope.deadlineMs()
                                + " ms. Allow more time, or ask for less");
            }
        };
        try {
            deadline.checkpoint();
            return succeed(envelope, Work.under(deadline, () -> service.apply(envelope.request())), arrived);
        } catch (RuntimeException | Error e) {
            return refuse(envelope.id(), e, arrived);
        }
    }

    private List<byte[]> succeed(Envelope envelope, Reply reply, long arrived) {
        List<byte[]> frames = ReplyCodec.encode(envelope.id(), reply, envelope.binary());
        metrics.answered(reply, System.nanoTime() - arrived);
        return frames;
    }

    private List<byte[]> refuse(@Nullable String id, Throwable cause, long arrived) {
        Reply.Failure failure = explain(cause);
        metrics.answered(failure, System.nanoTime() - arrived);
        return ReplyCodec.encode(id, failure, false);
    }

    private Reply.Failure explain(Throwable cause) {
        if (cause instanceof BarcastException expected) {
            return Reply.Failure.of(expected);
        }
        faults.unexpected("answering a request", cause);
        return cause instanceof OutOfMemoryError
                ? new Reply.Failure(
                        ErrorCode.BUSY,
                        null,
                        "The server is out of memory. Try again, send the job in pieces, or give Java more with -Xmx")
                : new Reply.Failure(
                        ErrorCode.INTERNAL,
                        null,
                        "Barcast failed on this request. The server's log has the details; please report them");
    }
}
