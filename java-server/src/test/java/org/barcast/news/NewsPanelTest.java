package org.barcast.news;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.barcast.engine.Engine;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.Warning;
import org.barcast.spec.Events;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.NaiveSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.Panel;
import org.barcast.testing.RealData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scores a real calendar on real prices, and prints the rows of the table in docs/news.md. */
class NewsPanelTest {
    private static final double WORST_LOSS = 0.005;

    /** Random events lie up to this many quarters of an hour from the real ones. */
    private static final int SCATTER = 1000;

    private record Event(long time, String currency, String name) {}

    @ParameterizedTest
    @CsvSource({"M15, 0.022", "H1, 0.030", "H4, 0.02", "D1, 0"})
    void newsPaysAndRandomEventsCostNextToNothing(Panel.Timeframe timeframe, double leastGain) throws IOException {
        List<Event> calendar = calendar();
        DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
        DoubleSummaryStatistics randomGains = new DoubleSummaryStatistics();
        DoubleSummaryStatistics heldWithout = new DoubleSummaryStatistics();
        DoubleSummaryStatistics held = new DoubleSummaryStatistics();
        for (Panel.Series series :
                Panel.all().stream().filter(one -> one.timeframe() == timeframe).toList()) {
            Random random = new Random(series.symbol().hashCode());
            Events events = events(calendar, series.symbol(), time -> time);
            Events scattered =
                    events(calendar, series.symbol(), time -> time + 900L * random.nextInt(-SCATTER, SCATTER));
            Reply.Forecast without = walk(series, series.bars());
            Reply.Forecast with = walk(series, series.bars().withEvents(events));
            Reply.Forecast misled = walk(series, series.bars().withEvents(scattered));
            gains.accept(without.score().qlike() - with.score().qlike());
            randomGains.accept(without.score().qlike() - misled.score().qlike());
            newsBars(series, events).forEach(bar -> {
                heldWithout.accept(holds(series, without, bar));
                held.accept(holds(series, with, bar));
            });
            assertThat(with.warnings()).extracting(Warning::code).doesNotContain(Warning.Code.NEWS_OFFSET);
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %.4f | %.4f | %.4f | %d | %.1f%% | %.1f%% |%n",
                timeframe,
                gains.getAverage(),
                gains.getMin(),
                randomGains.getMin(),
                held.getCount(),
                100 * heldWithout.getAverage(),
                100 * held.getAverage());
        assertThat(gains.getAverage()).isGreaterThanOrEqualTo(leastGain);
        assertThat(Math.min(gains.getMin(), randomGains.getMin())).isGreaterThanOrEqualTo(-WORST_LOSS);
        assertThat(held.getAverage()).isBetween(0.93, 0.97);
    }

    /** Read here, so that the score does not lean on the product's reader. The bars' clock is New York's plus seven hours. */
    private static List<Event> calendar() throws IOException {
        return Files.readAllLines(RealData.path("data/calendar.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", 4))
                .filter(row -> !row[0].contains("23:59:59"))
                .map(row -> new Event(
                        OffsetDateTime.parse(row[0])
                                .atZoneSameInstant(ZoneId.of("America/New_York"))
                                .toLocalDateTime()
                                .plusHours(7)
                                .toEpochSecond(ZoneOffset.UTC),
                        row[1],
                        row[3]))
                .toList();
    }

    private static Events events(List<Event> calendar, String symbol, LongUnaryOperator move) {
        List<Event> own = calendar.stream()
                .filter(event -> event.currency().equals("USD") || symbol.contains(event.currency()))
                .map(event -> new Event(move.applyAsLong(event.time()), event.currency(), event.name()))
                .sorted(Comparator.comparingLong(Event::time))
                .toList();
        return new Events(
                own.stream().mapToLong(Event::time).toArray(),
                own.stream()
                        .mapToLong(event -> (event.currency() + event.name()).hashCode())
                        .toArray(),
                own.stream().mapToLong(event -> event.currency().hashCode()).toArray());
    }

    private static Reply.Forecast walk(Panel.Series series, MarketData data) {
        ForecastSettings settings = ForecastSettings.defaults()
                .withPrice(PriceSpec.of(new NaiveSpec()))
                .withVolatility(VolatilitySpec.of(VolatilitySpec.AUTO))
                .withRefit(series.timeframe().refit());
        return new Engine().walkForward(new Request.WalkForward(data, settings, series.from()));
    }

    private static IntStream newsBars(Panel.Series series, Events events) {
        long[] times = series.bars().times();
        long step = IntStream.range(1, times.length)
                .mapToLong(bar -> times[bar] - times[bar - 1])
                .min()
                .orElseThrow();
        Releases releases = new Releases(events);
        return IntStream.range(series.from(), times.length)
                .filter(bar -> !releases.moments(times[bar], times[bar] + step).isEmpty());
    }

    private static double holds(Panel.Series series, Reply.Forecast reply, int bar) {
        double close = series.bars().closes()[bar];
        int row = bar - series.from();
        return reply.price().lower()[row] <= close && close <= reply.price().upper()[row] ? 1 : 0;
    }
}
