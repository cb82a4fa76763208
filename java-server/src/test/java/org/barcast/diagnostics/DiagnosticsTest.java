package org.barcast.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.barcast.diagnostics.RecommendationTable.Kind;
import org.barcast.result.Diagnosis;
import org.barcast.result.Warning;
import org.barcast.spec.DiagnoseSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;
import org.barcast.spec.Proxy;
import org.barcast.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {
    private static final DiagnoseSettings USUAL = DiagnoseSettings.defaults();

    @ParameterizedTest
    @EnumSource(Proxy.class)
    void matchesEveryReferenceValue(Proxy proxy) {
        JsonNode references = RealData.reference("long-memory");
        assertThat(references.size()).isPositive();
        for (Map.Entry<String, JsonNode> series : references.properties()) {
            JsonNode expected = series.getValue().get(Names.option(proxy));
            for (JsonNode gph : expected.get("gph")) {
                Diagnosis found = Diagnostics.of(
                        RealData.bars(series.getKey()),
                        USUAL.withProxy(proxy)
                                .withBandwidth(gph.get("bandwidth").asDouble()));
                assertThat(Objects.requireNonNull(found.hurst()).exponent())
                        .isCloseTo(expected.get("hurst").asDouble(), within(1e-6));
                assertThat(found.gph().d()).isCloseTo(gph.get("d").asDouble(), within(1e-6));
                assertThat(found.gph().stdError()).isCloseTo(gph.get("stdError").asDouble(), within(1e-6));
                assertThat(found.gph().pValue()).isCloseTo(gph.get("pValue").asDouble(), within(1e-6));
                assertThat(found.periodogram().slope())
                        .isCloseTo(-2 * found.gph().d(), within(0.01));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void tellsTheKindsApart(Kind kind) {
        List<Diagnosis.Recommendation> found = kind.recommendations();
        if (kind == Kind.NOISE) {
            assertThat(RecommendationTable.longMemoryClaims(found)).isLessThanOrEqualTo(16);
        } else {
            assertThat(RecommendationTable.count(found, Names.option(kind))).isGreaterThanOrEqualTo(160);
        }
    }

    @Test
    void aWaveHasAllItsPowerAtItsFrequency() {
        double[] wave = IntStream.range(0, 101)
                .mapToDouble(t -> Math.cos(2 * Math.PI * 7 * t / 101))
                .toArray();
        double[] logPower = new LogPeriodogram(wave, 0).periodogram(0.5).logPower();
        assertThat(logPower[6]).isCloseTo(Math.log(101 / (8 * Math.PI)), within(1e-12));
        assertThat(logPower[5]).isLessThan(-50);
    }

    @Test
    void shufflesTellMemoryFromNoise() {
        assertThat(RescaledRange.test(
                                Arrays.stream(Kind.FIGARCH.returns(1))
                                        .map(Math::abs)
                                        .toArray(),
                                20)
                        .pValue())
                .isLessThan(0.05);
        assertThat(IntStream.range(0, 40)
                        .filter(seed ->
                                RescaledRange.test(new Random(seed).doubles(300).toArray(), 10)
                                                .pValue()
                                        < 0.05)
                        .count())
                .isLessThan(7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.00001})
    void aConstantOrALineHasNoMemory(double slope) {
        Diagnosis found = Diagnostics.of(
                MarketData.ofCloses(IntStream.range(0, 300)
                        .mapToDouble(t -> 1.1 + slope * t)
                        .toArray()),
                USUAL);
        assertThat(found.warnings()).extracting(Warning::code).containsExactly(Warning.Code.DEGENERATE_SERIES);
        assertThat(found.gph().d()).isCloseTo(0, within(1e-9));
        assertThat(found.acf()).containsOnly(0);
    }

    @Test
    void aShortSeriesGetsWhatItCanOrTheMinimum() {
        assertThatThrownBy(() -> Diagnostics.of(noisyCloses(30), USUAL)).hasMessageContaining("at least 31 bars");
        Diagnosis found = Diagnostics.of(noisyCloses(31), USUAL.withBandwidth(0.9));
        assertThat(found.hurst()).isNull();
        assertThat(found.gph().d()).isFinite();
        assertThat(found.warnings()).extracting(Warning::code).contains(Warning.Code.SHORT_HISTORY);
    }

    private static MarketData noisyCloses(int bars) {
        return MarketData.ofCloses(new Random(1).doubles(bars, 100, 101).toArray());
    }
}
