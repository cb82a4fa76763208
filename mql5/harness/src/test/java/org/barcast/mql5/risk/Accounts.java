package org.barcast.mql5.risk;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barcast.engine.Engine;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Instrument;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Timeframe;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.MarketData;
import org.barcast.spec.PortfolioSettings;
import org.barcast.spec.Position;
import org.barcast.spec.Refit;
import org.jspecify.annotations.Nullable;

/** The markets and the program that the tests of account risk share. */
final class Accounts {
    static final int BARS = 600;
    /** Tuesday at 09:00. */
    static final int START = 4 * 120 + 24 + 9;

    static final int WINDOW = 300;
    static final double LOT = 100_000;
    static final Bars EURUSD = simulated("EURUSD", 1);
    static final Bars GBPUSD = simulated("GBPUSD", 2);
    /** Open from 10:00 to 20:00. */
    static final Bars SHARE = during(10, 20, simulated("SHARE", 3));

    static final Program DRIVER = Program.of("harness/src/test/resources/risk/Account.mq5")
            .probing("Poll()", "WhatIf()", "StartWhatIf()", "Today()", "Symbols()", "Warnings()", "LotValue()")
            .probing("Account.Measure(Risk)", "Account.Collect(Risk)", "Account.IsCurrent()", "Account.IsPending()")
            .probing(
                    "Account.ErrorMessage()", "AccountInfoDouble(ACCOUNT_EQUITY)", "AccountInfoDouble(ACCOUNT_BALANCE)")
            .probing("Risk.time", "Risk.end_time", "Risk.room", "Risk.exposures", "Risk.correlation")
            .probing("Risk.held.Largest()")
            .probing(figures("held"))
            .probing(figures("planned"));

    private static final Engine ENGINE = new Engine();

    private Accounts() {}

    static Setup setup(Program program) {
        return program.on(EURUSD).history(GBPUSD).history(SHARE).startAt(START);
    }

    /** What a request needs of a symbol at this moment: every bar that has closed, and the forming one's time. */
    static Position position(Bars bars, double exposure, long now) {
        long[] times = bars.times();
        int closed =
                (int) Arrays.stream(times).filter(time -> time + 3600 <= now).count();
        MarketData data = MarketData.ofCloses(bars.closes()).withTimes(times).withRanges(bars.highs(), bars.lows());
        Position position = Position.of(bars.symbol(), exposure, data.slice(0, closed));
        return times[closed] <= now ? position.withNextTime(times[closed]) : position;
    }

    /** The engine's own answer, up to midnight. */
    static Reply.Portfolio expected(long now, @Nullable Double room, Position... positions) {
        PortfolioSettings settings = PortfolioSettings.defaults()
                .withWindow(WINDOW)
                .withRefit(Refit.WEEK)
                .withLossLimit(room);
        return ENGINE.portfolio(Request.Portfolio.of(List.of(positions), settings)
                .withNow(now)
                .withEndTime((now / 86_400 + 1) * 86_400));
    }

    /** A symbol that stays at one price. */
    static Bars flat(String symbol, double price) {
        double[] prices = {price};
        return new Bars(symbol, Timeframe.H1, Instrument.FOREX, new long[] {0}, prices, prices, prices, prices);
    }

    static Bars simulated(String symbol, long seed) {
        return Bars.of(symbol, Timeframe.H1, SimulatedBars.hourly(BARS, seed));
    }

    static Bars only(Bars bars, IntStream indexes) {
        int[] kept = indexes.toArray();
        return new Bars(
                bars.symbol(),
                bars.timeframe(),
                bars.instrument(),
                Arrays.stream(kept).mapToLong(i -> bars.times()[i]).toArray(),
                pick(bars.opens(), kept),
                pick(bars.highs(), kept),
                pick(bars.lows(), kept),
                pick(bars.closes(), kept));
    }

    private static Bars during(int opens, int closes, Bars bars) {
        return only(bars, IntStream.range(0, BARS).filter(i -> i % 24 >= opens && i % 24 < closes));
    }

    private static double[] pick(double[] values, int[] indexes) {
        return Arrays.stream(indexes).mapToDouble(i -> values[i]).toArray();
    }

    private static String[] figures(String part) {
        return Arrays.stream("value_at_risk expected_shortfall contributions std_dev limit_chance".split(" ", -1))
                .map(member -> "Risk." + part + "." + member)
                .toArray(String[]::new);
    }
}
