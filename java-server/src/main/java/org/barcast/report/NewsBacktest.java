package org.barcast.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.barcast.calendar.Release;
import org.barcast.calendar.SymbolCalendar;
import org.barcast.result.NewsResult;
import org.barcast.result.Score;
import org.barcast.scoring.OneStepForecasts;
import org.barcast.scoring.Scores;
import org.jspecify.annotations.Nullable;

/**
 * Sets the bars that hold an event apart from the others.
 *
 * @param lead the first run that was given the events
 * @param blind the same run without them; null if its model does not use them
 * @param releases for each bar of the file, the events that fall within it
 */
public record NewsBacktest(
        SymbolCalendar calendar, BacktestRun lead, @Nullable BacktestRun blind, Map<Integer, List<Release>> releases) {

    /** {@code period} is the length of a bar in seconds. */
    public static NewsBacktest of(SymbolCalendar calendar, BacktestRun lead, @Nullable BacktestRun blind, int period) {
        long[] times = Objects.requireNonNull(lead.request().data().times());
        Map<Integer, List<Release>> byBar = new HashMap<>();
        for (Release release : calendar.releases()) {
            int found = Arrays.binarySearch(times, release.time());
            int bar = found >= 0 ? found : -found - 2;
            if (bar >= 0 && release.time() - times[bar] < period) {
                byBar.computeIfAbsent(bar, none -> new ArrayList<>()).add(release);
            }
        }
        return new NewsBacktest(calendar, lead, blind, byBar);
    }

    /** The scores of a run on the tested bars that hold an event, or on the others. */
    public Score score(BacktestRun run, boolean newsBars) {
        return Scores.of(forecasts(run, newsBars));
    }

    /** What the newest fit has learnt, largest first. */
    public List<NewsResult.Kind> kinds() {
        NewsResult news = lead.reply().news();
        return news == null ? List.of() : news.kinds();
    }

    OneStepForecasts forecasts(BacktestRun run, boolean newsBars) {
        return run.forecasts().select(tested -> holdsNews(tested) == newsBars);
    }

    /** {@code tested} counts from the first bar of the test. */
    boolean holdsNews(int tested) {
        return releases.containsKey(lead.request().from() + tested);
    }

    /** The names of the events within a bar of the file. */
    List<String> titles(int bar) {
        return releases.getOrDefault(bar, List.of()).stream()
                .map(Release::title)
                .toList();
    }
}
