package org.barcast.arima.seasonal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.barcast.arima.estimation.ArmaEstimate;
import org.barcast.arima.estimation.LatinHypercubeStarts;
import org.barcast.arima.estimation.OrderGrid;
import org.barcast.arima.likelihood.ArmaOrder;

/** Fits one order, wherever its roots lie. MA terms give a likelihood many optima, so it starts from many points. */
public final class SarmaMultistart {
    private static final Comparator<SarmaEstimate> LIKELIEST_FIRST =
            Comparator.comparingDouble(SarmaEstimate::deviance);
    /** The most starts of one kind times bars, and the fewest starts whatever the length. */
    private static final int WORK = 50_000;

    private static final int FEWEST_STARTS = 4;
    /** An optimum of the factored deviance that lies further behind is not finished. */
    private static final double NEAR = 4;

    private static final int FINALISTS = 6;
    private static final double SAME_OPTIMUM = 0.02;
    /** The slope across the unit circle is zero, so a descent can stop on it by mistake. It starts again from here. */
    private static final double RESTART_ROOT = 1.1;

    private final Design design;
    private final Descents descents;
    private final List<SarmaEstimate> ends = new ArrayList<>();

    private SarmaMultistart(Design design) {
        this.design = design;
        descents = new Descents(design, false);
    }

    public static SarmaEstimate fit(Design design, SarmaOrder order) {
        SarmaMultistart search = new SarmaMultistart(design);
        search.explore(order);
        return search.finish(order);
    }

    private void explore(SarmaOrder order) {
        descend(List.of(Sarma.zero(order)));
        ArmaOrder plain = order.plain();
        if (order.q() > 0) {
            SarmaEstimate centre = ends.get(0);
            List<ArmaEstimate> optima =
                    descents.plainOptima(centre, new OrderGrid(plain.p(), plain.q(), plain.terms(), List.of(false)));
            List<double[]> starts = new ArrayList<>();
            optima.stream().filter(optimum -> optimum.order().equals(plain)).forEach(fit -> starts.add(fit.terms()));
            starts.addAll(LatinHypercubeStarts.of(plain));
            descend(starts.stream()
                    .map(terms -> centre.model().withPlain(plain, terms))
                    .toList());
        }
        if (order.seasonalQ() > 0) {
            Sarma centre = ends.get(0).model();
            descend(LatinHypercubeStarts.of(order.seasonal()).stream()
                    .map(terms -> centre.withSeasonal(order.seasonal(), terms))
                    .toList());
        }
        descend(List.of(ends.get(0).model().withRootsBeyond(RESTART_ROOT)));
    }

    private void descend(List<Sarma> starts) {
        int most = Math.max(FEWEST_STARTS, WORK / design.size());
        ends.addAll(descents.explore(starts.stream().limit(most).toList()));
        ends.sort(LIKELIEST_FIRST);
    }

    private SarmaEstimate finish(SarmaOrder order) {
        List<SarmaEstimate> finalists = new ArrayList<>();
        int most = Math.max(1, Math.min(FINALISTS, descents.exactIterations(order) / FINALISTS));
        double last = Double.NEGATIVE_INFINITY;
        for (SarmaEstimate end : ends) {
            if (finalists.size() < most
                    && end.deviance() > last + SAME_OPTIMUM
                    && end.deviance() < ends.get(0).deviance() + NEAR) {
                finalists.add(end);
                last = end.deviance();
            }
        }
        return descents.polish(Collections.min(descents.finish(finalists), LIKELIEST_FIRST));
    }
}
