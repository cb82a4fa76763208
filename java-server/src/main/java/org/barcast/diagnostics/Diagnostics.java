package org.barcast.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barcast.badbars.Screen;
import org.barcast.numerics.Vectors;
import org.barcast.result.Diagnosis;
import org.barcast.result.Warning;
import org.barcast.series.ReturnSeries;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Checks;
import org.barcast.spec.DiagnoseSettings;
import org.barcast.spec.Limits;
import org.barcast.spec.MarketData;
import org.barcast.spec.Proxy;
import org.barcast.stationarity.Correlogram;
import org.barcast.stationarity.DickeyFuller;
import org.barcast.stationarity.Kpss;

/** Tests a series for a unit root, for autocorrelation and for long memory in its volatility, and recommends a volatility model. */
public final class Diagnostics {
    private static final int MINIMUM_RETURNS = 30;
    private static final int CORRELOGRAM_LAGS = 40;

    /** Values that differ by less than this share of their size are equal but for rounding. */
    private static final double ROUNDING = 1e-9;

    private Diagnostics() {}

    /** Uses the newest {@code window} values. The same values always give the same bits. */
    public static Diagnosis of(MarketData data, DiagnoseSettings settings) {
        boolean closes = data.closes() != null;
        int from = Math.max(0, data.size() - settings.window());
        int needed = MINIMUM_RETURNS + (closes ? 1 : 0);
        if (data.size() < needed) {
            throw BarcastException.tooFewBars("A diagnosis", needed, data.size());
        }
        Checks.count("window", settings.window(), needed, Limits.WINDOW);
        Screen screen =
                Screen.of(data.withRanges(null, null), from, data.size(), data.size(), Screen.Demand.POSITIVE, 1);
        double[] values = screen.bars().values();
        double[] returns = ReturnSeries.of(screen.bars()).returns();
        Checks.finite("returns", returns);
        double[] changes = closes ? Vectors.differences(values) : values;
        List<Warning> warnings = new ArrayList<>(screen.warnings());

        double[] proxy = Arrays.stream(returns).map(Math::abs).toArray();
        boolean constantMoves = isConstant(changes) || isConstant(returns);
        boolean degenerate = constantMoves || isConstant(proxy);
        double largest = Arrays.stream(proxy).max().orElseThrow();
        int power = settings.proxy() == Proxy.SQUARED ? 2 : 1;
        Arrays.setAll(proxy, t -> degenerate ? 0 : StrictMath.pow(proxy[t] / largest, power));
        if (degenerate) {
            warnings.add(new Warning(
                    Warning.Code.DEGENERATE_SERIES,
                    "Every move has the same size, so the tests of memory say nothing. Check the history"));
        }
        Diagnosis.Hurst hurst = null;
        if (proxy.length >= RescaledRange.MINIMUM) {
            hurst = RescaledRange.test(proxy, settings.partitions());
        } else {
            warnings.add(new Warning(
                    Warning.Code.SHORT_HISTORY,
                    "The Hurst exponent needs at least " + RescaledRange.MINIMUM + " returns; got " + proxy.length));
        }
        LogPeriodogram spectrum = new LogPeriodogram(proxy, degenerate ? 0 : power * StrictMath.log(largest));
        Diagnosis.Gph gph = spectrum.gph(settings.bandwidth());
        Correlogram correlogram = Correlogram.of(
                isConstant(changes) ? new double[changes.length] : changes,
                Math.min(CORRELOGRAM_LAGS, changes.length / 4));
        Diagnosis.Recommendation recommendation =
                degenerate ? Recommender.forConstantSize() : Recommender.of(ReturnSeries.of(returns), gph, warnings);
        return new Diagnosis(
                hurst,
                gph,
                spectrum.periodogram(settings.bandwidth()),
                DickeyFuller.test(values, 0),
                Kpss.test(values),
                correlogram.acf(),
                correlogram.pacf(),
                recommendation,
                List.copyOf(warnings));
    }

    private static boolean isConstant(double[] values) {
        return Arrays.stream(values).allMatch(value -> Math.abs(value - values[0]) <= ROUNDING * Math.abs(values[0]));
    }
}
