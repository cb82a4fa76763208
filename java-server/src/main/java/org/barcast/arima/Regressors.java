package org.barcast.arima;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.barcast.arima.seasonal.Design;
import org.barcast.arima.seasonal.Differences;
import org.barcast.arima.seasonal.LeastSquares;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Regressor;

/** The regressors of one fit window, and the checks that their effects can be told apart. */
record Regressors(List<String> names, List<double[]> columns) {
    /** Changes within this share of a regressor's size are rounding. */
    private static final double ROUNDING = 1e-13;

    /** The values for the first {@code bars} bars. */
    static Regressors of(List<Regressor> regressors, int bars) {
        List<String> names = regressors.stream().map(Regressor::name).toList();
        return new Regressors(
                names,
                select(names, regressors, bars, "each of the " + bars + " closes").stream()
                        .map(values -> values.length == bars ? values : Arrays.copyOf(values, bars))
                        .toList());
    }

    /** The values of the named regressors, in the order of the names. Each needs so many, for the bars described. */
    static List<double[]> select(List<String> names, List<Regressor> regressors, int needed, String bars) {
        List<double[]> columns = new ArrayList<>();
        for (String name : names) {
            List<Regressor> named =
                    regressors.stream().filter(one -> one.name().equals(name)).toList();
            if (named.size() > 1) {
                throw refusal(name, "is given twice; give each regressor its own name");
            }
            int got = named.isEmpty() ? 0 : named.get(0).values().length;
            if (named.isEmpty() || got < needed) {
                throw refusal(name, "must have a value for " + bars + "; got " + got);
            }
            columns.add(named.get(0).values());
        }
        return columns;
    }

    int count() {
        return names.size();
    }

    /** Refuses a name that one of the model's own parameters may have. */
    void requireNamesOtherThan(List<String> parameters) {
        for (String name : names) {
            if (parameters.contains(name)) {
                throw refusal(name, "has the name of one of the model's own parameters. Give it another name");
            }
        }
    }

    /** Refuses a regressor that is constant or collinear as given, or that the differences make so. */
    void requireIndependent(double[] closes, Differences differences, boolean constant) {
        String stage = differences.count() == 0 ? "" : "once the model has differenced it, ";
        for (int j = 0; j < count(); j++) {
            double[] values = differences.apply(columns.get(j));
            if (isFlat(values, constant ? values[0] : 0, j)) {
                throw refusal(
                        names.get(j),
                        "is constant over the " + closes.length + " bars fitted, " + stage
                                + "so its effect cannot be measured. Leave it out, or "
                                + (stage.isEmpty() ? "fit more bars" : "use fewer differences"));
            }
        }
        int firstRegressor = constant ? 1 : 0;
        Design.of(closes, columns, differences)
                .regression(constant)
                .firstCollinear()
                .ifPresent(column -> {
                    int j = column - firstRegressor;
                    String others = names.stream().limit(j).collect(Collectors.joining(", "))
                            + (constant ? (j > 0 ? " and " : "") + "a constant" : "");
                    throw refusal(
                            names.get(j),
                            "is collinear with " + others + " over the " + closes.length + " bars fitted, " + stage
                                    + "so their effects cannot be told apart. Leave one of them out");
                });
    }

    /** Whether the differences leave each regressor something of its own, beyond a constant. */
    boolean survive(double[] closes, Differences differences) {
        for (int j = 0; j < count(); j++) {
            double[] values = differences.apply(columns.get(j));
            if (isFlat(values, values[0], j)) {
                return false;
            }
        }
        return Design.of(closes, columns, differences)
                .withConstant()
                .firstCollinear()
                .isEmpty();
    }

    /** The ordinary regression of the closes on these and a constant. */
    LeastSquares regress(double[] closes) {
        return Design.of(closes, columns, Differences.NONE).withConstant();
    }

    private boolean isFlat(double[] values, double level, int regressor) {
        double size = Arrays.stream(columns.get(regressor)).map(Math::abs).max().orElse(0);
        return Arrays.stream(values).allMatch(value -> Math.abs(value - level) <= ROUNDING * size);
    }

    private static BarcastException refusal(String name, String problem) {
        return BarcastException.badValue("regressors." + name, problem);
    }
}
