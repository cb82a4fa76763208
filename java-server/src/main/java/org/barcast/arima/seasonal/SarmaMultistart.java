package org.barcast.arima.seasonal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.barcast.arima.estimation.ArmaEstimate;
import org.barcast.arima.estimation.LatinHypercubeStarts;
import org.barcast.arima.estimation.OrderGrid;
import org.barcast.arima.likelihood.ArmaOrder;

/** Fits one order, wherever its roots lie. MA terms give a likelihood many optima, so it starts from many points. */
public final class SarmaMultistart {
    /** The most starts of one kind times bars, and the fewest starts whatever the length. */
    private static final int WORK = 50_000;

    private static final int FEWEST_STARTS = 4;
    /** The slope across the unit circle is zero, so a descent can stop on it by mistake. It starts again from here. */
    private static final double RESTART_ROOT = 1.1;

    private final Design design;
    private final Descents descents;
    private final List<SarmaEstimate> optima = new ArrayList<>();

    private SarmaMultistart(Design design) {
        this.design = design;
        descents = new Descents(design, false);
    }

    public static SarmaEstimate fit(Design design, SarmaOrder order) {
        return from(design, Sarma.zero(order));
    }

    /** Ends no worse than the first start. */
    static SarmaEstimate from(Design design, Sarma first) {
        SarmaOrder order = first.order();
        SarmaMultistart search = new SarmaMultistart(design);
        search.descend(List.of(first));
        search.explore(order);
        return new Finalists(search.descents, SarmaEstimate::deviance, SarmaEstimate::succeeded)
                .winner(search.optima, order);
    }

    private void explore(SarmaOrder order) {
        ArmaOrder plain = order.plain();
        if (order.q() > 0) {
            SarmaEstimate centre = optima.get(0);
            List<ArmaEstimate> nested =
                    descents.plainOptima(centre, new OrderGrid(plain.p(), plain.q(), plain.terms(), List.of(false)));
            List<double[]> starts = new ArrayList<>();
            nested.stream().filter(optimum -> optimum.order().equals(plain)).forEach(fit -> starts.add(fit.terms()));
            starts.addAll(LatinHypercubeStarts.of(plain));
            descend(starts.stream()
                    .map(terms -> centre.model().withPlain(plain, terms))
                    .toList());
        }
        if (order.seasonalQ() > 0) {
            Sarma centre = optima.get(0).model();
            descend(LatinHypercubeStarts.of(order.seasonal()).stream()
                    .map(terms -> centre.withSeasonal(order.seasonal(), terms))
                    .toList());
        }
        descend(List.of(optima.get(0).model().withRootsBeyond(RESTART_ROOT)));
    }

    private void descend(List<Sarma> starts) {
        int most = Math.max(FEWEST_STARTS, WORK / design.size());
        for (SarmaEstimate end : descents.explore(starts.stream().limit(most).toList())) {
            if (optima.stream().noneMatch(end::isSameOptimum)) {
                optima.add(end);
            }
        }
        optima.sort(Comparator.comparingDouble(SarmaEstimate::deviance));
    }
}
