package org.barcast.badbars;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.barcast.result.Warning;
import org.barcast.spec.MarketData;
import org.barcast.testing.MadeUpBars;
import org.barcast.testing.Panel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScreenTest {
    private static final MarketData CLEAN = MadeUpBars.walk(400, 1.5, 1);

    @Property(tries = 100, seed = "1")
    void cleanBarsPassUntouched(@ForAll long seed) {
        Random random = new Random(seed);
        double deviation = Math.exp(2.5 - 9 * random.nextDouble());
        MarketData bars = MadeUpBars.walk(2 + random.nextInt(2000), deviation, seed);
        Screen screen = screen(bars);
        assertThat(screen.bars()).isSameAs(bars);
        assertThat(screen.warnings()).isEmpty();
    }

    @Test
    void soDoRealOnes() {
        for (Panel.Series series : Panel.all()) {
            MarketData bars = series.bars();
            for (int from = 0; from + 150 <= bars.size(); from += 50) {
                int to = Math.min(bars.size(), from + (from % 100 == 0 ? 150 : 5000));
                Screen screen = Screen.of(bars, from, to, to, Screen.Demand.POSITIVE, 1);
                assertThat(screen.warnings())
                        .as("%s from %d", series, from)
                        .allMatch(warning -> warning.message().contains("for real"));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -37, 1e-3, 60, 1e9})
    void aBadTickGivesWayToTheCloseBeforeIt(double close) {
        MarketData bars = MadeUpBars.withClose(CLEAN, 200, close);
        Screen screen = screen(bars);
        double[] expected = CLEAN.closes().clone();
        expected[200] = expected[199];
        assertThat(screen.bars().closes()).containsExactly(expected);
        assertThat(screen.passedOver(400).stream()).containsExactly(200);
        assertThat(screen.warnings())
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("199 bars ago");
        assertThat(bars.closes()[200]).as("the caller's own").isEqualTo(close);
    }

    @ParameterizedTest
    @CsvSource({"200, 203, 100", "200, 203, 0.001", "100, 300, 100", "0, 200, 2", "0, 390, 0.1", "0, 200, 3", "0, 4, 10"
    })
    void barsInAnotherUnitOrBeforeASplitAreRescaled(int from, int to, double factor) {
        MarketData mended = screen(MadeUpBars.scaled(CLEAN, from, to, factor)).bars();
        assertThat(mended.closes()).containsExactly(CLEAN.closes(), within(1e-9));
        assertThat(IntStream.range(0, 400).filter(bar -> Math.abs(mended.highs()[bar] - CLEAN.highs()[bar]) > 1e-9))
                .isEmpty();
    }

    @Test
    void aJumpIsBelievedUntilTheBarsAfterItSayOtherwise() {
        MarketData bars = MadeUpBars.scaled(CLEAN, 0, 390, 2);
        Screen screen = Screen.of(bars, 0, 300, 400, Screen.Demand.POSITIVE, 1);
        assertThat(screen.advanceTo(393)).isGreaterThan(400);
        assertThat(screen.warnings())
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("for real");
        assertThat(screen.advanceTo(394)).isZero();
        assertThat(screen.warnings())
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("split");
    }

    @Test
    void aCrashByHalfThatLeavesTheMarketWildIsNoSplit() {
        MarketData bars = MadeUpBars.walk(400, bar -> bar > 350 ? 15 : 1, bar -> bar == 350 ? -69.3 : 0, 2);
        assertThat(screen(bars).bars().closes()).containsExactly(bars.closes());
    }

    @Test
    void anImpossibleRangeIsCorrected() {
        double high = CLEAN.highs()[200];
        double low = CLEAN.lows()[200];
        double close = CLEAN.closes()[200];
        assertThat(range(low, high)).containsExactly(high, low);
        assertThat(range(high, 0)).containsExactly(high, close);
        assertThat(range(0, 0)).containsExactly(close, close);
        assertThat(range(10 * high, low)).containsExactly(close, low);
        assertThat(range(1.1 * high, low)).as("a long wick").containsExactly(1.1 * high, low);
    }

    @Test
    void aFrozenRunIsPassedOverWhereverItLiesAndAShortOneIsNot() {
        Screen screen = screen(MadeUpBars.frozen(MadeUpBars.frozen(CLEAN, 100, 130), 200, 205));
        assertThat(screen.passedOver(400).stream())
                .containsExactlyElementsOf(IntStream.range(100, 130).boxed().toList());
        assertThat(screen.warnings()).extracting(Warning::code).containsExactly(Warning.Code.FROZEN_FEED);
    }

    @Test
    void aSeriesThatIsNoPriceKeepsItsSignsAndItsSeasonalPeaks() {
        Random random = new Random(3);
        double[] values = IntStream.range(0, 1000)
                .mapToDouble(t -> random.nextGaussian() + (t % 250 == 99 ? 500 : 0))
                .toArray();
        assertThat(Screen.mend(values, 250, new ArrayList<Warning>()::add)).isSameAs(values);
        assertThat(Screen.mend(values, 1, new ArrayList<Warning>()::add)[99]).isEqualTo(values[98]);
        assertThatThrownBy(() -> screen(MarketData.ofCloses(values)))
                .hasMessageContainingAll("closes[", "Use a price model alone");
    }

    @Test
    void aNewestCloseOfZeroIsNotForecastFrom() {
        MarketData bars = MadeUpBars.withClose(CLEAN, 399, 0);
        assertThatThrownBy(() -> screen(bars).requireUsableNewest(bars))
                .hasMessageContainingAll("closes[399]", "next bar");
    }

    private static double[] range(double high, double low) {
        MarketData mended = screen(MadeUpBars.withRange(CLEAN, 200, high, low)).bars();
        return new double[] {mended.highs()[200], mended.lows()[200]};
    }

    private static Screen screen(MarketData bars) {
        return Screen.of(bars, Screen.Demand.POSITIVE, 1);
    }
}
