package org.barcast.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.barcast.engine.Engine;
import org.barcast.protocol.Request;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Bands;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.NaiveSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.Transform;
import org.barcast.spec.VolatilitySpec;
import org.jspecify.annotations.Nullable;

/**
 * Models compared on the same bars.
 *
 * @param prices each price model, with the first volatility model
 * @param volatilities each volatility model, with the first price model
 * @param benchmark the last close, with a constant variance and a band of constant width
 * @param reach of the first volatility model; null if it was not scored
 * @param news null without a calendar
 * @param caveats what the verdict must add
 */
public record Backtest(
        List<BacktestRun> prices,
        List<BacktestRun> volatilities,
        BacktestRun benchmark,
        @Nullable ReachBacktest reach,
        @Nullable NewsBacktest news,
        List<String> caveats) {
    /** What to run. Runs that share a model share its fits through the engine's cache. */
    public record Plan(
            MarketData data,
            int from,
            ForecastSettings shared,
            List<PriceSpec> prices,
            List<VolatilitySpec> volatilities) {
        /** How many forecast rows {@link #run} reports as done in all. */
        public long rows() {
            return (long) runs().size() * (data.size() - from);
        }

        public Backtest run(Engine engine, IntConsumer rowsJustDone) {
            Map<ForecastSettings, BacktestRun> trials = new HashMap<>();
            for (ForecastSettings settings : runs()) {
                Request.WalkForward request = new Request.WalkForward(dataFor(settings), settings, from);
                trials.put(settings, new BacktestRun(request, engine.walkForward(request, rowsJustDone)));
            }
            Function<ForecastSettings, BacktestRun> trial = settings -> Objects.requireNonNull(trials.get(settings));
            return new Backtest(
                    priceRuns().map(trial).toList(),
                    volatilityRuns().map(trial).toList(),
                    trial.apply(benchmark()),
                    null,
                    null,
                    List.of());
        }

        /** The first price model with the first volatility model. */
        public ForecastSettings lead() {
            return shared.withPrice(prices.isEmpty() ? null : prices.get(0))
                    .withVolatility(volatilities.isEmpty() ? null : volatilities.get(0));
        }

        /** The run whose news is scored: the first whose model uses a calendar, or else the lead, which then warns. */
        public ForecastSettings newsLead() {
            return volatilityRuns().filter(Plan::usesNews).findFirst().orElse(lead());
        }

        public static boolean usesNews(ForecastSettings settings) {
            VolatilitySpec volatility = settings.volatility();
            return volatility != null && (volatility.model().equals(VolatilitySpec.AUTO) || volatility.seasonal());
        }

        /** The bars, with the events and the regressors only for the models that take them. */
        public MarketData dataFor(ForecastSettings settings) {
            MarketData bars = usesNews(settings) || settings.equals(newsLead()) ? data : data.withEvents(null);
            return settings.price() != null && settings.price().model() instanceof ArimaSpec
                    ? bars
                    : bars.withRegressors(List.of());
        }

        private List<ForecastSettings> runs() {
            return Stream.of(priceRuns(), volatilityRuns(), Stream.of(benchmark()))
                    .flatMap(runs -> runs)
                    .distinct()
                    .toList();
        }

        private Stream<ForecastSettings> priceRuns() {
            return prices.stream().map(lead()::withPrice);
        }

        private Stream<ForecastSettings> volatilityRuns() {
            return volatilities.stream().map(lead()::withVolatility);
        }

        private ForecastSettings benchmark() {
            // In logs the band is constant in percent, as the volatility models' returns are.
            boolean positive = Arrays.stream(data.values()).allMatch(close -> close > 0);
            PriceSpec naive = new PriceSpec(new NaiveSpec(), positive ? Transform.LOG : Transform.NONE, Bands.MODEL);
            return shared.withPrice(prices.isEmpty() ? null : naive)
                    .withVolatility(volatilities.isEmpty() ? null : VolatilitySpec.of("constant"))
                    .withReach(List.of());
        }
    }

    public Backtest withReach(ReachBacktest scored) {
        return new Backtest(prices, volatilities, benchmark, scored, news, caveats);
    }

    public Backtest withNews(NewsBacktest scored) {
        return new Backtest(prices, volatilities, benchmark, reach, scored, caveats);
    }

    public Backtest withCaveats(List<String> sentences) {
        return new Backtest(prices, volatilities, benchmark, reach, news, sentences);
    }

    /** Each run once, the benchmark last. */
    public List<BacktestRun> trials() {
        return Stream.of(prices, volatilities, List.of(benchmark))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** The runs whose bands are compared: one for each volatility model, or without any, one for each price model. */
    List<BacktestRun> bands() {
        return prices.isEmpty() || volatilities.isEmpty() ? prices : volatilities;
    }

    String bandName(BacktestRun trial) {
        if (trial.equals(benchmark)) {
            return "constant width";
        }
        PriceSpec price = Objects.requireNonNull(trial.request().settings().price());
        return volatilities.isEmpty() || price.bands() == Bands.MODEL
                ? trial.priceName()
                : trial.priceName() + " + " + trial.volatilityName();
    }
}
