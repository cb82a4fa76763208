package org.barcast.volatility.distribution;

/** A function of nu (n) and lambda (l) with its first and second derivatives, for automatic differentiation. */
record Jet(double value, double n, double l, double nn, double nl, double ll) {
    Jet times(Jet o) {
        return new Jet(
                value * o.value,
                n * o.value + value * o.n,
                l * o.value + value * o.l,
                nn * o.value + 2 * n * o.n + value * o.nn,
                nl * o.value + n * o.l + l * o.n + value * o.nl,
                ll * o.value + 2 * l * o.l + value * o.ll);
    }

    Jet plus(double factor, Jet o) {
        return new Jet(
                value + factor * o.value,
                n + factor * o.n,
                l + factor * o.l,
                nn + factor * o.nn,
                nl + factor * o.nl,
                ll + factor * o.ll);
    }

    /** Applies a function that has this value, slope and curvature here. */
    Jet compose(double f, double slope, double secondDerivative) {
        return new Jet(
                f,
                slope * n,
                slope * l,
                slope * nn + secondDerivative * n * n,
                slope * nl + secondDerivative * n * l,
                slope * ll + secondDerivative * l * l);
    }
}
