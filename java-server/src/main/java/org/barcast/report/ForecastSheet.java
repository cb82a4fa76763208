package org.barcast.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.barcast.engine.Models;
import org.barcast.files.Formats;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.result.Estimate;
import org.barcast.result.NewsResult;
import org.barcast.result.PriceResult;
import org.barcast.result.PriceSummary;
import org.barcast.result.VolatilityResult;
import org.barcast.result.VolatilitySummary;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.jspecify.annotations.Nullable;

/** A forecast and the models behind it. */
public final class ForecastSheet {
    private static final int DIGITS_WITHOUT_A_TICK = 6;
    /** Less would print as 1.00x. */
    private static final double LEAST_SHOWN_NEWS = 0.005;

    private static final ArimaOrder RANDOM_WALK = new ArimaOrder(0, 1, 0);

    private ForecastSheet() {}

    /** The {@code further} sections, of news and reach, stand between the forecasts and the models. */
    public static List<Section> of(String name, Request.Forecast request, Reply.Forecast reply, List<Section> further) {
        List<Section> sections = new ArrayList<>();
        sections.add(forecasts(name, request, reply));
        sections.addAll(further);
        if (reply.price() != null) {
            sections.add(priceModel(reply.price().summary(), request));
        }
        if (reply.volatility() != null) {
            sections.add(volatilityModel(reply.volatility().summary()));
        }
        if (request.settings().residualTests()) {
            sections.add(ResidualSheet.of(reply));
        }
        return sections;
    }

    private static Section forecasts(String name, Request.Forecast request, Reply.Forecast reply) {
        MarketData data = request.data();
        ForecastSettings settings = request.settings();
        double last = data.values()[data.size() - 1];
        int decimals = decimals(settings.tickSize(), last);
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        List<String> legend = new ArrayList<>();
        columns.put("Bars ahead", step -> String.valueOf(step + 1));
        PriceResult price = reply.price();
        if (price != null) {
            String level = Formats.level(settings.level());
            columns.put("Forecast", step -> Formats.fixed(price.rounded()[step], decimals));
            columns.put(
                    "Change",
                    step -> String.format(Locale.ROOT, "%+." + (decimals + 1) + "f", price.mean()[step] - last));
            columns.put(level + " low", step -> Formats.fixed(price.lower()[step], decimals));
            columns.put(level + " high", step -> Formats.fixed(price.upper()[step], decimals));
            legend.add("Change is from the last close, before rounding. The close should fall between low and high "
                    + level + " of the time. To see whether it did on this data, run barcast backtest.");
        }
        VolatilityResult volatility = reply.volatility();
        if (volatility != null) {
            String unit = data.closes() == null ? "" : "%";
            columns.put(
                    "Volatility",
                    step -> Formats.significant(Math.sqrt(volatility.variance()[step]), 4) + unit);
            double[] moves = volatility.priceStdDev();
            if (moves != null) {
                columns.put("Typical move", step -> Formats.fixed(moves[step], decimals));
            }
            legend.add("Volatility is the standard deviation of that one bar's return."
                    + (moves == null ? "" : " Typical move is that of the whole way there, in price units."));
        }
        NewsResult news = reply.news();
        if (news != null
                && Arrays.stream(news.multiple()).anyMatch(multiple -> Math.abs(multiple - 1) >= LEAST_SHOWN_NEWS)) {
            columns.put("News", step -> NewsSheet.multiple(news.multiple()[step]));
            legend.add("News is how many times larger events make that bar's volatility.");
        }
        List<List<String>> table = new ArrayList<>();
        table.add(List.copyOf(columns.keySet()));
        for (int i = 0; i < settings.horizon(); i++) {
            int step = i;
            table.add(
                    columns.values().stream().map(column -> column.apply(step)).toList());
        }
        String title = "Forecast for " + name
                + (data.closes() == null ? "" : ", from the close " + Formats.fixed(last, decimals))
                + (data.times() == null ? "" : " of " + Formats.time(data.times()[data.size() - 1]));
        return new Section(title, table, legend);
    }

    /** How many decimals suit prices of this size and step. */
    public static int decimals(double tickSize, double price) {
        if (tickSize > 0) {
            return Math.max(0, BigDecimal.valueOf(tickSize).stripTrailingZeros().scale());
        }
        return price == 0
                ? DIGITS_WITHOUT_A_TICK
                : Math.max(0, DIGITS_WITHOUT_A_TICK - 1 - (int) Math.floor(Math.log10(Math.abs(price))));
    }

    private static Section priceModel(PriceSummary model, Request.Forecast request) {
        ForecastSettings settings = request.settings();
        boolean explained = !request.data().regressors().isEmpty();
        List<List<String>> table = new ArrayList<>();
        model.params()
                .forEach(parameter -> table.add(List.of(parameter.name(), Formats.significant(parameter.value(), 6))));
        if (!table.isEmpty()) {
            table.add(0, List.of("Parameter", "Value"));
        }
        List<String> notes = new ArrayList<>();
        boolean seasonal =
                model.seasonalOrder() != null && !model.seasonalOrder().equals(new ArimaOrder(0, 0, 0));
        if (seasonal) {
            notes.add("The second order is the season's, which lasts " + Formats.count(model.period(), "bar") + ".");
        }
        if (explained) {
            notes.add(
                    "A regressor's value is the change in the forecast for one unit of it. The band takes the regressors' values ahead as certain.");
        }
        if (RANDOM_WALK.equals(model.order())
                && !model.constant()
                && !seasonal
                && !explained
                && isSearch(settings.price())) {
            notes.add("No pattern in these bars beats the last close, so the forecast repeats it.");
        }
        if (!explained && Models.isRobust(settings)) {
            notes.add(
                    "This is robust ARIMA, which fits the logarithm of the price. For the textbook search, add --robust false.");
        }
        notes.add("AICc " + Formats.fixed(model.aicc(), 2) + "; sum of squared errors "
                + Formats.significant(model.sse(), 6) + ".");
        return new Section(
                "Price model: " + model.name() + (model.specialCase() == null ? "" : ", " + model.specialCase()),
                table,
                notes);
    }

    private static boolean isSearch(@Nullable PriceSpec price) {
        return price != null && price.model() instanceof ArimaSpec arima && arima.order() == null;
    }

    private static Section volatilityModel(VolatilitySummary model) {
        boolean tested = model.estimates().stream().anyMatch(estimate -> estimate.stdError() != null);
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("Parameter", "Value", "Std. error", "p-value"));
        for (Estimate estimate : model.estimates()) {
            table.add(List.of(
                    estimate.name() + (estimate.onLimit() ? " (on its limit)" : ""),
                    Formats.significant(estimate.value(), 6),
                    Section.cell(estimate.stdError(), error -> Formats.significant(error, 3)),
                    Section.cell(estimate.pValue(), Formats::pValue)));
        }
        table.replaceAll(row -> tested ? row : row.subList(0, 2));
        return new Section(
                "Volatility model: " + model.name(),
                model.estimates().isEmpty() ? List.of() : table,
                List.of("Log-likelihood " + Formats.fixed(model.logLikelihood(), 2) + "; BIC "
                        + Formats.fixed(model.bic(), 2) + "."));
    }
}
