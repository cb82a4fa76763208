package org.barcast.scoring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barcast.portfolio.BarLength;
import org.barcast.spec.MarketData;
import org.barcast.spec.Position;

/**
 * What fixed exposures really lost. Its steps are the bars in which any symbol traded, while all had a history; a closed
 * symbol keeps its last close.
 */
public final class AccountHistory {
    /** Historical simulation looks back over this many steps. */
    public static final int SIMULATED_STEPS = 1000;

    private final List<Position> positions;
    private final long[] times;

    /** By position, then by step: the index of its newest bar by the end of that step. */
    private final int[][] newest;

    public AccountHistory(List<Position> positions) {
        this.positions = positions;
        List<long[]> own = positions.stream()
                .map(position -> requireNonNull(position.data().times()))
                .toList();
        long barSeconds = own.stream().mapToLong(BarLength::of).min().orElseThrow();
        times = steps(own, barSeconds);
        newest = new int[own.size()][times.length];
        for (int p = 0; p < newest.length; p++) {
            long[] opens = own.get(p);
            Arrays.setAll(newest[p], step -> barsBefore(opens, times[step] + sameStep(barSeconds)) - 1);
        }
    }

    public List<Position> positions() {
        return positions;
    }

    /** When each step opens. */
    public long[] times() {
        return times;
    }

    /** How many of a position's bars had closed when a step opened. */
    public int barsBefore(int position, int step) {
        return newest[position][step - 1] + 1;
    }

    /** How many of the rising times lie before this one. */
    public static int barsBefore(long[] times, long time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 1;
    }

    /** The loss over so many steps from {@code first} on. */
    public double loss(int first, int steps) {
        double loss = 0;
        for (int p = 0; p < newest.length; p++) {
            loss += loss(p, first, close(p, first + steps - 1));
        }
        return loss;
    }

    /** The largest loss at the close of any of those steps. The true largest was no smaller. */
    public double worstAtCloses(int first, int steps) {
        return IntStream.rangeClosed(1, steps)
                .mapToDouble(count -> loss(first, count))
                .max()
                .orElseThrow();
    }

    /** The largest loss if in each step all positions were at their worst at once. The true largest was no larger. */
    public double worstAtExtremes(int first, int steps) {
        double worst = 0;
        for (int step = first; step < first + steps; step++) {
            double loss = 0;
            for (int p = 0; p < newest.length; p++) {
                MarketData data = positions.get(p).data();
                double[] extremes =
                        requireNonNullElse(positions.get(p).exposure() > 0 ? data.lows() : data.highs(), data.values());
                boolean traded = newest[p][step] > newest[p][step - 1];
                loss += loss(p, first, traded ? extremes[newest[p][step]] : close(p, step));
            }
            worst = Math.max(worst, loss);
        }
        return worst;
    }

    /**
     * Values at risk by plain historical simulation: quantiles of the losses over so many steps that ended in the {@link
     * #SIMULATED_STEPS} before {@code first}, which must be later than {@code steps}.
     */
    public double[] simulate(int first, int steps, List<Double> levels) {
        double[] losses = new double[Math.min(SIMULATED_STEPS, first - steps)];
        Arrays.setAll(losses, age -> loss(first - steps - age, steps));
        Arrays.sort(losses);
        return levels.stream().mapToDouble(level -> quantile(losses, level)).toArray();
    }

    /** Linear between the order statistics, as is R's default. */
    private static double quantile(double[] sorted, double probability) {
        double rank = probability * (sorted.length - 1);
        int below = (int) rank;
        return sorted[below] + (rank - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    private double loss(int position, int first, double price) {
        return positions.get(position).exposure() * (1 - price / close(position, first - 1));
    }

    private double close(int position, int step) {
        return positions.get(position).data().values()[newest[position][step]];
    }

    private static long[] steps(List<long[]> own, long barSeconds) {
        long first = own.stream().mapToLong(times -> times[0]).max().orElseThrow();
        long last =
                own.stream().mapToLong(times -> times[times.length - 1]).min().orElseThrow();
        long[] times = own.stream()
                .flatMapToLong(Arrays::stream)
                .filter(time -> time >= first && time <= last)
                .sorted()
                .toArray();
        int count = 0;
        for (int i = 0; i < times.length; i++) {
            if (count == 0 || times[i] - times[count - 1] >= sameStep(barSeconds)) {
                times[count++] = times[i];
            }
        }
        return Arrays.copyOf(times, count);
    }

    private static long sameStep(long barSeconds) {
        return (long) Math.ceil(BarLength.SAME_STEP * barSeconds);
    }
}
