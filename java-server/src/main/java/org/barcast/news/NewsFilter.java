package org.barcast.news;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.barcast.result.NewsResult;
import org.barcast.series.Clock;
import org.barcast.series.ReturnSeries;
import org.barcast.series.VolatilityFilter;
import org.jspecify.annotations.Nullable;

/** Carries a {@link NewsModel} forward: it takes news out of the bars that come in, and puts it into the forecasts. */
public final class NewsFilter implements VolatilityFilter {
    private final VolatilityFilter withoutNews;
    private final Agenda agenda;
    private long last;

    /** @param last the opening time of the window's last bar */
    public NewsFilter(VolatilityFilter withoutNews, NewsEffect effect, Releases releases, long last) {
        this.withoutNews = withoutNews;
        this.agenda = effect.agenda(releases, last);
        this.last = last;
    }

    @Override
    public void update(ReturnSeries series, int index) {
        long time = Objects.requireNonNull(series.times())[index];
        double[] multiple = {agenda.multiple(last, time)};
        withoutNews.update(series.only(index).dividedBy(multiple), 0);
        last = time;
    }

    @Override
    public void passOver(long time) {
        withoutNews.passOver(time);
        last = time;
    }

    @Override
    public double next(long nextTime) {
        return withoutNews.next(nextTime) * agenda.multiple(last, nextTime);
    }

    @Override
    public @Nullable Clock clock() {
        return withoutNews.clock();
    }

    @Override
    public double clockFactor(long nextTime) {
        return withoutNews.clockFactor(nextTime) * agenda.multiple(last, nextTime);
    }

    @Override
    public void forecast(long nextTime, double[] variance) {
        withoutNews.forecast(nextTime, variance);
        long[] times = timesFromLast(nextTime, variance.length);
        for (int h = 0; h < variance.length; h++) {
            variance[h] *= agenda.multiple(times[h], times[h + 1]);
        }
    }

    /** Writes one row of the arrays. */
    public void describe(long nextTime, int horizon, NewsResult rows, int row) {
        long[] times = timesFromLast(nextTime, horizon);
        for (int h = 0; h < horizon; h++) {
            rows.multiple()[row * horizon + h] = Math.sqrt(agenda.multiple(times[h], times[h + 1]));
        }
        agenda.writeNext(nextTime, rows, row);
    }

    /** The events within the horizon. */
    public List<NewsResult.Event> events(long nextTime, int horizon) {
        long[] times = timesFromLast(nextTime, horizon);
        List<NewsResult.Event> events = new ArrayList<>();
        for (int h = 0; h < horizon; h++) {
            agenda.list(times[h], times[h + 1], h, events);
        }
        return events;
    }

    /** The opening times of the last bar and of so many coming ones. */
    private long[] timesFromLast(long nextTime, int horizon) {
        long[] times = new long[horizon + 1];
        times[0] = last;
        for (int h = 1; h <= horizon; h++) {
            times[h] = h == 1 ? nextTime : agenda.after(times[h - 1]);
        }
        return times;
    }
}
