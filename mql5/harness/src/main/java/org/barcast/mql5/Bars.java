package org.barcast.mql5;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.barcast.spec.MarketData;

/** The history of one symbol and timeframe, oldest first. */
public record Bars(
        String symbol,
        Timeframe timeframe,
        Instrument instrument,
        long[] times,
        double[] opens,
        double[] highs,
        double[] lows,
        double[] closes) {
    private static final int MQL_RATES_BYTES = 60;
    private static final long FIRST_HOUR = LocalDate.of(2024, 1, 1).toEpochDay() * 86_400;

    /** Each bar opens at the close before it, as far as its range allows. */
    public static Bars of(String symbol, Timeframe timeframe, MarketData data) {
        double[] closes = Objects.requireNonNull(data.closes(), "bars need closes");
        long[] times = Objects.requireNonNull(data.times(), "bars need times");
        double[] highs = Objects.requireNonNullElse(data.highs(), closes);
        double[] lows = Objects.requireNonNullElse(data.lows(), closes);
        double[] opens = new double[closes.length];
        Arrays.setAll(opens, i -> Math.max(lows[i], Math.min(highs[i], closes[Math.max(0, i - 1)])));
        return new Bars(symbol, timeframe, Instrument.FOREX, times, opens, highs, lows, closes);
    }

    /** Hourly EURUSD bars from the start of 2024, each with one price. */
    public static Bars ofCloses(double... closes) {
        long[] times = LongStream.range(0, closes.length)
                .map(i -> FIRST_HOUR + 3600 * i)
                .toArray();
        return new Bars("EURUSD", Timeframe.H1, Instrument.FOREX, times, closes, closes, closes, closes);
    }

    public Bars with(Instrument rules) {
        return new Bars(symbol, timeframe, rules, times, opens, highs, lows, closes);
    }

    public Bars withTick(double size, int digits) {
        return with(instrument.withTick(size, digits));
    }

    /** The same prices in longer bars, of up to a day. */
    public Bars gathered(Timeframe longer) {
        long length = longer.seconds();
        int[] starts = IntStream.rangeClosed(0, count())
                .filter(i -> i == 0 || i == count() || times[i] / length != times[i - 1] / length)
                .toArray();
        int size = starts.length - 1;
        Bars whole = new Bars(
                symbol,
                longer,
                instrument,
                new long[size],
                new double[size],
                new double[size],
                new double[size],
                new double[size]);
        for (int i = 0; i < size; i++) {
            whole.times[i] = times[starts[i]] / length * length;
            whole.opens[i] = opens[starts[i]];
            whole.highs[i] =
                    Arrays.stream(highs, starts[i], starts[i + 1]).max().orElseThrow();
            whole.lows[i] = Arrays.stream(lows, starts[i], starts[i + 1]).min().orElseThrow();
            whole.closes[i] = closes[starts[i + 1] - 1];
        }
        return whole;
    }

    public int count() {
        return closes.length;
    }

    /** An array of MqlRates. */
    byte[] rates() {
        ByteBuffer rates = ByteBuffer.allocate(count() * MQL_RATES_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < count(); i++) {
            rates.putLong(times[i])
                    .putDouble(opens[i])
                    .putDouble(highs[i])
                    .putDouble(lows[i])
                    .putDouble(closes[i]);
            rates.putLong(4).putInt(instrument.spread()).putLong(0);
        }
        return rates.array();
    }
}
