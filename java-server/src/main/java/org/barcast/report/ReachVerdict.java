package org.barcast.report;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barcast.files.Formats;
import org.barcast.report.ReachBacktest.Levels;
import org.barcast.scoring.DieboldMariano;
import org.jspecify.annotations.Nullable;

/** The verdict's sentences on reach. */
final class ReachVerdict {
    private enum Outcome {
        WIN("beats"),
        DRAW("does not clearly differ from"),
        LOSS("loses to");

        private final String verb;

        Outcome(String verb) {
            this.verb = verb;
        }

        static Outcome of(@Nullable DieboldMariano test) {
            return test == null || !Verdict.isSignificant(test) ? DRAW : test.meanDifference() < 0 ? WIN : LOSS;
        }
    }

    private record Promise(int bars, double probability, double coverage) {}

    private ReachVerdict() {}

    static List<String> of(ReachBacktest reach) {
        if (reach.trueRange().meanActual() == 0) {
            return List.of("The price never moved, so its reach cannot be judged.");
        }
        return List.of(levels(reach) + " " + worstPromise(reach), trueRange(reach));
    }

    private static String levels(ReachBacktest reach) {
        Map<Outcome, List<Levels>> byOutcome = reach.levels().stream()
                .collect(Collectors.groupingBy(
                        levels -> Outcome.of(levels.test()), () -> new EnumMap<>(Outcome.class), Collectors.toList()));
        return "The reach of " + reach.modelName() + " "
                + byOutcome.entrySet().stream()
                        .map(group -> outcome(group.getKey(), group.getValue()))
                        .collect(Collectors.joining(" It "));
    }

    private static String outcome(Outcome outcome, List<Levels> group) {
        String bars = list(group, levels -> String.valueOf(levels.bars()));
        String sentence =
                outcome.verb + " " + ReachBacktest.ATR + " over " + bars + (bars.equals("1") ? " bar" : " bars");
        return outcome == Outcome.WIN
                ? sentence + ", with a loss that is " + list(group, levels -> gain(levels.relativeLoss())) + " smaller."
                : sentence + ".";
    }

    private static String worstPromise(ReachBacktest reach) {
        Promise worst = reach.levels().stream()
                .flatMap(levels -> IntStream.range(0, reach.probabilities().size())
                        .mapToObj(k -> new Promise(
                                levels.bars(),
                                reach.probabilities().get(k),
                                levels.model().coverage(k))))
                .max(Comparator.comparingDouble(promise -> Math.abs(promise.coverage() - promise.probability())))
                .orElseThrow();
        return "Furthest from its promise was the " + Formats.level(worst.probability()) + " level over "
                + Formats.count(worst.bars(), "bar") + ", which held " + Formats.percent(worst.coverage())
                + " of the time.";
    }

    private static String trueRange(ReachBacktest reach) {
        Outcome outcome = Outcome.of(reach.trueRange().against(reach.atr()));
        return "Its forecast of the next true range " + outcome.verb + " " + ReachBacktest.ATR
                + (outcome == Outcome.WIN
                        ? ": its average error is " + gain(reach.relativeRangeError()) + " smaller."
                        : ".");
    }

    private static String gain(double ratio) {
        return Formats.percent(1 - ratio);
    }

    /** As in "1, 4 and 12". */
    private static String list(List<Levels> group, Function<Levels, String> word) {
        return group.stream().map(word).collect(Collectors.joining(", ")).replaceFirst(", ([^,]*)$", " and $1");
    }
}
