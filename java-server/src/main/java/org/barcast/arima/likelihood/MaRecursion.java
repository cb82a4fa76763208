package org.barcast.arima.likelihood;

import org.barcast.spec.Limits;

/** Divides a series by {@code ma(B)} in place. Arrays hold {@link #MARGIN} values of history on either side. */
public final class MaRecursion {
    public static final int MARGIN = Limits.ORDER;

    private MaRecursion() {}

    /** {@code x[t] -= sum ma_j x[t - j]} for rising {@code t} from {@code from} up to {@code to}. */
    public static void forwards(ArmaOrder order, double[] terms, double[] x, int from, int to) {
        run(order, terms, x, from, to - from, 1);
    }

    /** The transpose: {@code x[t] -= sum ma_j x[t + j]} for falling {@code t}. */
    static void backwards(ArmaOrder order, double[] terms, double[] x, int from, int to) {
        run(order, terms, x, to - 1, to - from, -1);
    }

    private static void run(ArmaOrder order, double[] terms, double[] x, int first, int count, int stride) {
        if (order.q() > 5) {
            plain(order, terms, x, first, count, stride);
        } else if (order.q() > 0) {
            inRegisters(order, terms, x, first, count, stride);
        }
    }

    static void plain(ArmaOrder order, double[] terms, double[] x, int first, int count, int stride) {
        for (int i = 0, t = first; i < count; i++, t += stride) {
            double value = x[t];
            for (int j = order.q(); j > 0; j--) {
                value -= terms[order.p() + j - 1] * x[t - j * stride];
            }
            x[t] = value;
        }
    }

    /** The newest value enters last, so each step waits for only one product and one difference. */
    private static void inRegisters(ArmaOrder order, double[] terms, double[] x, int first, int count, int stride) {
        double ma1 = term(order, terms, 1);
        double ma2 = term(order, terms, 2);
        double ma3 = term(order, terms, 3);
        double ma4 = term(order, terms, 4);
        double ma5 = term(order, terms, 5);
        double x1 = x[first - stride];
        double x2 = x[first - 2 * stride];
        double x3 = x[first - 3 * stride];
        double x4 = x[first - 4 * stride];
        double x5 = x[first - 5 * stride];
        for (int i = 0, t = first; i < count; i++, t += stride) {
            double value = x[t] - ma5 * x5 - ma4 * x4 - ma3 * x3 - ma2 * x2 - ma1 * x1;
            x[t] = value;
            x5 = x4;
            x4 = x3;
            x3 = x2;
            x2 = x1;
            x1 = value;
        }
    }

    private static double term(ArmaOrder order, double[] terms, int lag) {
        return lag <= order.q() ? terms[order.p() + lag - 1] : 0;
    }
}
