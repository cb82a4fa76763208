package org.barcast.volatility.process;

import java.util.List;
import java.util.stream.IntStream;
import org.barcast.volatility.process.ParameterSpace.Term;

/** Names for a process with p alphas, o gammas and q betas. */
final class Orders {
    private Orders() {}

    /** As in {@code (1,1,1)}; orders of zero are left out where that is customary. */
    static String label(int p, int o, int q) {
        return "(" + p + (o > 0 ? "," + o : "") + (o + q > 0 ? "," + q : "") + ")";
    }

    static String name(String letter, int lag) {
        return letter + "[" + lag + "]";
    }

    static List<String> names(String letter, int order) {
        return IntStream.rangeClosed(1, order)
                .mapToObj(lag -> name(letter, lag))
                .toList();
    }

    /** The sum of a letter's parameters, times a weight. */
    static List<Term> terms(double weight, String letter, int order) {
        return names(letter, order).stream().map(name -> new Term(weight, name)).toList();
    }
}
