package org.barcast.news;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.barcast.news.NewsMarket.HOUR;
import static org.barcast.news.NewsMarket.MINUTE;
import static org.barcast.news.NewsMarket.WEEK;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.barcast.engine.Engine;
import org.barcast.news.NewsMarket.Release;
import org.barcast.protocol.Envelope;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.protocol.Request;
import org.barcast.protocol.RequestCodec;
import org.barcast.protocol.ResultArray;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Events;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Limits;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Refit;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.MadeUpBars;
import org.barcast.volatility.VolatilityModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Requests with events keep the promises of all requests. */
class NewsRequestTest {
    private static final NewsMarket M5 = new NewsMarket(9, 5 * MINUTE, 2);
    private static final MarketData DATA = M5.bars().withEvents(M5.events());
    private static final ForecastSettings SETTINGS = ForecastSettings.defaults()
            .withPrice(PriceSpec.of(ArimaSpec.defaults()))
            .withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO))
            .withReach(List.of(0.9))
            .withWindow(600)
            .withHorizon(4);
    private static final int RELEASE = M5.barAt(Release.PAYROLLS.time(2));

    /** The live side sends its window and older bars, as a chart does; the walk gathers them from its own. */
    @ParameterizedTest
    @EnumSource(names = {"BAR", "HOUR", "WEEK"})
    void eachRowIsTheLiveForecastOfItsBar(Refit refit) {
        ForecastSettings settings = SETTINGS.withRefit(refit);
        MarketData bars = MadeUpBars.withClose(
                        M5.bars(), RELEASE + 2, 2 * M5.bars().closes()[RELEASE])
                .slice(0, RELEASE + 8)
                .withEvents(M5.events());
        int from = RELEASE - 5;
        Reply.Forecast walk = new Engine().walkForward(new Request.WalkForward(bars, settings, from));
        Engine live = new Engine();
        for (int bar = from; bar < bars.size(); bar++) {
            MarketData sent = bars.slice(bar - 2100, bar).withOlder(OlderBars.gather(bars.slice(0, bar), 15 * MINUTE));
            Reply.Forecast one = live.forecast(new Request.Forecast(sent, settings, bars.times()[bar], 0));
            assertThat(row(one, settings, 0)).as("bar " + bar).containsExactly(row(walk, settings, bar - from));
        }
    }

    @Test
    void noEventsGiveTheBitsOfARequestWithout() {
        MarketData bars = M5.bars().slice(0, RELEASE);
        Reply.Forecast plain = forecast(bars);
        Reply.Forecast empty = forecast(bars.withEvents(Events.of(new long[0], new long[0])));
        assertThat(empty).usingRecursiveComparison().ignoringFields("news").isEqualTo(plain);
        assertThat(empty.news().multiple()).containsOnly(1);
        assertThat(plain.news()).isNull();
    }

    /** One engine answers all, so a key that missed something would give a stale fit. */
    @Test
    void whatLiesOutOfRangeChangesNothingAndWhatLiesInItDoes() {
        Engine engine = new Engine();
        MarketData bars = DATA.slice(0, RELEASE);
        Reply.Forecast usual = forecast(engine, bars);
        long now = bars.times()[RELEASE - 1];
        assertThat(forecast(engine, bars.withEvents(plus(NewsMarket.FIRST_MONDAY - 5 * HOUR, now + 2 * WEEK))))
                .usingRecursiveComparison()
                .isEqualTo(usual);
        for (long time : new long[] {NewsMarket.FIRST_MONDAY + HOUR, now - 9 * HOUR, now + 10 * MINUTE}) {
            Reply.Forecast other = forecast(engine, bars.withEvents(plus(time)));
            assertThat(other.volatility().variance())
                    .isNotEqualTo(usual.volatility().variance());
            assertThat(other).usingRecursiveComparison().isEqualTo(forecast(bars.withEvents(plus(time))));
        }
    }

    @Test
    void eventsOfOneTimeMayComeInAnyOrderAndTwice() {
        long[] times = Arrays.stream(M5.events().times())
                .flatMap(time -> LongStream.of(time, time, time))
                .toArray();
        long[] kinds = M5.events().kinds();
        MarketData bars = DATA.slice(0, RELEASE);
        Events one = Events.of(
                times,
                Arrays.stream(kinds).flatMap(kind -> LongStream.of(kind, 7, 7)).toArray());
        Events other = Events.of(
                times,
                Arrays.stream(kinds)
                        .flatMap(kind -> LongStream.of(7, kind, kind))
                        .toArray());
        assertThat(forecast(bars.withEvents(one)))
                .usingRecursiveComparison()
                .isEqualTo(forecast(bars.withEvents(other)));
    }

    @Test
    void theWireCarriesEverything() {
        MarketData bars = DATA.slice(RELEASE - 600, RELEASE)
                .withEvents(M5.events().withGroups(M5.events().kinds()))
                .withOlder(OlderBars.gather(M5.bars(), 15 * MINUTE));
        Request request = Request.Forecast.of(bars, SETTINGS);
        assertThat(RequestCodec.decode(RequestCodec.encode(new Envelope(null, true, 1000, request)))
                        .request())
                .usingRecursiveComparison()
                .isEqualTo(request);
        for (Reply reply :
                List.of(forecast(bars), new Engine().walkForward(new Request.WalkForward(bars, SETTINGS, 598)))) {
            for (boolean binary : new boolean[] {false, true}) {
                assertThat(ReplyCodec.decode(ReplyCodec.encode(null, reply, binary)))
                        .usingRecursiveComparison()
                        .isEqualTo(reply);
            }
        }
    }

    /** Any calendar on any bars, however dense, sparse, flat or short. */
    @Property(tries = 60, seed = "3")
    void multiplesAreFiniteAndNeverBelowOne(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 21 + random.nextInt(random.nextBoolean() ? 30 : 900);
        MarketData bars = random.nextBoolean() ? M5.bars().slice(0, count) : MadeUpBars.walk(count, 1, seed);
        bars = random.nextInt(4) == 0
                ? MadeUpBars.frozen(bars, 1 + random.nextInt(2) * random.nextInt(count - 1), count)
                : bars;
        bars = random.nextBoolean() ? bars.withRanges(null, null) : bars;
        long first = bars.times()[0];
        long[] times = random.longs(
                        random.nextInt(1 << random.nextInt(11)), first - HOUR, bars.times()[count - 1] + 2 * HOUR)
                .sorted()
                .toArray();
        Events events = new Events(
                times,
                random.longs(times.length, -3, 40).toArray(),
                random.longs(times.length, 0, 3).toArray());
        Reply.Forecast reply = forecast(bars.withEvents(events));
        assertThat(Arrays.stream(reply.news().multiple())).allMatch(multiple -> multiple >= 1 && multiple < 100);
        assertThat(Arrays.stream(reply.volatility().variance())).allMatch(variance -> variance > 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'times':[1,2],'eventTimes':[5,4],'eventKinds':[1,1]                   | eventTimes   | sort the events
            'times':[1,2],'eventTimes':[4,5],'eventKinds':[1]                     | eventKinds   | each of the 2 eventTimes
            'times':[1,2],'eventTimes':[4],'eventKinds':[1],'eventGroups':[]      | eventGroups  | each of the 1 eventTimes
            'times':[1,2],'eventTimes':[4]                                        | eventKinds   | is missing
            'times':[1,2],'eventKinds':[4]                                        | eventTimes   | is missing
            'times':[1,2],'eventTimes':[4],'eventKinds':[1.5]                     | eventKinds   | a whole number
            'times':[1,2],'eventTimes':[4],'eventKinds':['CPI']                   | eventKinds   | Leave that event out
            'times':[1,2],'eventTimes':[1704067200000],'eventKinds':[1]           | eventTimes   | not milliseconds
            'eventTimes':[4],'eventKinds':[1]                                     | times        | is missing
            'times':[1,2],'olderCloses':[1],'olderTimes':[1]                    | eventTimes   | is missing
            'eventTimes':[],'eventKinds':[],'olderCloses':[1]                    | olderTimes  | is missing
            'eventTimes':[],'eventKinds':[],'olderCloses':[1],'olderTimes':[1,2] | olderTimes | olderTimes must have one value
            'times':[1,2],'eventTimes':[4],'eventKinds':[1]                       | closes       | News needs at least
            """)
    void badEventsAreRefusedByName(String members, String field, String words) {
        String json = "{'op':'forecast','closes':[1,2],'volatility':{'model':'auto'}," + members + "}";
        assertRefused(
                () -> new Engine()
                        .answer(RequestCodec.decode(
                                        List.of(json.replace('\'', '"').getBytes(UTF_8)))
                                .request()),
                field,
                words);
    }

    @Test
    void soAreTooManyAndThoseWithNoVolatilityModel() {
        MarketData bars = M5.bars().slice(0, 12_000);
        long[] many = LongStream.range(0, Limits.EVENTS + 1)
                .map(i -> NewsMarket.FIRST_MONDAY + 30 * i)
                .toArray();
        long[] dense = Arrays.copyOf(many, Limits.EVENTS);
        long[] together = Arrays.stream(dense).map(time -> time - time % HOUR).toArray();
        assertThatThrownBy(() -> Events.of(many, many))
                .isInstanceOfSatisfying(
                        BarcastException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.LIMIT_EXCEEDED))
                .hasMessageStartingWith("eventTimes");
        assertRefused(
                () -> forecast(bars.withEvents(Events.of(dense, new long[dense.length]))), "eventTimes", "too many");
        assertRefused(() -> forecast(bars.withEvents(Events.of(together, dense))), "eventKinds", "different kinds");
        assertRefused(
                () -> new Engine()
                        .forecast(Request.Forecast.of(
                                DATA, SETTINGS.withVolatility(null).withReach(List.of()))),
                "volatility",
                "events need");
    }

    @Test
    void aModelsOwnFitDoesNotPassOverEventsInSilence() {
        assertRefused(() -> VolatilityModels.of(SETTINGS.volatility()).fit(DATA), "eventTimes", "Engine");
    }

    private static void assertRefused(ThrowingCallable request, String field, String words) {
        assertThatThrownBy(request)
                .isInstanceOfSatisfying(
                        BarcastException.class,
                        refusal -> assertThat(refusal.field()).isEqualTo(field))
                .hasMessageContaining(words);
    }

    /** The market's events, and payrolls at these times. */
    private static Events plus(long... times) {
        Events events = M5.events();
        List<long[]> all = Stream.concat(
                        IntStream.range(0, events.size())
                                .mapToObj(i -> new long[] {events.times()[i], events.kinds()[i]}),
                        Arrays.stream(times).mapToObj(time -> new long[] {time, Release.PAYROLLS.kind()}))
                .sorted(Comparator.comparingLong(event -> event[0]))
                .toList();
        return Events.of(
                all.stream().mapToLong(event -> event[0]).toArray(),
                all.stream().mapToLong(event -> event[1]).toArray());
    }

    private static Reply.Forecast forecast(MarketData data) {
        return forecast(new Engine(), data);
    }

    private static Reply.Forecast forecast(Engine engine, MarketData data) {
        return engine.forecast(Request.Forecast.of(data, SETTINGS));
    }

    private static double[] row(Reply.Forecast reply, ForecastSettings settings, int row) {
        return Stream.of(ResultArray.values())
                .flatMapToDouble(array -> {
                    int width = array.valuesPerRow(settings, true);
                    return Arrays.stream(array.in(reply), row * width, (row + 1) * width);
                })
                .toArray();
    }
}
