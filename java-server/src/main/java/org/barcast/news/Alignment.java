package org.barcast.news;

import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.numerics.Vectors;
import org.barcast.result.Warning;

/**
 * Checks that events and bars keep one clock: the bars that hold events should be wider than those some whole hours away.
 * Summer and winter are also tried apart, since a calendar is often out in only one of them.
 */
final class Alignment {
    private static final int FURTHEST_HOURS = 14;
    private static final int FEWEST_MOMENTS = 8;

    /** In standard errors: how much the bars at another offset must stand out, and by how much more than those at none. */
    private static final double CLEAR = 4.5;

    private static final double CLEARLY_BETTER = 3;

    /** Keeps the logarithm of a bar that did not move finite. */
    private static final double LEAST_RATIO = 0.05;

    private enum Season {
        ALL_YEAR("The events"),
        SUMMER("The events from April to October"),
        WINTER("The events from November to March");

        private final String subject;

        Season(String subject) {
            this.subject = subject;
        }

        boolean holds(long time) {
            Month month = LocalDate.ofEpochDay(Math.floorDiv(time, 24 * NewsClock.HOUR))
                    .getMonth();
            boolean summer = month.compareTo(Month.APRIL) >= 0 && month.compareTo(Month.OCTOBER) <= 0;
            return this == ALL_YEAR || summer == (this == SUMMER);
        }
    }

    private final Evidence evidence;

    /** How wide each bar was for its time, with a mean of 0 and a deviation of 1. */
    private final double[] widths;

    private Alignment(Evidence evidence) {
        this.evidence = evidence;
        widths = new double[evidence.size()];
        Arrays.setAll(widths, t -> Math.log(LEAST_RATIO + evidence.ratio(t)));
        double mean = Vectors.sum(widths, 0, widths.length) / widths.length;
        Arrays.setAll(widths, t -> widths[t] - mean);
        double deviation = Math.sqrt(Vectors.dot(widths, widths) / widths.length);
        Arrays.setAll(widths, t -> deviation > 1e-9 ? widths[t] / deviation : 0);
    }

    static Optional<Warning> check(Evidence evidence, List<Releases.Moment> moments) {
        Alignment alignment = new Alignment(evidence);
        return Stream.of(Season.values())
                .flatMap(season -> alignment.check(season, moments).stream())
                .findFirst();
    }

    private Optional<Warning> check(Season season, List<Releases.Moment> moments) {
        long[] times = moments.stream()
                .mapToLong(Releases.Moment::time)
                .filter(season::holds)
                .toArray();
        double[] scores = IntStream.rangeClosed(-FURTHEST_HOURS, FURTHEST_HOURS)
                .mapToDouble(hours -> score(times, hours))
                .toArray();
        int best = 0;
        for (int i = 1; i < scores.length; i++) {
            best = scores[i] > scores[best] ? i : best;
        }
        if (scores[best] < CLEAR || scores[best] < scores[FURTHEST_HOURS] + CLEARLY_BETTER) {
            return Optional.empty();
        }
        int hours = Math.abs(best - FURTHEST_HOURS);
        return Optional.of(new Warning(
                Warning.Code.NEWS_OFFSET,
                season.subject + " fit the bars clearly better " + hours + (hours == 1 ? " hour " : " hours ")
                        + (best > FURTHEST_HOURS ? "later" : "earlier")
                        + ". Check the time zone of the bars, and its summer time"));
    }

    /** In standard errors, how wide the bars are that hold these times when they are moved by so many hours. */
    private double score(long[] times, int hours) {
        double sum = 0;
        int count = 0;
        int previous = -1;
        for (long time : times) {
            long moved = time + hours * NewsClock.HOUR;
            int bar = Releases.firstAt(evidence.ends(), moved + 1);
            if (bar != previous && bar < widths.length && evidence.starts()[bar] <= moved) {
                sum += widths[bar];
                count++;
                previous = bar;
            }
        }
        return count < FEWEST_MOMENTS ? 0 : sum / Math.sqrt(count);
    }
}
