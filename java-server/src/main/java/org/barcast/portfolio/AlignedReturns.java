package org.barcast.portfolio;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.barcast.band.PastErrors;

/**
 * Several symbols' returns over the same periods. A period ends as soon as every symbol has had a bar in it, which is
 * refresh-time sampling (Barndorff-Nielsen, Hansen, Lunde and Shephard, 2011). So one symbol's gap over a night or a
 * holiday stands beside all that the others did meanwhile. Each array is by symbol, then by period.
 *
 * @param deviations as they were forecast
 * @param usualVariances the sums of the symbols' clock factors
 */
record AlignedReturns(double[][] returns, double[][] deviations, double[][] usualVariances) {
    /** In one period, no standardised return counts for more than this towards a correlation. */
    private static final double LARGEST_SHOCK = 4;

    /** Leaves out each symbol's bars before {@code start}. */
    static AlignedReturns of(List<SymbolReturns> symbols, long start) {
        int[][] edges = edges(symbols, start);
        double[][] deviations = sums(symbols, edges, PastErrors::variances);
        for (double[] row : deviations) {
            Arrays.setAll(row, period -> Math.sqrt(row[period]));
        }
        return new AlignedReturns(
                sums(symbols, edges, PastErrors::errors), deviations, sums(symbols, edges, PastErrors::clockFactors));
    }

    int periods() {
        return returns[0].length;
    }

    /** The standardised returns of the newest periods. A wild period is shrunk as a whole, which keeps its direction. */
    double[][] shocks(int most) {
        int count = Math.min(most, periods());
        int first = periods() - count;
        double[][] shocks = new double[returns.length][count];
        for (int t = 0; t < count; t++) {
            double largest = LARGEST_SHOCK;
            for (int i = 0; i < shocks.length; i++) {
                shocks[i][t] = returns[i][first + t] / deviations[i][first + t];
                largest = Math.max(largest, Math.abs(shocks[i][t]));
            }
            for (int i = 0; largest > LARGEST_SHOCK && i < shocks.length; i++) {
                shocks[i][t] *= LARGEST_SHOCK / largest;
            }
        }
        return shocks;
    }

    /** For each symbol, the index of its first bar in each period, and then that after the last period. */
    private static int[][] edges(List<SymbolReturns> symbols, long start) {
        long[][] times = symbols.stream().map(SymbolReturns::times).toArray(long[][]::new);
        int most = symbols.stream().mapToInt(SymbolReturns::count).min().orElseThrow();
        int[][] edges = new int[times.length][most + 1];
        int[] next = new int[times.length];
        int count = 0;
        for (long end = start - 1; end != Long.MAX_VALUE; count++) {
            long allRefreshed = Long.MIN_VALUE;
            for (int i = 0; i < times.length; i++) {
                while (next[i] < times[i].length && times[i][next[i]] <= end) {
                    next[i]++;
                }
                edges[i][count] = next[i];
                allRefreshed = Math.max(allRefreshed, next[i] < times[i].length ? times[i][next[i]] : Long.MAX_VALUE);
            }
            end = allRefreshed;
        }
        for (int i = 0; i < edges.length; i++) {
            edges[i] = Arrays.copyOf(edges[i], count);
        }
        return edges;
    }

    private static double[][] sums(List<SymbolReturns> symbols, int[][] edges, Function<PastErrors, double[]> part) {
        double[][] sums = new double[edges.length][edges[0].length - 1];
        for (int i = 0; i < sums.length; i++) {
            double[] values = part.apply(symbols.get(i).past());
            for (int period = 0; period < sums[i].length; period++) {
                for (int bar = edges[i][period]; bar < edges[i][period + 1]; bar++) {
                    sums[i][period] += values[bar];
                }
            }
        }
        return sums;
    }
}
