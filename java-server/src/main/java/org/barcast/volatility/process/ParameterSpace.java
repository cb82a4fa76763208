package org.barcast.volatility.process;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barcast.numerics.optim.LinearConstraint;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Names;
import org.barcast.spec.Parameter;

/** The names of a model's parameters, in the order of its vector, and the linear limits on them. */
public final class ParameterSpace {
    /** How far a search stays from a limit that may not be reached. The sample is standardised, so this has no units. */
    public static final double MARGIN = 1e-8;

    /** Given parameters may miss a limit by this much, since other programs round them. */
    private static final double SLACK = 1e-6;

    private static final String FIELD = "volatility.params";

    private final List<String> names = new ArrayList<>();
    private final List<Inequality> rules = new ArrayList<>();

    /** One parameter's part in a limit. */
    record Term(double weight, String name) {}

    /** The sum of the terms is at most the bound if the side is 1, at least the bound if it is -1. */
    private record Inequality(List<Term> terms, int side, double bound, boolean strict) {}

    /** Adds a parameter that may reach its bounds, which may be infinite. */
    public void add(String name, double least, double most) {
        add(name, least, most, false);
    }

    /** Adds a parameter that must stay strictly between its bounds. */
    public void addOpen(String name, double above, double below) {
        add(name, above, below, true);
    }

    void addIntercept(String name) {
        addOpen(name, 0, Double.POSITIVE_INFINITY);
    }

    void addFree(String name) {
        names.add(name);
    }

    void keepBelow(String name, double bound) {
        rules.add(new Inequality(List.of(new Term(1, name)), 1, bound, true));
    }

    /** Narrows a parameter that is already there. */
    public void keepWithin(String name, double least, double most) {
        bound(name, least, most, false);
    }

    void atMost(double most, List<Term> terms) {
        limit(terms, 1, most);
    }

    void atLeast(double least, List<Term> terms) {
        limit(terms, -1, least);
    }

    /** An order of zero leaves nothing to limit. */
    private void limit(List<Term> terms, int side, double bound) {
        if (!terms.isEmpty()) {
            rules.add(new Inequality(terms, side, bound, false));
        }
    }

    public List<String> names() {
        return List.copyOf(names);
    }

    public List<LinearConstraint> constraints() {
        List<LinearConstraint> constraints = new ArrayList<>();
        for (Inequality rule : rules) {
            double[] weights = new double[names.size()];
            rule.terms.forEach(term -> weights[names.indexOf(term.name)] = rule.side * term.weight);
            constraints.add(new LinearConstraint(weights, rule.side * rule.bound - (rule.strict ? MARGIN : 0)));
        }
        return List.copyOf(constraints);
    }

    /** Puts given parameters in order. Refuses any that is unknown, repeated, missing or beyond a limit. */
    public double[] read(String model, List<Parameter> given) {
        String wanted = model + " takes all of " + String.join(", ", names);
        double[] values = new double[names.size()];
        Arrays.fill(values, Double.NaN);
        for (Parameter parameter : given) {
            int index = names.indexOf(parameter.name());
            if (index < 0) {

                throw new BarcastException(
                        ErrorCode.UNKNOWN_FIELD,
                        FIELD + "." + Names.excerpt(parameter.name()),
                        FIELD + " has no " + Names.quote(parameter.name()) + ": " + wanted);
            }
            if (!Double.isNaN(values[index])) {
                throw BarcastException.badValue(FIELD + "." + parameter.name(), "is given twice");
            }
            values[index] = parameter.value();
        }
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                String field = FIELD + "." + names.get(i);
                throw new BarcastException(ErrorCode.MISSING_FIELD, field, field + " is missing: " + wanted);
            }
        }
        rules.forEach(rule -> check(rule, values));
        return values;
    }

    static String format(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(7)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 12 ? rounded.toString() : rounded.toPlainString();
    }

    private void add(String name, double lower, double upper, boolean strict) {
        names.add(name);
        bound(name, lower, upper, strict);
    }

    private void bound(String name, double lower, double upper, boolean strict) {
        List<Term> alone = List.of(new Term(1, name));
        if (Double.isFinite(lower)) {
            rules.add(new Inequality(alone, -1, lower, strict));
        }
        if (Double.isFinite(upper)) {
            rules.add(new Inequality(alone, 1, upper, strict));
        }
    }

    private void check(Inequality rule, double[] values) {
        double sum = 0;
        for (Term term : rule.terms) {
            sum += term.weight * values[names.indexOf(term.name)];
        }
        double excess = rule.side * (sum - rule.bound);
        if (rule.strict ? excess < 0 : excess <= SLACK) {
            return;
        }
        String relation =
                rule.side > 0 ? (rule.strict ? "below " : "at most ") : (rule.strict ? "above " : "at least ");
        String demand = relation + format(rule.bound) + "; got " + format(sum);
        throw rule.terms.size() == 1
                ? BarcastException.badValue(FIELD + "." + rule.terms.get(0).name, "must be " + demand)
                : BarcastException.badValue(FIELD, "must keep " + formula(rule.terms) + " " + demand);
    }

    private static String formula(List<Term> terms) {
        StringBuilder text = new StringBuilder();
        for (Term term : terms) {
            text.append(term.weight < 0 ? " - " : text.isEmpty() ? "" : " + ");
            text.append(Math.abs(term.weight) == 1 ? "" : format(Math.abs(term.weight)) + " ");
            text.append(term.name);
        }
        return text.toString();
    }
}
