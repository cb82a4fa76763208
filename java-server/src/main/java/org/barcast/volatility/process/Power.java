package org.barcast.volatility.process;

/** Powers and roots, quick at the usual exponents of 2 and 1. */
public final class Power {
    private Power() {}

    static double shock(double residual, double power) {
        if (power == 2) {
            return residual * residual;
        }
        return power == 1 ? Math.abs(residual) : Math.pow(Math.abs(residual), power);
    }

    public static double deviation(double level, double power) {
        if (power == 2) {
            return Math.sqrt(level);
        }
        return power == 1 ? level : Math.pow(level, 1 / power);
    }

    public static double variance(double level, double power) {
        return power == 2 ? level : shock(deviation(level, power), 2);
    }

    /** Ends a model's name, unless the name already implies this power. */
    static String suffix(double power, double implied) {
        return power == implied ? "" : " power " + ParameterSpace.format(power);
    }
}
