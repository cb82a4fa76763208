package org.barcast.mql5.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.barcast.engine.Engine;
import org.barcast.engine.Models;
import org.barcast.mailbox.MailboxFile;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.protocol.Request;
import org.barcast.protocol.RequestCodec;
import org.barcast.protocol.SettingsJson;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.Aggregation;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.Backcast;
import org.barcast.spec.Criterion;
import org.barcast.spec.Differencing;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.ForecastMethod;
import org.barcast.spec.MarketData;
import org.barcast.spec.MeanKind;
import org.barcast.spec.OrderSearch;
import org.barcast.spec.Proxy;
import org.barcast.spec.Refit;
import org.barcast.spec.SmoothingEstimator;
import org.barcast.spec.Transform;
import org.barcast.spec.Trend;
import org.barcast.testing.Project;
import org.barcast.volatility.ProcessModel;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The client against a ROUTER of libzmq, the golden messages and the Java codec. */
class WireTest {
    private final ReferenceRouter router = new ReferenceRouter();

    @AfterEach
    void closeRouter() {
        router.close();
    }

    static byte[] golden(String name) throws IOException {
        return Files.readAllBytes(Project.path("protocol/golden/" + name));
    }

    static Reply goldenReply(String op) throws IOException {
        return ReplyCodec.decode(List.of(golden(op + ".reply.json")));
    }

    /** The golden request's four closed bars, and a fifth that has opened. */
    private static Bars goldenChart() throws IOException {
        MarketData bars = ((Request.WalkForward) RequestCodec.decode(List.of(golden("walkforward.request.json")))
                        .request())
                .data();
        return Bars.of(
                "EURUSD",
                Timeframe.H1,
                MarketData.ofCloses(DoubleStream.concat(Arrays.stream(bars.values()), DoubleStream.of(9.9))
                                .toArray())
                        .withTimes(LongStream.concat(
                                        Arrays.stream(Objects.requireNonNull(bars.times())),
                                        LongStream.of(1_709_557_200))
                                .toArray()));
    }

    @Test
    void sendsTheGoldenRequestAndReadsTheGoldenReply() throws IOException {
        List<byte[]> request = MailboxFile.decode(golden("forecast.request.bin"));
        List<byte[]> reply = new ArrayList<>(MailboxFile.decode(golden("forecast.reply.bin")));
        Setup setup = Driver.PROGRAM
                .on(goldenChart())
                .input("InpHorizon", 2)
                .input("InpVolatility", "BARCAST_VOLATILITY_FIGARCH")
                .input("InpRefit", "BARCAST_REFIT_DAY");
        try (Terminal terminal = router.serve(setup).start()) {
            ReferenceRouter.Call call = router.receivePoll(terminal);
            Driver.assertSame(
                    call.json().without(List.of("id", "deadlineMs")),
                    Driver.parse(new String(request.get(0), UTF_8))
                            .put("refit", "day")
                            .without("id"));
            assertThat(call.frames().subList(1, 3)).containsExactlyElementsOf(request.subList(1, 3));
            reply.set(
                    0,
                    new String(reply.get(0), UTF_8)
                            .replace("\"42\"", call.json().get("id").toString())
                            .getBytes(UTF_8));
            router.send(call, reply);
            ObjectNode result = Driver.parse(Driver.awaitPoll(terminal).text("ResultJson()"));
            assertThat(result.withArray("warnings").remove(1).get("code").asText())
                    .isEqualTo("short_history");
            Driver.assertSame(result, Driver.json(goldenReply("forecast")));
        }
    }

    @Test
    void readsTheOtherGoldenReplies() throws IOException {
        try (Terminal terminal = router.serve(Driver.setup())
                .input("InpRows", 2)
                .input("InpVolatility", "BARCAST_VOLATILITY_GARCH")
                .input("InpPreset", "fixed")
                .start()) {
            router.answerWhile(
                    goldenReply("ping"),
                    () -> assertThat(terminal.flag(Driver.PING)).isTrue());
            assertThat(terminal.text("Version")).isEqualTo("1.0.0");
            router.answerWhile(
                    goldenReply("diagnose"),
                    () -> assertThat(terminal.flag("Diagnose()")).isTrue());
            Driver.assertHolds(terminal, "DiagnosisJson()", goldenReply("diagnose"));
            ReferenceRouter.Call simulate = router.answerWhile(
                    goldenReply("simulate"),
                    () -> assertThat(terminal.flag(Driver.SIMULATE)).isTrue());
            assertThat(simulate.envelope().request())
                    .isEqualTo(RequestCodec.decode(List.of(golden("simulate.request.json")))
                            .request());
            Driver.assertHolds(terminal, "SimulationJson()", goldenReply("simulate"));
            router.answerWhile(
                    goldenReply("error"),
                    () -> assertThat(terminal.flag("Forecast()")).isFalse());
            Driver.assertFailure(terminal, "TOO_FEW_BARS", "closes: FIGARCH needs at least 100 bars; got 4");
        }
    }

    static Stream<Arguments> presets() {
        return Stream.of(
                Arguments.of("", "ARIMA", "AUTO", "{'price':{'model':'arima'},'volatility':{'model':'auto'}}"),
                Arguments.of(
                        "search",
                        "ARIMA",
                        "AVARCH",
                        "{'price':{'model':'arima','maxP':2,'maxQ':3,'maxD':1,'differencing':'adf','adfLags':4,'search':'correlogram','criterion':'bic','estimator':'yule-walker','transform':'log','bands':'model'},'volatility':{'model':'avarch'}}"),
                Arguments.of("", "ROBUST", "AUTO", "{'price':{'model':'arima'},'volatility':{'model':'auto'}}"),
                Arguments.of("", "ROBUST", "NONE", "{'price':{'model':'arima','robust':true}}"),
                Arguments.of("", "TEXTBOOK", "NONE", "{'price':{'model':'arima'}}"),
                Arguments.of(
                        "",
                        "TEXTBOOK",
                        "AUTO",
                        "{'price':{'model':'arima','robust':false},'volatility':{'model':'auto'}}"),
                Arguments.of(
                        "order",
                        "ROBUST",
                        "AUTO",
                        "{'price':{'model':'arima','order':[2,1,0],'constant':true,'robust':true},'volatility':{'model':'auto'}}"),
                Arguments.of(
                        "order",
                        "TEXTBOOK",
                        "AUTO",
                        "{'price':{'model':'arima','order':[2,1,0],'constant':true},'volatility':{'model':'auto'}}"),
                Arguments.of("order", "ARIMA", "NONE", "{'price':{'model':'arima','order':[2,1,0],'constant':true}}"),
                Arguments.of(
                        "smoothing",
                        "SMOOTHING",
                        "NONE",
                        "{'price':{'model':'smoothing','trend':'damped','period':2,'estimator':'powell','params':{'alpha':0.30000000000000004,'gamma':0.2,'phi':0.9,'delta':0,'level':1.1,'trend':-1,'season':[0.001,-0.001]}}}"),
                Arguments.of(
                        "process",
                        "NONE",
                        "GJR",
                        "{'volatility':{'model':'gjr','p':2,'o':0,'q':3,'power':1.5,'mean':'har','meanLags':[1,4],'distribution':'skewt','backcast':'sample','method':'bootstrap','paths':50,'seed':9007199254740993,'seasonal':true}}"),
                Arguments.of(
                        "truncation",
                        "NAIVE",
                        "FIGARCH",
                        "{'price':{'model':'naive'},'volatility':{'model':'figarch','truncation':200}}"),
                Arguments.of(
                        "lags",
                        "NONE",
                        "HARCH",
                        "{'volatility':{'model':'harch','lags':[1,6,24],'aggregation':'returns'}}"),
                Arguments.of(
                        "defaults spelled out",
                        "ARIMA",
                        "TARCH",
                        "{'price':{'model':'arima'},'volatility':{'model':'tarch','mean':'ar'}}"));
    }

    @ParameterizedTest
    @MethodSource("presets")
    void everyOptionReachesTheServerAsATapeWouldSpellIt(String preset, String price, String volatility, String models) {
        try (Terminal terminal = router.serve(Driver.setup())
                .input("InpPreset", preset)
                .input("InpPrice", "BARCAST_PRICE_" + price)
                .input("InpVolatility", "BARCAST_VOLATILITY_" + volatility)
                .start()) {
            ReferenceRouter.Call call = router.receivePoll(terminal);
            ObjectNode sent = call.json().retain("price", "volatility");
            Driver.assertSame(sent, Driver.parse(models.replace('\'', '"')));
            Request.Forecast request = (Request.Forecast) call.envelope().request();
            Driver.assertSame(
                    sent,
                    SettingsJson.write(Models.withoutDefaults(request.settings()))
                            .retain("price", "volatility"));
            Reply.Forecast reply = new Engine().forecast(request);
            router.answer(call, reply);
            Driver.assertHolds(Driver.awaitPoll(terminal), "ResultJson()", reply);
        }
    }

    @Test
    void eachConstantOfTheSettingsIsAnOptionOfTheServer() throws IOException {
        Map<String, List<String>> names = Pattern.compile("(?m)^   BARCAST_([A-Z]+)_(\\w+)")
                .matcher(Files.readString(Project.path("mql5/Include/Barcast/Settings.mqh")))
                .results()
                .collect(Collectors.groupingBy(
                        found -> found.group(1), Collectors.mapping(found -> found.group(2), Collectors.toList())));
        Map<String, Enum<?>[]> options = Map.ofEntries(
                Map.entry("REFIT", Refit.values()),
                Map.entry("TRANSFORM", Transform.values()),
                Map.entry("DIFFERENCING", Differencing.values()),
                Map.entry("SEARCH", OrderSearch.values()),
                Map.entry("CRITERION", Criterion.values()),
                Map.entry("ARIMA", ArimaEstimator.values()),
                Map.entry("TREND", Trend.values()),
                Map.entry("SMOOTHING", SmoothingEstimator.values()),
                Map.entry("AGGREGATION", Aggregation.values()),
                Map.entry("MEAN", MeanKind.values()),
                Map.entry("DISTRIBUTION", DistributionKind.values()),
                Map.entry("BACKCAST", Backcast.values()),
                Map.entry("METHOD", ForecastMethod.values()),
                Map.entry("PROXY", Proxy.values()));
        options.forEach((group, values) -> assertThat(names.get(group))
                .as(group)
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(values).map(Enum::name).toList()));
        assertThat(names.get("VOLATILITY"))
                .map(name -> name.toLowerCase(Locale.ROOT))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(Stream.of("none", "auto"), ProcessModel.names().stream())
                                .toList());
    }

    @Test
    void sendsOnlyClosedBarsAndKeepsThemOutOfTheText() {
        MarketData data = SimulatedBars.hourly(100_001, 2);
        try (Terminal terminal = router.serve(Driver.PROGRAM.on(Bars.of("EURUSD", Timeframe.H1, data)))
                .maxBars(200_000)
                .input("InpWindow", 100_000)
                .start()) {
            ReferenceRouter.Call call = router.receivePoll(terminal.tick(7.7));
            Request.Forecast request = (Request.Forecast) call.envelope().request();
            MarketData closed = data.slice(0, 100_000);
            assertThat(request.data().closes()).isEqualTo(closed.closes());
            assertThat(request.data().times()).isEqualTo(closed.times());
            assertThat(request.data().highs()).isEqualTo(closed.highs());
            assertThat(request.data().lows()).isEqualTo(closed.lows());
            assertThat(request.nextTime()).isEqualTo(Objects.requireNonNull(data.times())[100_000]);
            assertThat(call.frames().get(0)).hasSizeLessThan(500);
        }
    }

    @Test
    void takesNoReplyThatIsLateOrForAnotherRequest() {
        try (Terminal terminal = router.serve(Driver.setup()).start()) {
            ReferenceRouter.Call old = router.receivePoll(terminal.nextBar());
            ReferenceRouter.Call current = router.receivePoll(terminal.nextBar());
            Reply late = new Engine().answer(old.envelope().request());
            router.answer(old, late);
            router.send(current, ReplyCodec.encode(old.envelope().id(), late, true));
            Reply right = new Engine().answer(current.envelope().request());
            router.answer(current, right);
            Driver.assertHolds(Driver.awaitPoll(terminal), "ResultJson()", right);
            assertThat(terminal.integer("Result.time")).isEqualTo(Expert.CHART.times()[Expert.FIRST_BAR + 1]);
            assertThat(terminal.flag(Driver.POLL)).isFalse();
        }
    }

    @Test
    void twoClientsGetIdentitiesOfTheirOwnFromTheRouter() {
        try (Terminal one = router.serve(Driver.setup()).start();
                Terminal other = router.serve(Driver.setup()).startAt(420).start()) {
            ReferenceRouter.Call first = router.receivePoll(one);
            ReferenceRouter.Call second = router.receivePoll(other);
            assertThat(first.peer()).startsWith(0).isNotEqualTo(second.peer());
            Reply forSecond = new Engine().answer(second.envelope().request());
            router.answer(second, forSecond);
            Driver.assertHolds(Driver.awaitPoll(other), "ResultJson()", forSecond);
            assertThat(one.flag(Driver.POLL)).isFalse();
        }
    }

    @Test
    void retriesWhileTheServerIsBusy() {
        try (Terminal terminal = router.serve(Driver.setup()).start()) {
            router.answer(
                    router.receivePoll(terminal),
                    new Reply.Failure(ErrorCode.BUSY, null, "the queue is \"full\"\n\u00e9"));
            Driver.assertFailure(
                    Driver.awaitFailure(terminal), "BUSY", "Run fewer agents", "the queue is \"full\"\n\u00e9");
            ReferenceRouter.Call again = router.receivePoll(terminal);
            router.answer(again, new Engine().answer(again.envelope().request()));
            assertThat(Driver.error(Driver.awaitPoll(terminal))).isEqualTo("OK");
        }
    }

    @Test
    void neverWaitsForASilentServerAndThenSaysThatItIsTooSlow() {
        try (Terminal terminal =
                router.serve(Driver.setup()).input("InpTimeoutMs", 600_000).start()) {
            ReferenceRouter.Call call = router.receivePoll(terminal);
            assertThat(call.envelope().deadlineMs()).isEqualTo(600_000);
            int polls = 0;
            for (; Driver.error(terminal).equals("OK") && polls < 1000; polls++) {
                assertThat(terminal.skipTime(Duration.ofSeconds(1)).flag(Driver.POLL))
                        .isFalse();
            }
            assertThat(polls).isBetween(400, 600);
            Driver.assertFailure(terminal, "TIMEOUT", "too slow", "Raise it");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
{"v":2,"id":"1","ok":true}                                          | VERSION  | barcast install
{"v":1,"ok":false,"error":{"code":"unsupported_version"}}           | VERSION  | barcast install
{"v":1,"ok":false,"error":{"code":"deadline_exceeded"}}             | TIMEOUT  | too slow
{"v":1,"ok":false,"error":{"code":"internal","message":"see log"}}  | SERVER   | see log
{"v":1,"ok":false,"error":{"code":"fit_failed","message":"no fit"}} | FIT_FAILED | no fit
{"v":1,"id":"1","ok":true}                                          | PROTOCOL | no valid numbers
{"v":1,"id":"1","ok":true,}                                         | PROTOCOL | no valid JSON
hello                                                               | PROTOCOL | no valid JSON
""")
    void namesWhatIsWrongWithAReply(String reply, String error, String phrase) {
        try (Terminal terminal = router.serve(Driver.setup()).start()) {
            router.send(router.receivePoll(terminal), List.of(reply.getBytes(UTF_8)));
            Driver.assertFailure(Driver.awaitFailure(terminal), error, phrase);
        }
    }

    @Test
    void refusesAForecastOfAnotherLength() throws IOException {
        try (Terminal terminal =
                router.serve(Driver.setup()).input("InpHorizon", 3).start()) {
            router.answer(router.receivePoll(terminal), goldenReply("forecast"));
            Driver.assertFailure(Driver.awaitFailure(terminal), "PROTOCOL", "no valid forecast");
            assertThat(terminal.numbers("Result.mean")).isEmpty();
        }
    }
}
