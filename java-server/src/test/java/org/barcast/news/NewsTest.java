package org.barcast.news;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.barcast.news.NewsMarket.DAY;
import static org.barcast.news.NewsMarket.HOUR;
import static org.barcast.news.NewsMarket.MINUTE;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.barcast.engine.Engine;
import org.barcast.news.NewsMarket.Release;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.NewsResult;
import org.barcast.result.Warning;
import org.barcast.spec.Events;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.NaiveSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is learnt from a market whose releases have known sizes. */
class NewsTest {
    private static final int WEEKS = 30;
    private static final long QUARTER = 15 * MINUTE;
    private static final NewsMarket M15 = new NewsMarket(WEEKS, QUARTER, 1);
    private static final ForecastSettings AUTO =
            ForecastSettings.defaults().withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO));
    private static final Engine ENGINE = new Engine();

    /** On M1 and M5 the window holds no earlier release of the monthly kind. */
    @ParameterizedTest
    @ValueSource(longs = {MINUTE, 5 * MINUTE, QUARTER, HOUR})
    void eachKindGetsItsOwnSizeOnEveryTimeframe(long step) {
        NewsMarket market = new NewsMarket(WEEKS, step, step);
        int horizon = (int) (4 * HOUR / step);
        for (Release release : Release.values()) {
            int bar = market.barAt(last(release));
            double[] variances = forecast(market, bar, AUTO.withHorizon(horizon))
                    .volatility()
                    .variance();
            double truth = IntStream.range(0, horizon)
                    .mapToDouble(h -> market.variance(market.bars().times()[bar + h]))
                    .sum();
            assertThat(Math.sqrt(Arrays.stream(variances).sum() / truth))
                    .as(release.name())
                    .isBetween(0.8, 1.25);
        }
    }

    /** One market's six earlier releases can by luck show half the true variance, so this takes the mean of several. */
    @ParameterizedTest
    @ValueSource(longs = {MINUTE, 5 * MINUTE, QUARTER, HOUR})
    void theBarOfAMonthlyReleaseIsRightOnAverage(long step) {
        long time = last(Release.PAYROLLS);
        double ratio = LongStream.range(0, 6)
                .mapToObj(seed -> new NewsMarket(WEEKS, step, step + seed))
                .mapToDouble(market ->
                        forecast(market, market.barAt(time), AUTO).volatility().variance()[0]
                                / market.variance(time - time % step))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(ratio)).isBetween(0.8, 1.25);
    }

    @Test
    void aSpeechLastsLongerThanAFigure() {
        ForecastSettings settings = AUTO.withHorizon(6);
        assertThat(forecast(M15, M15.barAt(last(Release.SPEECH)), settings)
                        .news()
                        .multiple()[5])
                .isCloseTo(Math.sqrt(Release.SPEECH.factor), within(0.6));
        assertThat(forecast(M15, M15.barAt(last(Release.PAYROLLS)), settings)
                        .news()
                        .multiple()[5])
                .isBetween(1.0, 1.15);
    }

    @Test
    void varianceBandAndReachWidenFromTheBarOfTheEventOn() {
        ForecastSettings settings =
                AUTO.withHorizon(12).withPrice(PriceSpec.of(new NaiveSpec())).withReach(List.of(0.9));
        int bar = M15.barAt(last(Release.PAYROLLS)) - 8;
        Reply.Forecast with = forecast(M15, bar, settings);
        Reply.Forecast without = forecast(M15.bars().slice(0, bar), M15.bars().times()[bar], settings);
        double close = M15.bars().closes()[bar - 1];
        for (int h = 0; h < 12; h++) {
            double band = (with.price().upper()[h] - close) / (without.price().upper()[h] - close);
            double reach = (with.reach().high()[h] - close) / (without.reach().high()[h] - close);
            assertThat(Math.min(band, reach)).as("step " + h).isGreaterThan(h < 8 ? 0.8 : 1.3);
            assertThat(Math.max(band, reach)).as("step " + h).isLessThan(h < 8 ? 1.2 : 2.5);
        }
        assertThat(with.reach().trueRange()[8]).isGreaterThan(2.5 * with.reach().trueRange()[7]);
        assertThat(Arrays.copyOf(with.news().multiple(), 8)).containsOnly(1);
        assertThat(with.news().events())
                .extracting(
                        NewsResult.Event::time,
                        NewsResult.Event::kind,
                        NewsResult.Event::step,
                        NewsResult.Event::multiple)
                .containsExactly(tuple(
                        last(Release.PAYROLLS),
                        Release.PAYROLLS.kind(),
                        8,
                        with.news().multiple()[8]));
    }

    /** Without the calendar, the weekly release passes for a busy time of the week. */
    @Test
    void aPastReleaseIsNotLeftInTheClock() {
        Events all = M15.events();
        int cancelled = Arrays.binarySearch(all.times(), last(Release.CLAIMS));
        Events past = Events.of(Arrays.copyOf(all.times(), cancelled), Arrays.copyOf(all.kinds(), cancelled));
        int bar = M15.barAt(last(Release.CLAIMS));
        MarketData bars = M15.bars().slice(0, bar);
        double quiet = 15 * NewsMarket.MINUTE_VARIANCE;
        assertThat(forecast(bars.withEvents(past), last(Release.CLAIMS), AUTO)
                                .volatility()
                                .variance()[0]
                        / quiet)
                .isBetween(0.85, 1.15);
        assertThat(forecast(bars, last(Release.CLAIMS), AUTO).volatility().variance()[0] / quiet)
                .isGreaterThan(1.25);
    }

    @Test
    void norInTheAverages() {
        double with = 0;
        double without = 0;
        for (int number = 3; number < 7; number++) {
            int bar = M15.barAt(Release.SPEECH.time(number) + 2 * HOUR) + 8;
            long time = M15.bars().times()[bar];
            with += forecast(M15, bar, AUTO).volatility().variance()[0] / M15.variance(time) / 4;
            without +=
                    forecast(M15.bars().slice(0, bar), time, AUTO).volatility().variance()[0] / M15.variance(time) / 4;
        }
        assertThat(with).isBetween(0.85, 1.15).isLessThan(without);
    }

    @Test
    void theNextEventsAreThoseThatReallyMoveTheSymbol() {
        long monday = last(Release.PAYROLLS) - last(Release.PAYROLLS) % DAY - 4 * DAY;
        NewsResult news = forecast(M15, M15.barAt(monday), AUTO).news();
        assertThat(news.nextKind()).containsExactly(Release.CLAIMS.kind(), Release.PAYROLLS.kind(), 0, 0);
        assertThat(news.nextTime()[1]).isEqualTo(last(Release.PAYROLLS));
        assertThat(news.nextSize()[0]).isCloseTo(Math.sqrt(6), within(0.5));
        assertThat(news.nextSize()[1]).isCloseTo(Math.sqrt(62 / 3.0), within(1.3));
    }

    @Test
    void aWalkForwardRunRanksTheKinds() {
        MarketData data = M15.bars().withEvents(M15.events());
        List<NewsResult.Kind> kinds = ENGINE.walkForward(new Request.WalkForward(data, AUTO, data.size() - 1))
                .news()
                .kinds();
        assertThat(kinds.get(0).kind()).isEqualTo(Release.PAYROLLS.kind());
        assertThat(kinds.get(0).releases()).isEqualTo(7);
        assertThat(kinds.get(3).kind()).isEqualTo(Release.AUCTION.kind());
        assertThat(kinds.get(3).size()).isLessThan(1.25);
    }

    @Test
    void anEventWhileTheMarketIsClosedWidensTheBarThatOpensIt() {
        int bar = M15.barAt(NewsMarket.FIRST_MONDAY + 28 * NewsMarket.WEEK) - 2;
        long sunday = NewsMarket.FIRST_MONDAY + 28 * NewsMarket.WEEK - 10 * HOUR;
        Events moved = moved(time -> time == Release.CLAIMS.time(27) ? sunday : time);
        NewsResult news = forecast(
                        M15.bars().slice(0, bar).withEvents(moved), M15.bars().times()[bar], AUTO.withHorizon(4))
                .news();
        assertThat(news.events())
                .extracting(NewsResult.Event::time, NewsResult.Event::step)
                .containsExactly(tuple(sunday, 2));
        assertThat(news.multiple()[2]).isGreaterThan(1.05);
        assertThat(news.multiple()[3]).isEqualTo(1);
    }

    @Test
    void aSeasonalProcessTakesNewsAndAPlainOneSaysThatItDoesNot() {
        int bar = M15.barAt(last(Release.PAYROLLS));
        ForecastSettings garch = AUTO.withVolatility(VolatilitySpec.of("garch"));
        Reply.Forecast seasonal =
                forecast(M15, bar, garch.withVolatility(garch.volatility().withSeasonal(true)));
        assertThat(seasonal.volatility().variance()[0] / M15.variance(last(Release.PAYROLLS)))
                .isBetween(0.45, 2.25);
        Reply.Forecast plain = forecast(M15, bar, garch);
        assertThat(plain.volatility())
                .usingRecursiveComparison()
                .isEqualTo(forecast(M15.bars().slice(0, bar), last(Release.PAYROLLS), garch)
                        .volatility());
        assertThat(plain.warnings()).extracting(Warning::code).contains(Warning.Code.NEWS_UNUSED);
        assertThat(plain.news().nextSize()).containsExactly(seasonal.news().nextSize());
    }

    @Test
    void eventsOnAnotherClockAreNoticed() {
        long april = 1_711_929_600L;
        assertThat(offsetWarnings(time -> time)).isEmpty();
        assertThat(offsetWarnings(time -> time - 3 * HOUR))
                .singleElement()
                .asString()
                .startsWith("The events fit the bars clearly better 3 hours later");
        assertThat(offsetWarnings(time -> time < april ? time + HOUR : time))
                .singleElement()
                .asString()
                .startsWith("The events from November to March fit the bars clearly better 1 hour earlier");
    }

    private static List<String> offsetWarnings(LongUnaryOperator move) {
        int bar = M15.barAt(last(Release.CLAIMS));
        return forecast(M15.bars().slice(0, bar).withEvents(moved(move)), last(Release.CLAIMS), AUTO)
                .warnings()
                .stream()
                .filter(warning -> warning.code() == Warning.Code.NEWS_OFFSET)
                .map(Warning::message)
                .toList();
    }

    private static Events moved(LongUnaryOperator move) {
        return Events.of(
                Arrays.stream(M15.events().times()).map(move).toArray(),
                M15.events().kinds());
    }

    /** The time of its release in the weeks 28 and 29. */
    private static long last(Release release) {
        return release.time(28 / release.everyWeeks);
    }

    private static Reply.Forecast forecast(NewsMarket market, int bar, ForecastSettings settings) {
        return forecast(
                market.bars().slice(0, bar).withEvents(market.events()),
                market.bars().times()[bar],
                settings);
    }

    private static Reply.Forecast forecast(MarketData data, long nextTime, ForecastSettings settings) {
        return ENGINE.forecast(new Request.Forecast(data, settings, nextTime, 0));
    }
}
