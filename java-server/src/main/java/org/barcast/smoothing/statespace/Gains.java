package org.barcast.smoothing.statespace;

/**
 * The weights in the form in which each enters the recursion linearly. With {@code P}, the next bar's share of the
 * trend, in place of the trend itself:
 *
 * <pre>
 * e = y - (S + P + I)     S += P + level e     P = damping P + slope e     I += season e
 * </pre>
 */
public record Gains(double level, double slope, double damping, double season) {
    static final int LEVEL = 0;
    static final int SLOPE = 1;
    static final int DAMPING = 2;
    static final int SEASON = 3;
    public static final int COUNT = 4;

    public double[] toArray() {
        return new double[] {level, slope, damping, season};
    }

    /**
     * Whether no error grows without end. Where one does, fitted initial states cancel the growth with hindsight, and so
     * show a low sum of squares for a model whose forecasts explode.
     *
     * <p>This is Nyquist's criterion. On the unit circle the real part of the transfer function from errors to values
     * rises with the frequency, and its imaginary part falls from one seasonal frequency to the next. The model is stable
     * if the first crosses zero before the second does.
     */
    public boolean stable(int period) {
        if (season <= 0 || slope <= 0) {
            return true;
        }
        // The squared modulus of 1 - damping z where the real part is zero.
        double modulus = slope * (1 + damping) / (2 - level - season);
        double sineSquared = (modulus - (1 - damping) * (1 - damping)) / (4 * damping);
        if (sineSquared <= 0) {
            return true;
        }
        double halfAngle = StrictMath.asin(Math.min(1, Math.sqrt(sineSquared)));
        return period * halfAngle < Math.PI
                && (level + slope * (1 - damping) / modulus) / StrictMath.tan(halfAngle)
                                + season / StrictMath.tan(period * halfAngle)
                        >= 0;
    }
}
