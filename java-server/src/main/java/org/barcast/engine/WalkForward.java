package org.barcast.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.barcast.numerics.Parallel;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.Score;
import org.barcast.result.Warning;
import org.barcast.scoring.Scores;
import org.jspecify.annotations.Nullable;

/** One walk-forward run, parallel over its refits. */
final class WalkForward {
    private final Request.WalkForward request;
    private final Job job;
    private final FitCache cache;
    private final List<Schedule.Segment> segments;
    private final Rows rows;
    private final AtomicReferenceArray<List<Warning>> warnings;
    private volatile @Nullable Fits newest;

    WalkForward(Request.WalkForward request, FitCache cache) {
        this.request = request;
        this.job = new Job(request.data(), request.settings());
        job.requireRegressorsAhead(request.settings().horizon() - 1);
        this.cache = cache;
        this.segments = Schedule.of(request);
        this.rows = Rows.allocate(job, request.data().size() - request.from());
        this.warnings = new AtomicReferenceArray<>(segments.size());
    }

    Reply.Forecast run(IntConsumer rowsJustDone) {
        Parallel.forEach(segments.size(), index -> {
            Schedule.Segment segment = segments.get(index);
            Forecaster forecaster = forecast(segment);
            warnings.set(index, forecaster.warnings());
            if (index == segments.size() - 1) {
                newest = forecaster.fits();
            }
            rowsJustDone.accept(segment.end() - segment.first());
        });
        Reply.Forecast reply = rows.walkForward(Objects.requireNonNull(newest), mergedWarnings());
        Score score = Scores.of(OneStep.of(request, reply.price(), reply.volatility()));
        return new Reply.Forecast(
                reply.price(), reply.volatility(), score, reply.warnings(), reply.reach(), reply.news());
    }

    private Forecaster forecast(Schedule.Segment segment) {
        long[] times = request.data().times();
        Forecaster forecaster = new Forecaster(job, cache, segment.fitEnd(), segment.first(), segment.end() - 1);
        for (int bar = segment.first(); bar < segment.end(); bar++) {
            forecaster.advanceTo(bar);
            forecaster.forecast(times == null ? 0 : times[bar], rows, bar - request.from());
        }
        return forecaster;
    }

    /** One warning of each kind: the newest, with the count of fits that had one. */
    private List<Warning> mergedWarnings() {
        List<Warning> merged = new ArrayList<>();
        for (Warning.Code code : Warning.Code.values()) {
            List<Warning> ofKind = IntStream.range(0, segments.size())
                    .mapToObj(index -> warnings.get(index).stream()
                            .filter(warning -> warning.code() == code)
                            .findFirst())
                    .flatMap(Optional::stream)
                    .toList();
            if (!ofKind.isEmpty()) {
                String count = segments.size() == 1 ? "" : "In " + ofKind.size() + " of " + segments.size() + " fits: ";
                merged.add(
                        new Warning(code, count + ofKind.get(ofKind.size() - 1).message()));
            }
        }
        return merged;
    }
}
