package org.barcast.volatility.process;

import java.util.List;
import java.util.Optional;

/**
 * How the level follows past shocks. The first parameter is the intercept, if there is one; the others have no units. To add a process, implement {@link RecursiveProcess}, or this for exact derivatives,
 * and register it in {@link Processes}.
 */
public interface VarianceProcess {
    /** As in {@code GARCH}. */
    String family();

    /** As in {@code GARCH(1,1)}. */
    default String name() {
        return family();
    }

    default double power() {
        return 2;
    }

    /** The fewest returns to which it is fitted. */
    default int minimumReturns() {
        return 50;
    }

    /** Whether {@link ProcessState#expect} gives the forecast. */
    default boolean hasAnalyticForecast() {
        return power() == 2;
    }

    /** The power of its size at which a small residual moves the level. Below 2 that makes a kink, or nearly one. */
    default double kinkPower(double[] params) {
        return power();
    }

    default boolean hasIntercept() {
        return true;
    }

    /** Parameters that hold the level constant, at one if there is an intercept. The last may be left out as zeros. */
    default double[] constantLevel() {
        return new double[] {1};
    }

    /** The intercept of the same process for returns multiplied by {@code scale}. It must be linear in the old one. */
    default double rescaledIntercept(double[] params, double scale) {
        return params[0] * Power.shock(scale, power());
    }

    /** The backcast that leads to a level equal to itself. Beyond a persistence of 0.999 there is none to speak of. */
    default double unconditionalLevel(double[] params) {
        double base = stateAfter(params, Sample.empty(0)).level();
        double persistence = stateAfter(params, Sample.empty(base)).level() / base - 1;
        return base / (1 - Math.min(persistence, 0.999));
    }

    /** Adds the parameters and their limits. */
    void declare(ParameterSpace space);

    /** Adds limits that bind a fit, but not given parameters. */
    default void limitSearch(ParameterSpace space) {}

    /** The same process with a narrower search, in which no fit is unstable. Empty if it needs none. */
    default Optional<VarianceProcess> withTighterLimits() {
        return Optional.empty();
    }

    /**
     * Points within the limits from which to search, in one group for each region where the likelihood may have a maximum
     * of its own. The search starts from the best point of every group.
     *
     * @param shock the mean shock, with which each point should hold the level near one
     */
    List<List<double[]>> starts(double shock);

    /** The far ends of any flat ridge through these parameters. Each may lie under a maximum of its own. */
    default List<RidgeEnd> ridgeEnds(double[] params) {
        return List.of();
    }

    /** A point within the limits, and which of its parameters tells how far along the ridge it is. */
    record RidgeEnd(double[] params, int along) {}

    /** Prepares to run over a sample many times; the shocks change in place between runs. */
    Recursion recursion(Shocks shocks);

    /** A quicker likeness of {@link #recursion}, good enough to tell where the likelihood's maxima are. */
    default Recursion approximateRecursion(Shocks shocks) {
        return recursion(shocks);
    }

    /** The state after a sample, which may be empty. A process that bounds its levels corrects the sample's. */
    ProcessState stateAfter(double[] params, Sample sample);

    /**
     * A sample that has been run through.
     *
     * @param backcast stands for shocks and levels before it
     * @param downsideShare the part of the variance that the distribution puts below zero
     */
    record Sample(double[] residuals, double[] levels, double backcast, double downsideShare) {
        public static Sample empty(double backcast) {
            return new Sample(new double[0], new double[0], backcast, 0.5);
        }
    }

    /** The process over a whole sample. Methods are called in this order, with the same parameters. For one thread. */
    interface Recursion {
        void levels(double[] params, double[] levels);

        /** The derivative of the levels by each parameter of the mean, then by each of the process's own. */
        double[][] jacobian(double[] params, double[] levels);

        /** Adds the second derivatives of the weighted sum of levels, in the upper triangle.  */
        void addHessian(double[] params, double[][] jacobian, double[] weights, double[][] hessian);
    }

    /** The process bar by bar. */
    interface ProcessState {
        /** The level of the coming bar. */
        double level();

        /** Moves on by a bar with this residual. */
        void observe(double residual);

        /** Moves on by a bar whose residual is unknown and has this variance. Only at power 2. */
        void expect(double variance);

        ProcessState copy();

        /** A copy that will observe random residuals, not the market's. */
        default ProcessState future() {
            return copy();
        }
    }
}
