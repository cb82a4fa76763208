package org.barcast.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barcast.portfolio.Walks.ALWAYS;
import static org.barcast.portfolio.Walks.DEVIATION;
import static org.barcast.portfolio.Walks.OFFICE_HOURS;
import static org.barcast.portfolio.Walks.WEEK;
import static org.barcast.portfolio.Walks.WEEKDAYS;
import static org.barcast.portfolio.Walks.bars;
import static org.barcast.portfolio.Walks.mix;
import static org.barcast.portfolio.Walks.time;
import static org.barcast.portfolio.Walks.walk;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.barcast.engine.Engine;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.RiskResult;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Events;
import org.barcast.spec.MarketData;
import org.barcast.spec.PortfolioSettings;
import org.barcast.spec.Position;
import org.barcast.spec.Refit;
import org.junit.jupiter.api.Test;

/** Sessions, holidays, parts of bars and news in an account's risk. */
class AccountTimesTest {
    private static final Engine ENGINE = new Engine();
    private static final PortfolioSettings SETTINGS =
            PortfolioSettings.defaults().withRefit(Refit.WEEK);
    private static final double[] INDEX = walk(1);
    private static final int TUESDAY = 30 * WEEK + 24;
    private static final int SATURDAY = 30 * WEEK + 120;

    @Test
    void aClosedSymbolHasNoRiskUntilItReopensAndThenItsGap() {
        Request.Portfolio weekend =
                account(position("coin", 0, walk(2), ALWAYS, SATURDAY), position("pair", 1, INDEX, WEEKDAYS, SATURDAY));

        assertThat(risk(weekend.withSettings(SETTINGS.withHorizon(48))).stdDev())
                .isZero();
        assertThat(risk(weekend.withSettings(SETTINGS.withHorizon(49))).stdDev())
                .isCloseTo(7 * DEVIATION, withinPercentage(30));

        Request.Portfolio alone = account(weekend.positions().get(1)).withNow(time(SATURDAY + 3));
        Reply.Portfolio closed = ENGINE.portfolio(alone.withEndTime(time(SATURDAY + 24)));
        assertThat(closed.bars()).isZero();
        assertThat(closed.risk().valueAtRisk()).containsOnly(0);
        assertThat(closed.warnings()).isEmpty();
        assertThat(risk(alone).stdDev()).isCloseTo(7 * DEVIATION, withinPercentage(30));
    }

    @Test
    void aClosedSymbolThatNeverMovesCannotTouchALimit() {
        Request.Portfolio request = account(
                position("coin", 0, INDEX, ALWAYS, SATURDAY),
                position("peg", 1, walk(1, hour -> 0), WEEKDAYS, SATURDAY));

        assertThat(risk(request.withSettings(SETTINGS.withHorizon(60).withLossLimit(1e-9)))
                        .limitChance())
                .isZero();
    }

    @Test
    void correlationsHoldAcrossSessionsHolidaysAndStarts() {
        IntPredicate withHolidays = OFFICE_HOURS.and(hour -> hour > 500 && hour / 24 % 23 != 0);
        int now = TUESDAY + 12;
        Reply.Portfolio reply = ENGINE.portfolio(account(
                position("index", 1, INDEX, ALWAYS, now),
                position("share", 1, mix(0.8, INDEX, 0.6, walk(2)), withHolidays, now)));

        assertThat(reply.correlation()[0][1]).isCloseTo(0.8, within(0.05));
    }

    @Test
    void aHedgeWithOneLegClosedIsAtRiskOnlyUntilThatReopens() {
        int evening = TUESDAY + 17;
        double night = 4 * DEVIATION;
        Request.Portfolio hedge = account(
                position("future", 1, INDEX, ALWAYS, evening), position("cash", -1, INDEX, OFFICE_HOURS, evening));
        PortfolioSettings settings = SETTINGS.withLossLimit(1.6449 * night);
        RiskResult morning = risk(hedge.withSettings(settings.withHorizon(16)));
        RiskResult noon = risk(hedge.withSettings(settings.withHorizon(20)));

        assertThat(morning.valueAtRisk()[0]).isCloseTo(1.6449 * night, withinPercentage(8));
        assertThat(morning.contributions()).containsExactly(new double[] {1, 0}, within(1e-12));
        assertThat(noon.valueAtRisk()[0]).isLessThan(1e-9);
        assertThat(noon.limitChance()).isCloseTo(0.1, within(0.03));
    }

    @Test
    void onlyThePartsOfBarsBetweenNowAndTheEndCount() {
        Request.Portfolio whole = account(position("a", 1, INDEX, ALWAYS, TUESDAY));
        double bar = risk(whole).stdDev();

        assertThat(risk(whole.withNow(time(TUESDAY) + 2700)).stdDev()).isCloseTo(bar / 2, withinPercentage(1e-9));
        assertThat(risk(whole.withEndTime(time(TUESDAY) + 900)).stdDev()).isCloseTo(bar / 2, withinPercentage(1e-9));
        assertThat(risk(whole.withEndTime(time(TUESDAY + 24))))
                .usingRecursiveComparison()
                .isEqualTo(risk(whole.withSettings(SETTINGS.withHorizon(24))));
    }

    @Test
    void aGapThatHasHappenedIsNoLongerARisk() {
        int opening = TUESDAY + 9;
        Request.Portfolio share = account(position("share", 1, INDEX, OFFICE_HOURS, opening));

        assertThat(risk(share.withNow(time(opening))).stdDev())
                .isCloseTo(Math.sqrt(17) * DEVIATION, withinPercentage(15));
        assertThat(risk(share.withNow(time(opening) + 1)).stdDev()).isLessThan(2 * DEVIATION);
    }

    @Test
    void aSymbolMayTradeAtAnUnusualHourOrMissAUsualOne() {
        Position pair = position("pair", 1, INDEX, WEEKDAYS, SATURDAY);
        Request.Portfolio late = account(pair.withNextTime(time(SATURDAY)))
                .withNow(time(SATURDAY))
                .withEndTime(time(SATURDAY + 24));
        assertThat(risk(late).stdDev()).isCloseTo(DEVIATION, withinPercentage(20));

        Position absent = position("pair", 1, INDEX, WEEKDAYS, TUESDAY);
        Reply.Portfolio holiday = ENGINE.portfolio(account(absent).withNow(time(TUESDAY + 20)));
        assertThat(holiday.risk().stdDev())
                .isEqualTo(
                        risk(account(absent).withNextTime(time(TUESDAY + 20))).stdDev())
                .isGreaterThan(1.5 * risk(account(absent)).stdDev());
        assertThat(risk(account(absent).withNow(time(TUESDAY + 20) + 1)).stdDev())
                .isCloseTo(holiday.risk().stdDev(), withinPercentage(0.1));
        assertThat(holiday.warnings())
                .singleElement()
                .matches(warning -> warning.message().contains("holiday"));
    }

    @Test
    void newsCountsInFullUntilItIsOut() {
        IntPredicate release = hour -> hour % 61 == TUESDAY % 61;
        long[] times = IntStream.rangeClosed(0, TUESDAY)
                .filter(release)
                .mapToLong(hour -> time(hour) + 1800)
                .toArray();
        MarketData bars = bars(walk(3, hour -> release.test(hour) ? 5 : 1), ALWAYS, TUESDAY)
                .withEvents(Events.of(times, new long[times.length]));
        Request.Portfolio request = account(Position.of("a", 1, bars));
        double whole = risk(request).stdDev();

        assertThat(whole).isCloseTo(5 * DEVIATION, withinPercentage(25));
        assertThat(risk(request.withNow(time(TUESDAY) + 1790)).stdDev()).isBetween(0.95 * whole, whole);
        assertThat(risk(request.withNow(time(TUESDAY) + 2700)).stdDev()).isCloseTo(whole / 2, withinPercentage(1e-9));
    }

    @Test
    void theAnswerDependsOnNeitherTheCacheNorOlderBars() {
        PortfolioSettings settings = SETTINGS.withWindow(1000).withHorizon(24).withLossLimit(0.01);
        Position share = position("share", -2, walk(2), OFFICE_HOURS, TUESDAY);
        Position index = position("index", 1, INDEX, ALWAYS, TUESDAY);
        ENGINE.portfolio(
                Request.Portfolio.of(List.of(position("index", 5, INDEX, ALWAYS, TUESDAY - 9), share), settings));
        long fits = ENGINE.cacheStatus().misses();
        Reply.Portfolio cached = ENGINE.portfolio(Request.Portfolio.of(List.of(index, share), settings));
        Position shorter = index.withData(index.data().slice(3000, TUESDAY));

        assertThat(ENGINE.cacheStatus().misses()).isEqualTo(fits);
        assertThat(new Engine().portfolio(Request.Portfolio.of(List.of(shorter, share), settings)))
                .usingRecursiveComparison()
                .isEqualTo(cached);
    }

    @Test
    void barsThatDoNotBelongTogetherAreRefusedByName() {
        Position index = position("index", 1, INDEX, ALWAYS, TUESDAY);
        Position old = position("old", 1, walk(2), ALWAYS, 2050);
        long[] halfHours = Arrays.stream(index.data().times())
                .map(time -> (time + time(TUESDAY)) / 2)
                .toArray();

        refuses(
                account(position("young", 1, INDEX, hour -> hour > 2000, TUESDAY), old),
                ErrorCode.TOO_FEW_BARS,
                "barely overlap",
                "young starts on 2024-03-24",
                "old ends on 2024-03-26");
        refuses(account(index, old), ErrorCode.BAD_VALUE, "old: times end on 2024-03-26");
        refuses(
                account(index, Position.of("fine", 1, index.data().withTimes(halfHours))),
                ErrorCode.BAD_VALUE,
                "index: times are 3600 seconds apart",
                "one timeframe");
        refuses(
                account(index, position("new", 1, INDEX, hour -> hour > TUESDAY - 9, TUESDAY)),
                ErrorCode.TOO_FEW_BARS,
                "new: ");
        refuses(account(index, position("empty", 1, INDEX, ALWAYS, 0)), ErrorCode.TOO_FEW_BARS, "empty: ");
        refuses(
                account(index).withSettings(SETTINGS.withWindow(60)),
                ErrorCode.TOO_FEW_BARS,
                "index: the history is too short");
        refuses(account(index).withNextTime(time(TUESDAY - 1)), ErrorCode.BAD_VALUE, "nextTime", "last bar of index");
        refuses(account(index).withEndTime(time(TUESDAY)), ErrorCode.BAD_VALUE, "endTime must be later");
        refuses(account(index).withEndTime(time(TUESDAY + 6000)), ErrorCode.LIMIT_EXCEEDED, "endTime", "longer bars");
    }

    private static void refuses(Request.Portfolio request, ErrorCode code, String... words) {
        assertThatThrownBy(() -> ENGINE.portfolio(request))
                .hasMessageContainingAll(words)
                .isInstanceOfSatisfying(
                        BarcastException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo(code));
    }

    private static Position position(String name, double exposure, double[] logs, IntPredicate open, int end) {
        return Position.of(name, exposure, bars(logs, open, end));
    }

    private static Request.Portfolio account(Position... positions) {
        return Request.Portfolio.of(List.of(positions), SETTINGS);
    }

    private static RiskResult risk(Request.Portfolio request) {
        return ENGINE.portfolio(request).risk();
    }
}
