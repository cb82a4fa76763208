package org.barcast.numerics;

import java.util.Arrays;

/** Linear feedback: {@code y[t]} is an input plus the sum of {@code feedback[j] * y[t - 1 - j]}. */
public final class Recurrence {
    private Recurrence() {}

    /** Runs in place from the first value to the last; every value before the first is {@code before}. */
    public static void forward(double[] feedback, double before, double[] y) {
        if (feedback.length == 1) {
            double last = before;
            for (int t = 0; t < y.length; t++) {
                last = y[t] + feedback[0] * last;
                y[t] = last;
            }
            return;
        }
        for (int t = 0; t < y.length && feedback.length > 0; t++) {
            double value = y[t];
            for (int j = feedback.length - 1; j >= 0; j--) {
                value += feedback[j] * (t > j ? y[t - 1 - j] : before);
            }
            y[t] = value;
        }
    }

    /**
     * Sets {@code y[t] = constant + factor * x[t - 1] + rate * y[t - 1]} from {@code y[1]} on. Takes four steps at once,
     * so that only one product and one sum in four wait for the step before.
     */
    public static void firstOrder(double constant, double factor, double[] x, double rate, double[] y) {
        double rate2 = rate * rate;
        double last = y[0];
        int t = 1;
        for (; t < y.length - 3; t += 4) {
            double first = constant + factor * x[t - 1];
            double second = constant + factor * x[t] + rate * first;
            double third = constant + factor * x[t + 1];
            double fourth = constant + factor * x[t + 2] + rate * third;
            double middle = second + rate2 * last;
            y[t] = first + rate * last;
            y[t + 1] = middle;
            y[t + 2] = third + rate * middle;
            last = (fourth + rate2 * second) + rate2 * rate2 * last;
            y[t + 3] = last;
        }
        for (; t < y.length; t++) {
            last = constant + factor * x[t - 1] + rate * last;
            y[t] = last;
        }
    }

    /** Sets {@code y[t] = 1 + rate * y[t - 1]} from zero, doubling the part that is known at each pass. */
    public static void geometricSums(double rate, double[] y) {
        y[0] = 1;
        double power = rate;
        for (int known = 1; known < y.length; known *= 2, power *= power) {
            if (power < 0x1p-60) {
                Arrays.fill(y, known, y.length, y[known - 1]);
                return;
            }
            int count = Math.min(known, y.length - known);
            Arrays.fill(y, known, known + count, y[known - 1]);
            Vectors.addScaled(power, y, 0, y, known, count);
        }
    }

    /** The transpose of {@link #forward} from zeros: the same feedback on the input x, from the last value to the first. */
    public static void backward(double[] feedback, double[] x, double[] y) {
        if (feedback.length == 1) {
            firstOrderBackward(feedback[0], x, y);
            return;
        }
        for (int t = y.length - 1; t >= 0; t--) {
            double value = x[t];
            for (int j = Math.min(feedback.length, y.length - 1 - t) - 1; j >= 0; j--) {
                value += feedback[j] * y[t + 1 + j];
            }
            y[t] = value;
        }
    }

    /**
     * Runs each column in place from zeros, with a feedback that differs from bar to bar: {@code y[t]} passes {@code
     * feedback[j][t]} times itself on to {@code y[t + 1 + j]}.
     */
    public static void forwardVarying(double[][] feedback, double[][] columns) {
        if (feedback.length == 1) {
            for (int first = 0; first < columns.length; first += 3) {
                int last = columns.length - 1;
                firstOrderVarying(
                        feedback[0],
                        columns[first],
                        columns[Math.min(first + 1, last)],
                        columns[Math.min(first + 2, last)]);
            }
            return;
        }
        for (double[] y : columns) {
            for (int t = 1; t < y.length; t++) {
                double value = y[t];
                for (int j = Math.min(feedback.length, t) - 1; j >= 0; j--) {
                    value += feedback[j][t - 1 - j] * y[t - 1 - j];
                }
                y[t] = value;
            }
        }
    }

    /** The transpose of {@link #forwardVarying}, in place. */
    public static void backwardVarying(double[][] feedback, double[] y) {
        double[] nearest = feedback[0];
        double last = 0;
        for (int t = y.length - 1; t >= 0; t--) {
            double value = y[t];
            for (int j = 1; j < feedback.length && t + 1 + j < y.length; j++) {
                value += feedback[j][t] * y[t + 1 + j];
            }
            last = value + nearest[t] * last;
            y[t] = last;
        }
    }

    /** Three columns take no longer than one, since each step waits for the last. They may be the same array. */
    private static void firstOrderVarying(double[] rates, double[] a, double[] b, double[] c) {
        double lastA = a[0];
        double lastB = b[0];
        double lastC = c[0];
        for (int t = 1; t < rates.length; t++) {
            double rate = rates[t - 1];
            lastA = a[t] + rate * lastA;
            lastB = b[t] + rate * lastB;
            lastC = c[t] + rate * lastC;
            a[t] = lastA;
            b[t] = lastB;
            c[t] = lastC;
        }
    }

    /** Sets {@code y[start + t]} to {@code y[start]} plus the sum of the first t values of x, up to the end of y. */
    static void cumulate(double[] x, double[] y, int start) {
        int count = y.length - 1 - start;
        double last = y[start];
        int t = 0;
        for (; t < count - 1; t += 2) {
            double first = x[t];
            double both = first + x[t + 1];
            y[start + t + 1] = last + first;
            last += both;
            y[start + t + 2] = last;
        }
        if (t < count) {
            y[start + count] = last + x[t];
        }
    }

    private static void firstOrderBackward(double rate, double[] x, double[] y) {
        double rate2 = rate * rate;
        double last = 0;
        int t = y.length - 1;
        for (; t > 2; t -= 4) {
            double newest = x[t];
            double newer = x[t - 1] + rate * newest;
            double older = x[t - 2];
            double oldest = x[t - 3] + rate * older;
            double middle = newer + rate2 * last;
            y[t] = newest + rate * last;
            y[t - 1] = middle;
            y[t - 2] = older + rate * middle;
            last = (oldest + rate2 * newer) + rate2 * rate2 * last;
            y[t - 3] = last;
        }
        for (; t >= 0; t--) {
            last = x[t] + rate * last;
            y[t] = last;
        }
    }
}
