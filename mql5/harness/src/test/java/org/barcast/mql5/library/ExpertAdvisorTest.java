package org.barcast.mql5.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barcast.mql5.Bars;
import org.barcast.mql5.ChartObject;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.result.ReachResult;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.VolatilitySpec;
import org.barcast.testing.MadeUpBars;
import org.barcast.testing.Panel;
import org.barcast.testing.RealData;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExpertAdvisorTest {
    @TempDir
    Path common;

    private TestServer server;

    @BeforeEach
    void startServer() {
        server = new TestServer(common);
    }

    @AfterEach
    void stopServer() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({"EURUSD_H1, H1, 0.00001, 5", "WIN_M15, M15, 5, 0"})
    void replaysRealBarsThroughAnOutage(String name, Timeframe timeframe, double tick, int digits) {
        MarketData data = RealData.bars(name);
        replay(data, Bars.of(name, timeframe, data).withTick(tick, digits), 500);
    }

    /** Silver's wild December of 2025, where the textbook search takes second differences and draws a huge fan. */
    @Test
    void staysSaneOnSilver() {
        MarketData data = Panel.gather(RealData.export("panel/XAGUSD_M15"), Panel.Timeframe.H1);
        int first = data.size() - 500;
        List<Expert.Step> steps =
                replay(data, Bars.of("XAGUSD", Timeframe.H1, data).withTick(0.001, 3), 500);
        assertThat(Expert.time(data.times()[first + 50])).startsWith("2025.12");
        Map<String, Double> lastCloses = IntStream.range(first, data.size())
                .boxed()
                .collect(Collectors.toMap(bar -> Expert.time(data.times()[bar]), bar -> data.closes()[bar - 1]));
        assertThat(steps).allSatisfy(step -> {
            assertThat(step.mean()).isCloseTo(lastCloses.get(step.bar()), within(0.1 * step.priceStdDev()));
            assertThat((step.upper() - step.lower()) / step.priceStdDev()).isBetween(3.0, 6.0);
            assertThat(step.upper() / step.lower()).isLessThan(1.5);
        });
    }

    /** The bar after a close of zero goes without a forecast. Every later one has its own, as a tape would give it. */
    @Test
    void aTestGoesOnPastBadBars() {
        int first = Expert.FIRST_BAR;
        MarketData data =
                MadeUpBars.withRange(MadeUpBars.withClose(Expert.SIMULATED, first + 2, 0), first - 20, 1.0, 1.2);
        List<Expert.Step> expected = new ArrayList<>(Expert.expected(data, Expert.QUICK, first, first + 3));
        expected.addAll(Expert.expected(data, Expert.QUICK, first + 4, data.size()));
        try (Terminal terminal = server.serve(Expert.PLAIN.on(Bars.of("EURUSD", Timeframe.H1, data)))
                .mode(Mode.TESTER)
                .startAt(first)
                .input("InpWindow", Expert.QUICK.window())
                .input("InpHorizon", Expert.QUICK.horizon())
                .input("InpJournal", true)
                .start()) {
            while (terminal.hasNextBar()) {
                terminal.nextBar();
            }
            assertThat(Expert.journal(terminal.prints())).isEqualTo(expected);
            assertThat(terminal.prints()).anyMatch(line -> line.contains("Wait for the next bar"));
        }
    }

    @Test
    void replaysSimulatedBarsThroughAnOutage() {
        MarketData data = SimulatedBars.hourly(5100, 3);
        replay(data, Bars.of("EURUSD", Timeframe.H1, data), 12);
    }

    /** With its default inputs. The server is away for all of one bar and the start of the next. */
    private List<Expert.Step> replay(MarketData data, Bars chart, int count) {
        int first = chart.count() - count;
        int missed = first + count / 2;
        ForecastSettings settings =
                Expert.DEFAULTS.withTickSize(chart.instrument().tickSize()).withReach(Expert.REACH);
        try (Terminal terminal = server.serve(Expert.PLAIN.on(chart))
                .startAt(first)
                .input("InpJournal", true)
                .start()) {
            while (terminal.bar() < missed - 1) {
                Expert.awaitForecast(terminal.nextBar(), chart).tick().timer();
            }
            assertThat(server.status().requests().received()).isEqualTo(missed - first);
            List<Expert.Step> expected = new ArrayList<>(server.walkForward(data, settings, first, missed));
            server.stop();
            assertThat(Expert.awaitFailure(terminal.nextBar()))
                    .contains("No server answers at 127.0.0.1:" + server.port(), "barcast serve")
                    .doesNotContain("Forecast ");
            assertThat(terminal.objects()).isEmpty();
            terminal.nextBar();
            server.start();
            Expert.awaitForecast(terminal, chart);
            while (terminal.hasNextBar()) {
                Expert.awaitForecast(terminal.nextBar(), chart).tick().timer();
            }
            assertThat(server.status().requests().received()).isEqualTo(chart.count() - missed - 1);
            expected.addAll(server.walkForward(data, settings, missed + 1, chart.count()));
            assertThat(Expert.journal(terminal.prints()))
                    .hasSize(12 * (count - 1))
                    .isEqualTo(expected);
            assertThat(terminal.prints())
                    .filteredOn(line -> line.startsWith("Barcast"))
                    .hasSize(2)
                    .endsWith("Barcast is working again");
            assertThat(terminal.orders()).isEmpty();
            return expected;
        }
    }

    @Test
    void showsTheForecastOnTheBarsItIsFor() {
        List<Expert.Step> steps =
                Expert.expected(Expert.SIMULATED, Expert.QUICK, Expert.FIRST_BAR, Expert.FIRST_BAR + 1);
        try (Terminal terminal = server.serve(Expert.quick(Expert.PLAIN)).start()) {
            Expert.Step next = steps.get(0);
            assertThat(Expert.awaitForecast(terminal, Expert.CHART).comment())
                    .contains(
                            "connected by socket",
                            "No pattern beats the last close",
                            String.format(Locale.ROOT, "Forecast %.5f", next.rounded()),
                            String.format(Locale.ROOT, "95%% band %.5f to %.5f", next.lower(), next.upper()),
                            String.format(Locale.ROOT, "Volatility %.4f%%", Math.sqrt(next.variance())));
            Map<String, ChartObject> lines = terminal.objects();
            assertThat(lines).hasSize(6);
            assertThat(lines).hasEntrySatisfying("Barcast EA upper 2", line -> {
                assertThat(List.of(line.time(0), line.time(1)))
                        .containsExactly(Driver.NEXT_TIME, Driver.NEXT_TIME + 3600);
                assertThat(List.of(line.price(0), line.price(1)))
                        .containsExactly(next.upper(), steps.get(1).upper());
            });
            assertThat(terminal.remove().objects()).isEmpty();
            assertThat(terminal.comment()).isEmpty();
        }
    }

    @Test
    void showsReachUnlessToldNotTo() {
        ReachResult reach = server.run(
                        Expert.SIMULATED, Expert.QUICK.withReach(List.of(0.9)), Expert.FIRST_BAR, Expert.FIRST_BAR + 1)
                .reach();
        try (Terminal terminal = server.serve(Expert.quick(Expert.PLAIN)).start()) {
            String levels = "%s, 90%% each: high up to %.5f, low down to %.5f";
            assertThat(Expert.awaitForecast(terminal, Expert.CHART).comment())
                    .contains(
                            String.format(Locale.ROOT, "Expected true range %.5f", reach.trueRange()[0]),
                            String.format(Locale.ROOT, levels, "This bar", reach.high()[0], reach.low()[0]),
                            String.format(Locale.ROOT, levels, "2 bars", reach.high()[1], reach.low()[1]));
            terminal.reinit(Map.of("InpShowReach", false));
            assertThat(Expert.awaitForecast(terminal, Expert.CHART).comment()).doesNotContain("true range");
        }
    }

    @Test
    void startsAfreshAfterNewInputsAndOnAnotherChart() {
        MarketData otherData = SimulatedBars.hourly(460, 12);
        Bars other = Bars.of("GBPUSD", Timeframe.H1, otherData);
        int bar = Expert.FIRST_BAR;
        try (Terminal terminal = server.serve(Expert.quick(Expert.PLAIN))
                .history(other)
                .input("InpJournal", true)
                .start()) {
            Expert.awaitForecast(terminal, Expert.CHART);
            Expert.awaitForecast(terminal.reinit(Map.of("InpVolatility", "BARCAST_VOLATILITY_FIGARCH")), Expert.CHART);
            Expert.awaitForecast(terminal.changeChart(other), other);
            ForecastSettings figarch = Expert.QUICK.withVolatility(VolatilitySpec.of("figarch"));
            assertThat(Expert.journal(terminal.prints()))
                    .isEqualTo(Stream.of(
                                    Expert.expected(Expert.SIMULATED, Expert.QUICK, bar, bar + 1),
                                    Expert.expected(Expert.SIMULATED, figarch, bar, bar + 1),
                                    Expert.expected(otherData, figarch, bar, bar + 1))
                            .flatMap(List::stream)
                            .toList());
        }
    }

    @Test
    void waitsForHistoryAndSaysWhenItIsShort() {
        try (Terminal terminal = server.serve(Expert.quick(Expert.PLAIN)).start()) {
            assertThat(Expert.awaitFailure(terminal.historyLoading(true))).contains("still loading");
            terminal.historyLoading(false)
                    .limitHistory(12)
                    .await(() -> terminal.comment().contains("at least"));
            terminal.timer().tick();
            assertThat(server.status().requests().received()).isOne();
            assertThat(Expert.awaitForecast(terminal.limitHistory(200).nextBar(), Expert.CHART)
                            .comment())
                    .contains("The terminal has 201 closed bars, and the window is 300");
            // More history is no new bar.
            terminal.limitHistory(400).tick().timer();
            assertThat(server.status().requests().received()).isEqualTo(2);
        }
    }

    @Test
    void asksAgainForARefusedBarWhenItsHistoryIsReloaded() {
        try (Terminal terminal = server.serve(Expert.quick(Expert.PLAIN)).start()) {
            assertThat(Expert.awaitFailure(terminal.limitHistory(12))).contains("at least");
            terminal.historyLoading(true).timer().limitHistory(400).historyLoading(false);
            assertThat(Expert.awaitForecast(terminal, Expert.CHART).comment()).contains("connected");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TESTER", "OPTIMIZER", "REMOTE_AGENT"})
    void aTestWithoutAServerDoesNotStart(Mode mode) {
        server.stop();
        try (Terminal terminal = server.serve(Expert.quick(Expert.PLAIN))
                .mode(mode)
                .input("InpTimeoutMs", 600_000)
                .start()) {
            assertThat(terminal.initResult())
                    .isEqualTo(mode == Mode.REMOTE_AGENT ? Expert.INIT_AGENT_NOT_SUITABLE : Expert.INIT_FAILED);
            assertThat(terminal.prints())
                    .singleElement()
                    .asString()
                    .contains("Barcast cannot start: No server serves the mailbox");
        }
    }

    @Test
    void aTestThatLosesItsServerFailsLoudly() {
        try (Terminal terminal = server.serve(Expert.quick(Expert.PLAIN))
                .mode(Mode.TESTER)
                .input("InpPrice", "BARCAST_PRICE_NAIVE")
                .input("InpVolatility", "BARCAST_VOLATILITY_NONE")
                .input("InpTimeoutMs", 4000)
                .start()) {
            assertThat(terminal.nextBars(2).isRunning()).isTrue();
            server.stop();
            assertThat(terminal.nextBar().isRunning()).isFalse();
            assertThat(terminal.prints())
                    .singleElement()
                    .asString()
                    .contains(
                            "FAILED THE TEST at " + Expert.time(Expert.CHART.times()[Expert.FIRST_BAR + 2]),
                            "No server serves");
        }
    }

    @Test
    void makesRoomOnTheChartForTheBarsAhead() {
        try (Terminal terminal =
                server.serve(Expert.quick(Expert.PLAIN)).input("InpHorizon", 1).start()) {
            assertThat(Expert.awaitForecast(terminal, Expert.CHART).isChartShifted())
                    .isFalse();
            terminal.reinit(Map.of("InpHorizon", 12));
            assertThat(Expert.awaitForecast(terminal, Expert.CHART).isChartShifted())
                    .isTrue();
        }
    }

    /** As {@code WinAPI/winapi.mqh} does. Such a program needs no DLL permission while it calls neither. */
    @Test
    void compilesBesideImportsThatBearTheNamesOfBuiltIns() {
        Program program = Program.ofText("BesideWinApi", """
                #import "kernel32.dll"
                uint GetLastError();
                uint GetTickCount();
                ulong GetTickCount64();
                #import
                #include <../Experts/Barcast/Barcast.mq5>
                """);
        try (Terminal terminal = Expert.quick(program)
                .commonFiles(common)
                .input("InpPort", server.port())
                .start()) {
            assertThat(Expert.awaitForecast(terminal, Expert.CHART).comment()).contains("connected by mailbox");
        }
    }
}
