package org.barcast.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Collections;
import java.util.List;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ErrorCode;
import org.barcast.spec.Limits;
import org.barcast.spec.PortfolioSettings;
import org.barcast.spec.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortfolioJsonTest {
    private static final String BARS = "'closes':[1,2],'times':[60,120]";
    private static final String GOLD = "{'name':'gold','exposure':1," + BARS + "}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'horizon':1                                                  | MISSING_FIELD | positions             | exposure
        'position':[GOLD]                                            | UNKNOWN_FIELD | position              | positions
        'positions':[]                                               | BAD_VALUE     | positions             | at least 1
        'positions':GOLD                                             | BAD_VALUE     | positions             | list of objects
        'positions':[GOLD,[]]                                        | BAD_VALUE     | positions             | list of objects
        'positions':[GOLD,{'name':'oil',BARS}]                       | MISSING_FIELD | positions[1].exposure | oil: exposure
        'positions':[GOLD,{'name':'oil','exposure':1}]               | MISSING_FIELD | positions[1].closes   | oil: closes
        'positions':[{'name':'oil','exposure':1,'closes':[1]}]       | MISSING_FIELD | positions[0].times    | oil: times
        'positions':[{'exposure':1,'returns':[1],'times':[1]}]       | MISSING_FIELD | positions[0].closes   | position 1: closes
        'positions':[{'name':'oil','exposur':1,BARS}]                | UNKNOWN_FIELD | positions[0].exposur  | exposure
        'positions':[{'exposure':1,BARS,'positions':[]}]             | UNKNOWN_FIELD | positions[0].positions | not a field
        'positions':[{'exposure':NaN,BARS}]                          | BAD_VALUE     | positions[0].exposure | finite
        'positions':[{'exposure':1e300,BARS}]                        | BAD_VALUE     | positions[0].exposure | 1.0E18
        'positions':[GOLD,{'exposure':1,'closes':[1,null]}]          | BAD_VALUE     | positions[1].closes   | position 2: closes[1]
        'positions':[GOLD],'levels':[95]                             | BAD_VALUE     | levels                | 0.95
        'positions':[GOLD],'levels':[0.05]                           | BAD_VALUE     | levels                | 0.95
        'positions':[GOLD],'refit':'never'                           | BAD_VALUE     | refit                 | week
        'positions':[GOLD],'horizon':2,'endTime':999                 | BAD_VALUE     | endTime               | horizon
        'positions':[GOLD],'nextTime':180,'now':179                  | BAD_VALUE     | now                   | nextTime
        'positions':[GOLD],'eventTimes':[1]                          | MISSING_FIELD | eventKinds            | kind
        """)
    void theErrorNamesThePositionAndTheField(String fields, ErrorCode code, String field, String words) {
        BarcastException error = catchThrowableOfType(BarcastException.class, () -> read(fields));

        assertThat(error.code()).isEqualTo(code);
        assertThat(error.field()).isEqualTo(field);
        assertThat(error.getMessage()).contains(words);
    }

    @Test
    void tooManyPositionsAreRefusedByThatName() {
        String most = String.join(",", Collections.nCopies(Limits.POSITIONS, "GOLD"));
        assertThat(read("'positions':[" + most + "]").positions()).hasSize(Limits.POSITIONS);

        BarcastException error =
                catchThrowableOfType(BarcastException.class, () -> read("'positions':[GOLD," + most + "]"));
        assertThat(error.code()).isEqualTo(ErrorCode.LIMIT_EXCEEDED);
        assertThat(error.getMessage()).contains("Too many positions", "64");
    }

    @Test
    void aRepeatedNameNeedsNoBarsAndCommonEventsServeThoseWithout() {
        Request.Portfolio request = read("'eventTimes':[7],'eventKinds':[1],'positions':[GOLD,"
                + "{'name':'oil','exposure':2,BARS,'eventTimes':[],'eventKinds':[]},{'name':'gold','exposure':-3}]");
        List<Position> positions = request.positions();

        assertThat(request.settings()).isEqualTo(PortfolioSettings.defaults());
        assertThat(positions).extracting(Position::exposure).containsExactly(1.0, 2.0, -3.0);
        assertThat(positions.get(2).data()).isSameAs(positions.get(0).data());
        assertThat(positions.get(0).data().events().times()).containsExactly(7);
        assertThat(positions.get(1).data().events().times()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"positions.1.closes,has 1 positions", "positions.0.closes,given twice", "positions.0.name,may name only"
    })
    void aFrameWithNoPlaceIsRefused(String name, String words) {
        byte[] json = message("'positions':[GOLD],'frames':['" + name + "']").get(0);

        assertThat(catchThrowableOfType(BarcastException.class, () -> RequestCodec.decode(List.of(json, new byte[16]))))
                .hasMessageContaining(words);
    }

    private static Request.Portfolio read(String fields) {
        return (Request.Portfolio) RequestCodec.decode(message(fields)).request();
    }

    private static List<byte[]> message(String fields) {
        return Golden.message(
                "{'op':'portfolio'," + fields.replace("GOLD", GOLD).replace("BARS", BARS) + "}");
    }
}
