package org.barcast.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.files.Formats;
import org.barcast.protocol.Request;
import org.barcast.result.Diagnosis;
import org.barcast.spec.Names;

/** The diagnostics of a series, each with what it means. */
public final class DiagnosisSheet {
    private static final int LAGS_SHOWN = 10;

    private DiagnosisSheet() {}

    public static List<Section> of(Request.Diagnose request, Diagnosis diagnosis) {
        boolean closes = request.data().closes() != null;
        int bars = Math.min(request.data().size(), request.settings().window());
        Diagnosis.Recommendation advice = diagnosis.recommendation();
        return List.of(
                Section.ofText(
                        "Recommended volatility model: " + advice.model(),
                        List.of(
                                advice.reason(),
                                "That is the choice among the classic models. To set it against auto, the default, run barcast backtest.")),
                memory(
                        diagnosis,
                        Names.option(request.settings().proxy()) + " returns, newest " + Formats.count(bars, "bar")),
                stationarity(diagnosis, closes ? "closes" : "returns"),
                correlations(diagnosis, closes ? "changes in the close" : "returns", bars));
    }

    private static Section memory(Diagnosis diagnosis, String sample) {
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("Test", "Estimate", "No memory", "Std. error", "p-value"));
        Diagnosis.Hurst hurst = diagnosis.hurst();
        if (hurst != null) {
            table.add(List.of(
                    "Hurst exponent",
                    Formats.fixed(hurst.exponent(), 3),
                    "0.5",
                    Section.UNDEFINED,
                    Formats.pValue(hurst.pValue())));
        }
        Diagnosis.Gph gph = diagnosis.gph();
        table.add(List.of(
                "GPH d",
                Formats.fixed(gph.d(), 3),
                "0",
                Formats.fixed(gph.stdError(), 3),
                Formats.pValue(gph.pValue())));
        table.add(List.of(
                "Periodogram slope",
                Formats.fixed(diagnosis.periodogram().slope(), 3),
                "0",
                Section.UNDEFINED,
                Section.UNDEFINED));
        return new Section(
                "Memory of volatility (" + sample + ")",
                table,
                List.of(
                        diagnosis.recommendation().longMemory()
                                ? "Volatility has long memory: calm and stormy spells fade slowly."
                                : "The tests do not establish long memory in volatility."));
    }

    private static Section stationarity(Diagnosis diagnosis, String series) {
        boolean adf = diagnosis.adf().stationary();
        String verdict = adf != diagnosis.kpss().stationary()
                ? "The tests disagree on whether the " + series + " return to a fixed level."
                : "The " + series + (adf ? " return to a fixed level." : " wander, with no fixed level to return to.");
        return new Section(
                "Stationarity of the " + series,
                List.of(
                        List.of("Test", "Statistic", "5% critical value", "Stationary"),
                        row("ADF", diagnosis.adf()),
                        row("KPSS", diagnosis.kpss())),
                List.of(verdict));
    }

    private static List<String> row(String name, Diagnosis.UnitRoot test) {
        return List.of(
                name,
                Formats.fixed(test.statistic(), 3),
                Formats.fixed(test.criticalValue(), 3),
                test.stationary() ? "yes" : "no");
    }

    private static Section correlations(Diagnosis diagnosis, String series, int bars) {
        int lags = Math.min(LAGS_SHOWN, Math.min(diagnosis.acf().length, diagnosis.pacf().length));
        return new Section(
                "Autocorrelation of the " + series,
                List.of(
                        row("Lag", lags, lag -> String.valueOf(lag + 1)),
                        row("ACF", lags, lag -> Formats.fixed(diagnosis.acf()[lag], 3)),
                        row("PACF", lags, lag -> Formats.fixed(diagnosis.pacf()[lag], 3))),
                List.of("Pure noise stays within +/-" + Formats.fixed(1.96 / Math.sqrt(bars), 3)
                        + " at 19 lags in 20."));
    }

    private static List<String> row(String name, int lags, IntFunction<String> cell) {
        return Stream.concat(Stream.of(name), IntStream.range(0, lags).mapToObj(cell))
                .toList();
    }
}
