package org.barcast.adaptive;

import org.barcast.series.ReturnSeries;

/**
 * How far the price went in one bar. A range tells about five times as much of the variance as a return does
 * (Parkinson, 1980); without highs and lows, the absolute return stands in.
 */
final class BarRange {
    /** After a closure, the share of a bar's size that its return decides, gap and all. */
    private static final double GAP_SHARE = 0.3;

    private BarRange() {}

    static boolean hasRanges(ReturnSeries series) {
        return series.highs() != null && series.lows() != null;
    }

    /** High less low, which leaves out any gap before the bar. */
    static double highLow(ReturnSeries series, int index) {
        double[] highs = series.highs();
        double[] lows = series.lows();
        return highs == null || lows == null ? Math.abs(series.returns()[index]) : highs[index] - lows[index];
    }

    /** The size with the clock's part divided out; {@code session} and {@code gap} are those of {@link SeasonalProfile}. */
    static double adjusted(ReturnSeries series, int index, double session, double gap) {
        if (gap == 0) {
            return series.trueRange(index) / session;
        }
        double move = Math.abs(series.returns()[index]) / Math.sqrt(session * session + gap);
        return hasRanges(series) ? GAP_SHARE * move + (1 - GAP_SHARE) * highLow(series, index) / session : move;
    }
}
