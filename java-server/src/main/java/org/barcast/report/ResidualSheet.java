package org.barcast.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.barcast.files.Formats;
import org.barcast.protocol.Reply;
import org.barcast.result.PriceResult;
import org.barcast.result.ResidualTest;
import org.barcast.result.VolatilityResult;
import org.jspecify.annotations.Nullable;

/** The tests of a fit's residuals, each with a verdict in words. */
final class ResidualSheet {
    private static final double SIGNIFICANCE = 0.05;

    private final List<List<String>> rows = new ArrayList<>();
    private final List<String> verdicts = new ArrayList<>();

    /** The one section of a forecast. */
    static Section of(Reply.Forecast reply) {
        ResidualSheet sheet = new ResidualSheet();
        if (reply.price() != null) {
            sheet.addPrice("price", reply.price());
        }
        if (reply.volatility() != null) {
            sheet.addVolatility("volatility", reply.volatility());
        }
        return sheet.section("Residual tests");
    }

    static Section of(Backtest backtest) {
        ResidualSheet sheet = new ResidualSheet();
        backtest.prices()
                .forEach(run -> sheet.addPrice(
                        run.priceName(), Objects.requireNonNull(run.reply().price())));
        backtest.volatilities()
                .forEach(run -> sheet.addVolatility(
                        run.volatilityName(), Objects.requireNonNull(run.reply().volatility())));
        return sheet.section("Residual tests of the newest fits");
    }

    private void addPrice(String model, PriceResult price) {
        add(
                "Ljung-Box",
                model,
                price.ljungBox(),
                "its errors still follow a pattern, which a higher order or a season may take up. A few wild bars can also cause this.",
                "its errors show no pattern that the model missed.");
    }

    private void addVolatility(String model, VolatilityResult volatility) {
        add(
                "Ljung-Box",
                model,
                volatility.ljungBox(),
                "the returns, scaled by their forecast deviations, still depend on earlier ones, so the mean misses a pattern.",
                "the returns, scaled by their forecast deviations, show no pattern.");
        add(
                "ARCH-LM",
                model,
                volatility.archLm(),
                "large moves still come in clusters that the model misses. Compare other models with barcast backtest.",
                "the model leaves no clusters of large moves unexplained.");
    }

    private void add(String name, String model, @Nullable ResidualTest test, String ifFailed, String ifPassed) {
        String subject = name + " on the " + model + " model";
        if (test == null) {
            verdicts.add(subject + " cannot be run: the residuals are too few, or do not vary.");
            return;
        }
        boolean failed = test.pValue() < SIGNIFICANCE;
        rows.add(List.of(
                name + ", " + model,
                Formats.fixed(test.statistic(), 2),
                String.valueOf(test.lags()),
                Formats.pValue(test.pValue()),
                failed ? "fails" : "passes"));
        verdicts.add(subject + (failed ? " fails: " + ifFailed : " passes: " + ifPassed));
    }

    private Section section(String title) {
        if (rows.isEmpty()) {
            return Section.ofText(title, verdicts);
        }
        verdicts.add("A test fails when its p-value is below 0.05, as it does by luck for one right model in twenty.");
        return Section.ofRows(
                title,
                List.of("Test", "Statistic", "Lags", "p-value", "Verdict"),
                rows,
                verdicts.toArray(String[]::new));
    }
}
