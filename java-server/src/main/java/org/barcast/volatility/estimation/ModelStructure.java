package org.barcast.volatility.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.barcast.numerics.optim.LinearConstraint;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.MeanKind;
import org.barcast.spec.Parameter;
import org.barcast.volatility.distribution.Distribution;
import org.barcast.volatility.process.MeanEquation;
import org.barcast.volatility.process.ParameterSpace;
import org.barcast.volatility.process.VarianceProcess;

/** The three parts of a model, and the map from a parameter vector to each of them. */
public record ModelStructure(
        MeanEquation mean,
        VarianceProcess process,
        Distribution distribution,
        List<String> names,
        List<LinearConstraint> constraints) {
    public static ModelStructure of(MeanEquation mean, VarianceProcess process, Distribution distribution) {
        ParameterSpace space = space(mean, process, distribution);
        process.limitSearch(space);
        return new ModelStructure(mean, process, distribution, space.names(), space.constraints());
    }

    private static ParameterSpace space(MeanEquation mean, VarianceProcess process, Distribution distribution) {
        ParameterSpace space = new ParameterSpace();
        mean.declare(space);
        process.declare(space);
        distribution.declare(space);
        return space;
    }

    /** The same parameters within the process's tighter limits, if it has any. */
    public Optional<ModelStructure> withTighterLimits() {
        return process.withTighterLimits().map(tighter -> {
            ParameterSpace space = space(mean, tighter, distribution);
            tighter.limitSearch(space);
            distribution.limitTails(space);
            return new ModelStructure(mean, tighter, distribution, names, space.constraints());
        });
    }

    public int size() {
        return names.size();
    }

    ModelStructure withoutMean() {
        int means = mean.size();
        List<LinearConstraint> shorter = new ArrayList<>();
        constraints.forEach(limit ->
                shorter.add(new LinearConstraint(Arrays.copyOfRange(limit.weights(), means, size()), limit.bound())));
        return new ModelStructure(
                MeanEquation.of(MeanKind.ZERO, List.of()),
                process,
                distribution,
                names.subList(means, size()),
                shorter);
    }

    /** The limits, and a floor under the intercept if that is positive. */
    List<LinearConstraint> constraints(double leastIntercept) {
        List<LinearConstraint> all = new ArrayList<>(constraints);
        if (leastIntercept > 0) {
            all.add(LinearConstraint.atLeast(size(), mean.size(), leastIntercept));
        }
        return all;
    }

    /** False for the intercept of a log variance, which takes either sign and so needs no floor. */
    public boolean hasPositiveIntercept() {
        return process.hasIntercept()
                && constraints.stream().anyMatch(limit -> limit.weights()[mean.size()] < 0 && limit.bound() < 0);
    }

    void floorIntercept(double[] point, double least) {
        if (hasPositiveIntercept()) {
            point[mean.size()] = Math.max(point[mean.size()], least);
        }
    }

    /** Puts given parameters in order, and checks them against the limits. */
    public double[] read(List<Parameter> given) {
        return space(mean, process, distribution).read(process.name(), given);
    }

    /** Whether the level depends on the past at all. */
    public boolean hasMemory() {
        return firstShape() - mean.size() > (process.hasIntercept() ? 1 : 0);
    }

    /** Whether the likelihood has a kink, or nearly one, wherever the mean makes a residual zero. */
    boolean kinked(double[] point) {
        return mean.size() > 0 && (kinkPower(point) < 2 || distribution.hasCusp());
    }

    double kinkPower(double[] point) {
        return process.kinkPower(processParams(point));
    }

    public BarcastException failure(String problem) {
        return new BarcastException(
                ErrorCode.FIT_FAILED,
                "volatility",
                process.name() + " " + problem + ". Check the prices and any params");
    }

    int firstShape() {
        return size() - distribution.start().length;
    }

    public double[] processParams(double[] point) {
        return Arrays.copyOfRange(point, mean.size(), firstShape());
    }

    public Distribution.Density density(double[] point) {
        return distribution.at(Arrays.copyOfRange(point, firstShape(), size()));
    }

    /** Joins the parameters with the distribution's starting shape. The process's last ones may be left out as zeros. */
    public double[] start(double[] meanParams, double[] processParams) {
        double[] point = Arrays.copyOf(meanParams, size());
        System.arraycopy(processParams, 0, point, meanParams.length, processParams.length);
        double[] shape = distribution.start();
        System.arraycopy(shape, 0, point, firstShape(), shape.length);
        return point;
    }
}
