package org.barcast.mql5.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Instrument;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.tape.Tape;
import org.barcast.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The touch chance, the stop and the lots, on a tape that holds the reach of a Brownian motion. */
class StopsTest {
    static final Program PROGRAM = Program.of("harness/src/test/resources/library/Stops.mq5")
            .probing("Chance()", "Stop()", "Lots()", "Record()", "RoundTrip()", "Recorded", "Next.reach_high")
            .optimized();

    private static final double PRICE = 1000;
    /** The normal quantiles that a Brownian motion's maximum has at the usual probabilities, from tables. */
    private static final double[] QUANTILES = {0.318639, 0.674490, 1.150349, 1.644854, 1.959964, 2.575829};
    /** Of each bar's percent return. */
    private static final double[] VARIANCES = {1, 3, 5};

    private static final Instrument FINE = Instrument.FOREX.withSpread(0);
    /** A tick of 0.25 that is worth 1, and a spread of 0.5. */
    private static final Instrument COARSE = Instrument.FOREX.withTick(0.25, 2).withSpread(50);

    private static Setup brownian(Instrument rules) {
        Bars chart = Bars.ofCloses(DoubleStream.generate(() -> PRICE).limit(7).toArray())
                .with(rules);
        double[] highs = IntStream.range(0, VARIANCES.length)
                .mapToDouble(
                        step -> Math.sqrt(Arrays.stream(VARIANCES, 0, step + 1).sum()) / 100)
                .flatMap(deviation -> Arrays.stream(QUANTILES).map(z -> PRICE * Math.exp(z * deviation)))
                .toArray();
        double[] lows = Arrays.stream(highs).map(high -> PRICE * PRICE / high).toArray();
        Tape tape = new Tape(
                chart.symbol(),
                3600,
                Expert.DEFAULTS
                        .withPrice(null)
                        .withHorizon(VARIANCES.length)
                        .withTickSize(rules.tickSize())
                        .withReach(Expert.REACH),
                new long[] {chart.times()[1]},
                new double[] {PRICE},
                List.of(VARIANCES, VARIANCES, VARIANCES, highs, lows));
        return TapeTest.onTape(PROGRAM.on(chart), Expert.bytes(tape))
                .startAt(1)
                .input("InpPrice", "BARCAST_PRICE_NONE")
                .input("InpHorizon", VARIANCES.length);
    }

    /** By the reflection principle the chance is twice the normal tail. */
    @ParameterizedTest
    @CsvSource({"0, 1", "0.1, 0.92034", "0.5, 0.61708", "1, 0.31731", "1.5, 0.13361", "1.8, 0.07186", "2.3, 0.02145"})
    void theChanceBetweenTheLevelsIsTheBrownianMotions(double deviations, double chance) {
        try (Terminal terminal = brownian(FINE).input("InpBars", 2).start().nextBar()) {
            for (int side : new int[] {1, -1}) {
                terminal.reinit(Map.of("InpAt", PRICE * Math.exp(side * deviations * 0.02)));
                assertThat(terminal.number("Chance()")).isCloseTo(chance, within(0.001));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.25,0.5,0.75,0.9,0.95,0.99", "0.99, 0.5, 0.9, 0.5", "0.75"})
    void stopAndChanceAreInversesWhateverTheLevelsAndTheMoment(String probabilities) {
        try (Terminal terminal = brownian(FINE.withSpread(30_000))
                .input("InpReach", probabilities)
                .input("InpBars", 2)
                .start()) {
            double[] chances = terminal.nextBar()
                    .historyLagsBy(Duration.ofMinutes(20))
                    .tick(1013)
                    .call("RoundTrip()")
                    .numbers("Recorded");
            assertThat(chances).hasSize(2 * 999);
            for (int i = 0; i < chances.length; i++) {
                double asked = (i / 2 + 1) / 1000.0;
                assertThat(chances[i]).isBetween(asked - 1e-6, asked + 1e-9);
            }
        }
    }

    /** The variance moves geometrically from one bar's to the next. Bars past the horizon count as its last. */
    @ParameterizedTest
    @CsvSource({"0, 0, 1", "0, 30, 1.7320508", "1, 0, 3", "1, 15, 3.4086581", "3, 30, 5"})
    void aLaterCallStartsFromThePresentBidAndTime(int bars, int minutes, double variance) {
        try (Terminal terminal = brownian(FINE).start().nextBar()) {
            terminal.reinit(Map.of("InpPolls", false))
                    .nextBars(bars)
                    .historyLagsBy(Duration.ofMinutes(minutes))
                    .tick(950);
            assertThat(terminal.number("Stop()"))
                    .isCloseTo(950 * Math.exp(-1.644854 * Math.sqrt(variance) / 100), within(2e-5));
        }
    }

    /** The bid's 10% levels are 983.686 and 1016.585. */
    @ParameterizedTest
    @CsvSource({
        "BUY, 0.1, 0, 983.5",
        "SELL, 0.1, 0, 1017.25",
        "BUY, 0.1, 2010, 979.75",
        "SELL, 0.1, 2010, 1020.75",
        "BUY, 0.99999999999, 0, 999.75",
        "SELL, 0.99999999999, 0, 1000.75"
    })
    void aStopAllowsForTheSpreadTheTickAndTheStopsLevel(String side, double chance, int stopsLevel, double stop) {
        try (Terminal terminal = brownian(COARSE.withStopsLevel(stopsLevel))
                .input("InpSide", "ORDER_TYPE_" + side)
                .input("InpChance", chance)
                .start()) {
            assertThat(terminal.nextBar().number("Stop()")).isEqualTo(stop);
        }
    }

    /** A buy at 1000.5 with its stop at 990.5 loses 40 on a lot, as does a sell at 1000 with its stop at 1010. */
    @ParameterizedTest
    @CsvSource({
        "BUY, 990.5, 100, 2.5",
        "SELL, 1010, 100, 2.5",
        "BUY, 990.5, 99.99, 2.4",
        "BUY, 990.5, 12, 0.3",
        "BUY, 990.5, 11.9, 0",
        "SELL, 1010, 1e9, 50"
    })
    void theLotsNeverRiskMoreThanTheMoneyInAnIndicatorEither(String side, double stop, double money, double lots) {
        Instrument rules = COARSE.withVolumes(0.3, 50, 0.1);
        Program indicator = Program.ofText("LotsIndicator", """
                        #property indicator_chart_window
                        #property indicator_plots 0
                        #include <Barcast/Barcast.mqh>
                        input ENUM_ORDER_TYPE InpSide = ORDER_TYPE_BUY;
                        input double InpAt = 0;
                        input double InpMoney = 0;
                        double Lots() { return BarcastLots(_Symbol, InpSide, InpAt, InpMoney); }
                        int OnCalculate(const int total, const int done, const int begin, const double &price[]) { return total; }
                        """).probing("Lots()");
        for (Setup setup : List.of(
                brownian(rules), indicator.on(Bars.ofCloses(PRICE, PRICE).with(rules)))) {
            try (Terminal terminal = setup.input("InpSide", "ORDER_TYPE_" + side)
                    .input("InpAt", stop)
                    .input("InpMoney", money)
                    .start()) {
                assertThat(terminal.number("Lots()")).isEqualTo(lots);
                assertThat(terminal.prints()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Stop(), InpChance, 10, 'The chance must lie between 0 and 1, such as 0.1; got 10'",
        "Stop(), InpChance, 0, The chance must lie between",
        "Stop(), InpBars, 4, 'The bars must lie between 1 and the horizon, 3; got 4'",
        "Stop(), InpSide, ORDER_TYPE_BUY_STOP, The side must be",
        "Stop(), InpReach, ' ', The forecast has no reach",
        "Stop(), InpPolls, false, There is no single forecast",
        "Chance(), InpBars, 0, The bars must lie between",
        "Chance(), InpAt, -1, The price must be above 0",
        "Lots(), InpMoney, -5, The money at risk must be above 0",
        "Lots(), InpAt, 1001, The stop must be a price below the bid",
        "Lots(), InpAt, 0, The stop must be a price below the bid"
    })
    void aCallWithoutAnAnswerSaysWhyOnce(String call, String input, String value, String reason) throws IOException {
        try (Terminal terminal = brownian(FINE)
                .input("InpAt", 990)
                .input("InpMoney", 100)
                .input(
                        input,
                        value.matches("-?\\d+")
                                ? (Object) Integer.valueOf(value)
                                : value.equals("false") ? (Object) false : value)
                .start()) {
            terminal.nextBar().number(call);
            assertThat(Double.valueOf(terminal.number(call)))
                    .isEqualTo(Double.valueOf(call.equals("Lots()") ? 0 : Double.NaN));
            assertThat(terminal.prints()).singleElement().asString().contains(reason);
        }
        assertThat(manual()).contains(reason.split(",")[0].replace(" 1 and the horizon", ""));
    }

    @Test
    void aForecastThatHasRunOutGivesNoStop() {
        try (Terminal terminal = brownian(FINE).start().nextBar()) {
            assertThat(terminal.nextBars(4).number("Stop()")).isNaN();
            assertThat(terminal.prints()).singleElement().asString().contains("is too old");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"95", "0.5,,0.9", "0.5 0.9", "0,5", "half", "1"})
    void aTextThatHoldsMoreThanProbabilitiesIsRefused(String text) {
        try (Terminal terminal = brownian(FINE).input("InpReach", text).start()) {
            assertThat(terminal.initResult()).isNotZero();
        }
    }

    /** Changed only to reach this test's server. */
    @Test
    void theManualsExampleRuns(@TempDir Path common) throws IOException {
        Matcher example = Pattern.compile("(?s)```mql5\n(.*?)```").matcher(manual());
        assertThat(example.find()).isTrue();
        String source = "input int InpPort=0;\n"
                + example.group(1)
                        .replace(
                                "return barcast.Init(settings)",
                                "SBarcastConnection connection;\n   connection.port=InpPort;\n   return barcast.Init(settings,connection)");
        try (TestServer server = new TestServer(common);
                Terminal terminal = server.serve(
                                Program.ofText("StopsExample", source).on(Expert.CHART))
                        .mode(Mode.TESTER)
                        .balance(10_000)
                        .startAt(Expert.FIRST_BAR)
                        .start()) {
            Matcher shown = Pattern.compile("Buy (\\S+) lots with a stop at (\\S+)\nChance of .*: (\\S+)%")
                    .matcher(terminal.nextBar().comment());
            assertThat(shown.matches()).as(terminal.comment()).isTrue();
            double ask = Expert.CHART.opens()[Expert.FIRST_BAR] + 0.0001;
            double lossPerLot = (ask - Double.parseDouble(shown.group(2))) / 0.00001;
            assertThat(Double.parseDouble(shown.group(1)) * lossPerLot).isBetween(100 - 0.01 * lossPerLot, 100.0);
            assertThat(Double.parseDouble(shown.group(3))).isBetween(0.1, 5.0);
        }
    }

    private static String manual() throws IOException {
        return Files.readString(Project.path("docs/stops.md"));
    }
}
