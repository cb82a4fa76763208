package org.barcast.arima.seasonal;

import java.util.Arrays;
import org.barcast.arima.estimation.ArmaEstimate;
import org.barcast.arima.likelihood.ArmaOrder;
import org.barcast.arima.likelihood.Roots;

/**
 * A multiplicative seasonal ARMA model.
 *
 * @param terms the AR, MA, seasonal AR and seasonal MA terms, in this order and with R's signs
 */
public record Sarma(SarmaOrder order, double[] terms) {
    /** White noise, with every term at zero. */
    static Sarma zero(SarmaOrder order) {
        return new Sarma(order, new double[order.terms()]);
    }

    public double[] ar() {
        return Arrays.copyOf(terms, order.p());
    }

    public double[] ma() {
        return Arrays.copyOfRange(terms, order.p(), order.plain().terms());
    }

    public double[] seasonalAr() {
        return Arrays.copyOf(seasonalTerms(), order.seasonalP());
    }

    public double[] seasonalMa() {
        return Arrays.copyOfRange(terms, terms.length - order.seasonalQ(), terms.length);
    }

    /** Both AR factors multiplied out. */
    public double[] arPolynomial(int period) {
        return LagPolynomials.product(LagPolynomials.of(-1, ar()), LagPolynomials.of(-1, seasonalAr()), period);
    }

    /** Both MA factors multiplied out. */
    public double[] maPolynomial(int period) {
        return LagPolynomials.product(LagPolynomials.of(1, ma()), LagPolynomials.of(1, seasonalMa()), period);
    }

    /** Seasonal roots are not held to this: one on the unit circle is how a model says that the season never changes. */
    public boolean admissible() {
        return Roots.beyond(ArmaEstimate.LEAST_ROOT, terms, order.plain());
    }

    double[] plainTerms() {
        return Arrays.copyOf(terms, order.plain().terms());
    }

    double[] seasonalTerms() {
        return Arrays.copyOfRange(terms, order.plain().terms(), terms.length);
    }

    Sarma withPlain(ArmaOrder plain, double[] plainTerms) {
        return joined(plain, plainTerms, order.seasonal(), seasonalTerms());
    }

    Sarma withSeasonal(ArmaOrder seasonal, double[] seasonalTerms) {
        return joined(order.plain(), plainTerms(), seasonal, seasonalTerms);
    }

    /** The nearest model of another order: terms are cut off, or added as zeros. */
    Sarma resized(SarmaOrder other) {
        return new Sarma(
                other,
                concat(
                        concat(Arrays.copyOf(ar(), other.p()), Arrays.copyOf(ma(), other.q())),
                        concat(
                                Arrays.copyOf(seasonalAr(), other.seasonalP()),
                                Arrays.copyOf(seasonalMa(), other.seasonalQ()))));
    }

    /** The same model with one more seasonal term of each kind: both seasonal factors times {@code 1 - root B^period}. */
    Sarma withCommonSeasonalFactor(double root) {
        double[] factor = {1, -root};
        double[] ar = LagPolynomials.product(LagPolynomials.of(-1, seasonalAr()), factor, 1);
        double[] ma = LagPolynomials.product(LagPolynomials.of(1, seasonalMa()), factor, 1);
        return withSeasonal(
                new ArmaOrder(ar.length - 1, ma.length - 1, false),
                concat(Arrays.stream(ar).skip(1).map(term -> -term).toArray(), Arrays.copyOfRange(ma, 1, ma.length)));
    }

    /** With every MA root inside the unit circle mirrored to the outside, which keeps the likelihood. */
    Sarma invertible() {
        return new Sarma(
                order,
                concat(
                        Roots.invertible(plainTerms(), order.plain()),
                        Roots.invertible(seasonalTerms(), order.seasonal())));
    }

    /** With the roots of each factor moved out, in steps of {@code step}, until all lie beyond that modulus. */
    Sarma withRootsBeyond(double step) {
        return new Sarma(
                order,
                concat(beyond(step, plainTerms(), order.plain()), beyond(step, seasonalTerms(), order.seasonal())));
    }

    private static double[] beyond(double step, double[] factor, ArmaOrder order) {
        double[] moved = factor;
        while (!Roots.beyond(step, moved, order)) {
            moved = Roots.scaled(step, moved, order);
        }
        return moved;
    }

    private Sarma joined(ArmaOrder plain, double[] plainTerms, ArmaOrder seasonal, double[] seasonalTerms) {
        return new Sarma(
                new SarmaOrder(plain.p(), plain.q(), seasonal.p(), seasonal.q(), order.constant()),
                concat(plainTerms, seasonalTerms));
    }

    private static double[] concat(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
