package org.barcast.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.List;
import org.barcast.result.Score;
import org.barcast.result.Simulation;
import org.barcast.spec.Aggregation;
import org.barcast.spec.ArimaEstimator;
import org.barcast.spec.ArimaOrder;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.Backcast;
import org.barcast.spec.Bands;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Criterion;
import org.barcast.spec.Differencing;
import org.barcast.spec.DistributionKind;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.ForecastMethod;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.MeanKind;
import org.barcast.spec.NaiveSpec;
import org.barcast.spec.OrderSearch;
import org.barcast.spec.Parameter;
import org.barcast.spec.PriceModelSpec;
import org.barcast.spec.PriceSpec;
import org.barcast.spec.ProcessOptions;
import org.barcast.spec.Refit;
import org.barcast.spec.SmoothingEstimator;
import org.barcast.spec.SmoothingParams;
import org.barcast.spec.SmoothingSpec;
import org.barcast.spec.Transform;
import org.barcast.spec.Trend;
import org.barcast.spec.VolatilitySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GoldenMessagesTest {
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Golden.json(Golden.bytes("../barcast.schema.json")));

    @ParameterizedTest
    @ValueSource(strings = {"forecast", "news", "walkforward", "portfolio", "diagnose", "simulate", "ping", "status"})
    void aRequestFitsTheSchemaAndSurvivesEncoding(String op) {
        List<byte[]> golden = Golden.frames(op + ".request.json");
        Envelope decoded = RequestCodec.decode(golden);
        List<byte[]> encoded = RequestCodec.encode(decoded);

        assertThat(SCHEMA.validate(Golden.json(golden.get(0)))).isEmpty();
        assertThat(SCHEMA.validate(Golden.json(encoded.get(0)))).isEmpty();
        assertThat(RequestCodec.decode(encoded)).usingRecursiveComparison().isEqualTo(decoded);
        assertThat(withoutBars(encoded.get(0))).isEqualTo(withoutBars(golden.get(0)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"forecast", "news", "walkforward", "portfolio", "diagnose", "simulate", "ping", "status", "error"
            })
    void aReplyFitsTheSchemaAndIsWrittenBackUnchanged(String op) {
        List<byte[]> golden = Golden.frames(op + ".reply.json");
        JsonNode json = Golden.json(golden.get(0));
        Reply reply = ReplyCodec.decode(golden);

        assertThat(SCHEMA.validate(json)).isEmpty();
        assertThat(Golden.json(
                        ReplyCodec.encode(json.get("id").asText(), reply, false).get(0)))
                .isEqualTo(json);
        assertThat(ReplyCodec.decode(ReplyCodec.encode("1", reply, true)))
                .usingRecursiveComparison()
                .isEqualTo(reply);
    }

    @Test
    void binaryFramesMeanTheSameAsJson() {
        assertThat(RequestCodec.decode(Golden.frames("forecast.request.bin")).request())
                .usingRecursiveComparison()
                .isEqualTo(RequestCodec.decode(Golden.frames("forecast.request.json"))
                        .request());

        List<byte[]> golden = Golden.frames("forecast.reply.bin");
        List<byte[]> encoded = ReplyCodec.encode("42", ReplyCodec.decode(Golden.frames("forecast.reply.json")), true);
        assertThat(Golden.json(encoded.get(0))).isEqualTo(Golden.json(golden.get(0)));
        assertThat(encoded.subList(1, encoded.size())).containsExactlyElementsOf(golden.subList(1, golden.size()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'op':'ping','x':1}",
                "{'op':'forecast','closes':[1]}",
                "{'op':'forecast','closes':[1],'price':{'model':'naive','maxP':1}}",
                "{'op':'portfolio','positions':[]}",
                "{'op':'portfolio','positions':[{'exposure':1,'lots':1}]}",
                "{'op':'diagnose','frames':['position.0.closes']}",
                "{'v':1,'ok':false}"
            })
    void theSchemaRejectsAFaultyMessage(String text) {
        assertThat(SCHEMA.validate(Golden.json(Golden.message(text).get(0)))).isNotEmpty();
    }

    @Test
    void everyOptionIsWrittenFitsTheSchemaAndIsReadBack() {
        ArimaSpec arima = new ArimaSpec(
                new ArimaOrder(1, 1, 2),
                true,
                3,
                4,
                1,
                Differencing.ADF,
                2,
                OrderSearch.CORRELOGRAM,
                Criterion.BIC,
                ArimaEstimator.YULE_WALKER);
        SmoothingSpec smoothing = new SmoothingSpec(
                Trend.DAMPED,
                2,
                SmoothingEstimator.POWELL,
                new SmoothingParams(0.1, 0.2, 0.3, 0.4, 5.0, 6.0, List.of(-1.0, 1.0)));
        VolatilitySpec volatility = new VolatilitySpec(
                "any",
                new ProcessOptions(1, 2, 3, 1.5, 10, List.of(1, 4), Aggregation.RETURNS),
                MeanKind.HAR,
                List.of(2, 3),
                DistributionKind.SKEWT,
                Backcast.SAMPLE,
                ForecastMethod.BOOTSTRAP,
                7,
                -8,
                true,
                List.of(new Parameter("mu", 0.5)));
        for (PriceModelSpec model : List.of(arima, smoothing, new NaiveSpec())) {
            ForecastSettings settings = new ForecastSettings(
                    new PriceSpec(model, Transform.LOG, Bands.MODEL), volatility, 0.25, 3, 0.8, 77, Refit.WEEK);
            Envelope envelope =
                    new Envelope("x", true, 9, new Request.Forecast(MarketData.ofCloses(1, 2), settings, 5L, 6));
            List<byte[]> frames = RequestCodec.encode(envelope);

            assertThat(SCHEMA.validate(Golden.json(frames.get(0)))).isEmpty();
            assertThat(RequestCodec.decode(frames)).usingRecursiveComparison().isEqualTo(envelope);
        }
    }

    @Test
    void aLaterServersAdditionsAreIgnored() {
        Reply reply = ReplyCodec.decode(
                Golden.message("{'v':1,'ok':false,'new':1,'error':{'code':'new_code','message':'m','new':2}}"));
        assertThat(reply).isEqualTo(new Reply.Failure(ErrorCode.INTERNAL, null, "m"));
    }

    @Test
    void noReplyHoldsNanOrInfinity() {
        for (Reply reply : List.of(
                new Reply.Simulated(new Simulation(new double[] {Double.NaN}, new double[1])),
                new Reply.Forecast(
                        null,
                        null,
                        new Score(1, Double.POSITIVE_INFINITY, null, null, null, null, null, null, null),
                        List.of()))) {
            assertThatThrownBy(() -> ReplyCodec.encode("1", reply, true))
                    .isInstanceOf(BarcastException.class)
                    .hasMessageContaining("no finite");
        }
    }

    private static JsonNode withoutBars(byte[] frame) {
        ObjectNode json = (ObjectNode) Golden.json(frame);
        json.path("positions").forEach(position -> ((ObjectNode) position).remove(DataJson.ARRAYS));
        return json.remove(DataJson.ARRAYS).without(List.of("frames", DataJson.REGRESSORS));
    }
}
