package org.barcast.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barcast.files.Formats;
import org.barcast.protocol.Request;
import org.barcast.result.ReachResult;
import org.barcast.scoring.BarRanges;
import org.barcast.spec.MarketData;

/** A forecast's reach, in a trader's words. */
public final class ReachSheet {
    /** A window holds too few such moves to tell smaller chances apart. */
    private static final double RARE = 0.001;

    private final MarketData data;
    private final int bars;
    private final double close;
    private final int decimals;

    public ReachSheet(Request.Forecast request) {
        data = request.data();
        bars = request.settings().horizon();
        close = data.values()[data.size() - 1];
        decimals = ForecastSheet.decimals(request.settings().tickSize(), close);
    }

    /** Those of the whole horizon. */
    public Section levels(List<Double> probabilities, ReachResult reach) {
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("Chance", "Low stays above", "Distance", "High stays below", "Distance"));
        List<Double> rising = probabilities.stream().distinct().sorted().toList();
        int lastStep = (bars - 1) * probabilities.size();
        for (double probability : rising) {
            int level = lastStep + probabilities.indexOf(probability);
            double low = reach.low()[level];
            double high = reach.high()[level];
            table.add(List.of(
                    Formats.level(probability), price(low), price(close - low), price(high), price(high - close)));
        }
        double example = rising.get(rising.size() / 2);
        int level = lastStep + probabilities.indexOf(example);
        String stops = "Each side counts by itself: the price should stay above " + price(reach.low()[level]) + " for "
                + (bars == 1 ? "the whole bar " : "all " + bars + " bars ") + Formats.level(example)
                + " of the time, so a stop there is hit the rest of the time. The spread is not counted.";
        return new Section("Reach " + within(), table, List.of(stops, trueRange(reach.trueRange())));
    }

    public Section touch(Touch touch) {
        String target = Formats.exact(touch.price());
        if (touch.price() == close) {
            return Section.ofText("Touch", List.of(target + " is the last close, so it is touched already."));
        }
        String chance = touch.chance() < RARE
                ? "less than " + Formats.percent(RARE)
                : touch.chance() > 1 - RARE
                        ? "more than " + Formats.percent(1 - RARE)
                        : Formats.percent(touch.chance());
        return Section.ofText(
                "Touch",
                List.of("The chance that the price " + (touch.price() > close ? "rises" : "falls") + " to " + target
                        + " " + within() + " is " + chance + "."));
    }

    private String trueRange(double[] expected) {
        return "The next bar's expected true range is " + price(expected[0])
                + (bars == 1
                        ? ""
                        : ", and the mean of the next " + bars + " is "
                                + price(Arrays.stream(expected).sum() / bars))
                + ". " + ReachBacktest.ATR + " stands at " + price(new BarRanges(data).atrBefore(data.size())) + ".";
    }

    private String within() {
        return "within the next " + (bars == 1 ? "bar" : Formats.count(bars, "bar"));
    }

    private String price(double value) {
        return Formats.fixed(value, decimals);
    }
}
