package org.barcast.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import org.barcast.protocol.BarcastClient;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.ArimaSpec;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.PriceSpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults that only the engine or the server can see, and that the server carries on after each. */
@Timeout(60)
class BadRequestsTest {
    private static Server server;
    private static RawPeer peer;

    @BeforeAll
    static void start() throws IOException {
        server = Server.start(0);
        peer = RawPeer.dealer(server.port());
    }

    @AfterAll
    static void stop() throws IOException {
        peer.close();
        server.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'op':'forecast','closes':[1,2,                                              | bad_json       |                  | JSON
            'op':'forecast','closes':BARS,'price':{'model':'arima'},'horizn':2          | unknown_field  | horizn           | horizn
            'op':'forecast','closes':BARS,'price':{'model':'arima','maxp':2}            | unknown_field  | price.maxp       | maxp
            'op':'forecast','closes':[1,null,3],'price':{'model':'naive'}               | bad_value      | closes           | closes[1]
            'op':'forecast','closes':[1,2,1e999],'price':{'model':'naive'}              | bad_value      | closes           | closes[2]
            'op':'forecast','closes':[1,0,2],'volatility':{'model':'garch'}             | bad_value      | closes           | closes[1]
            'op':'forecast','closes':[1,2,-2],'price':{'model':'arima','transform':'log'} | bad_value    | closes           | closes[2]
            'op':'forecast','closes':[1,2,3],'volatility':{'model':'figarch'}           | too_few_bars   | closes           | got 3
            'op':'forecast','closes':[],'price':{'model':'arima'}                       | too_few_bars   | closes           | got 0
            'op':'forecast','closes':BARS,'window':5,'volatility':{'model':'garch'}     | too_few_bars   | window           | Raise window
            'op':'forecast','closes':BARS                                               | missing_field  | price            | model
            'op':'forecast','returns':BARS,'price':{'model':'arima'}                    | missing_field  | closes           | needs closes
            'op':'forecast','closes':BARS,'refit':'day','price':{'model':'arima'}       | missing_field  | times            | calendar
            'op':'forecast','closes':BARS,'refit':'never','price':{'model':'arima'}     | bad_value      | refit            | walkforward
            'op':'forecast','closes':BARS,'volatility':{'model':'cgarch'}               | bad_value      | volatility.model | figarch
            'op':'forecast','closes':BARS,'horizon':2000000000,'price':{'model':'arima'} | limit_exceeded | horizon         | 5000
            'op':'forecast','closes':BARS,'price':{'model':'arima','order':[900,1,0]}   | limit_exceeded | price.order      | 12
            'op':'walkforward','closes':BARS,'from':1,'horizon':5000,'price':{'model':'naive'} | limit_exceeded | horizon   | in pieces
            'op':'walkforward','closes':BARS,'from':150,'horizon':500,'volatility':{'model':'tarch','paths':100000} | limit_exceeded | volatility.paths | in pieces
            'op':'simulate','volatility':{'model':'auto'}                               | bad_value      | volatility.model | garch
            """)
    void namesTheField(String fields, String code, String field, String words) throws IOException {
        String bars = Arrays.toString(SimulatedBars.hourly(300, 1).values());
        JsonNode reply = new ObjectMapper()
                .readTree(peer.ask("{\"id\":\"9\"," + fields.replace('\'', '"').replace("BARS", bars) + "}"));

        assertThat(reply.at("/id").asText()).isEqualTo("9");
        assertThat(reply.at("/error/code").asText()).isEqualTo(code);
        assertThat(reply.at("/error/field").textValue()).isEqualTo(field);
        assertThat(reply.at("/error/message").asText()).contains(words);
        assertThat(peer.ask("{\"op\":\"forecast\",\"closes\":" + bars + ",\"price\":{\"model\":\"arima\"}}"))
                .contains("\"ok\":true");
    }

    @Test
    void refusesTooMuchWorkBeforeDoingAny() {
        MarketData bars = SimulatedBars.hourly(40_000, 1);
        try (BarcastClient client = server.client(Duration.ofSeconds(30))) {
            long fits = client.status().cache().misses();
            assertThatThrownBy(() -> client.walkForward(
                            bars, ForecastSettings.defaults().withPrice(PriceSpec.of(ArimaSpec.defaults())), 5000))
                    .hasMessageContaining("refits times window");
            assertThat(client.status().cache().misses()).isEqualTo(fits);
        }
    }
}
