package org.barcast.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.barcast.series.SimulatedBars;
import org.barcast.spec.BarcastException;
import org.barcast.spec.MarketData;
import org.barcast.spec.Regressor;
import org.barcast.testing.Fuzz;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegressorRowsTest {
    private static final String FILE = """
            Date,Close,x1,Other rate (%)
            2024-03-11,1.5,10,7.25
            2024-03-12,1.6,20,7.5
            2024-03-13,,99,9.5
            2024-03-14,1.7,30,7.75
            2024-03-15,,40,
            2024-03-18,,50,
            """;

    private static PriceFile read(String text, String... regressors) {
        return PriceFile.parse(
                text.getBytes(UTF_8),
                new ReadOptions(
                        null,
                        null,
                        null,
                        null,
                        Stream.of(regressors).map(RegressorColumn::parse).toList()));
    }

    @Test
    void readsTheRowsAheadAndLagsByBars() {
        PriceFile file = read(FILE, "X1", "4:1");
        assertThat(file.data().closes()).containsExactly(1.6, 1.7);
        assertThat(file.data().regressors()).extracting(Regressor::name).containsExactly("x1", "Other_rate_lag1");
        assertThat(file.data().regressors().get(0).values()).containsExactly(20, 30, 40, 50);
        assertThat(file.data().regressors().get(1).values()).containsExactly(7.25, 7.5, 7.75);
        assertThat(file.ahead())
                .isEqualTo(new RowsAhead(2, LocalDate.of(2024, 3, 15).toEpochDay() * 86_400));
        assertThat(file.notes()).contains("Skipped 1 row without a price (line 4).");
    }

    @Test
    void anEmptyRowAheadEndsTheValuesInsteadOfMovingTheLaterOnes() {
        assertThat(read(FILE.replace(",,40,", ",,,"), "x1")
                        .data()
                        .regressors()
                        .get(0)
                        .values())
                .containsExactly(10, 20, 30);
    }

    @Test
    void readsAListWithoutTimesWhoseOtherColumnIsTheSeries() {
        PriceFile file = read("x,y\n,4.5\nTRUE,5.5\nfalse,6.25\n3,7.5\n8,\n", "x");
        assertThat(file.data().closes()).containsExactly(5.5, 6.25, 7.5);
        assertThat(file.data().regressors().get(0).values()).containsExactly(1, 0, 3, 8);
    }

    /** Each row's regressor is its hour since 1970, so a value that strays from its bar shows. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void valuesStayWithTheirBarsThroughEveryCleaningStep(int seed) {
        Random random = new Random(seed);
        MarketData bars = SimulatedBars.hourly(200, seed);
        List<String> rows = new ArrayList<>();
        double close = 1;
        for (int bar = 0; bar < bars.size(); bar++) {
            int fate = bar >= 197 ? 0 : bar < 5 || bar > 190 ? 9 : random.nextInt(10);
            close = fate <= 2 ? close : bars.closes()[bar];
            String prices = switch (fate) {
                case 0 -> ",,,";
                case 1 -> "0,0,0,0";
                case 2 -> close + "," + close + "," + close + ",0";
                default -> bars.highs()[bar] + "," + bars.lows()[bar] + "," + close + ",5";
            };
            String row = Formats.time(bars.times()[bar]) + "," + prices + "," + bars.times()[bar] / 3600;
            rows.addAll(Collections.nCopies(fate == 3 ? 2 : 1, row));
        }
        if (seed % 3 == 1) {
            Collections.reverse(rows);
        } else if (seed % 3 == 2) {
            Collections.shuffle(rows, random);
        }
        MarketData read = read("Time,High,Low,Close,Volume,hour\n" + String.join("\n", rows), "hour", "hour:2")
                .data();
        double[] hours = LongStream.concat(Arrays.stream(read.times()), Arrays.stream(bars.times(), 197, 200))
                .mapToDouble(time -> time / 3600.0)
                .toArray();
        assertThat(read.size()).isBetween(100, 170);
        assertThat(read.regressors().get(0).values()).containsExactly(hours);
        assertThat(read.regressors().get(1).values()).hasSize(hours.length + 2).endsWith(hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x2    | ''     | ''      | names no single column. Give a name or a number: column 1 "Date"
            Close | ''     | ''      | cannot be its own regressor
            x1:3  | ''     | ''      | leaves no bars
            x1:-1 | ''     | ''      | must lag by 0 to
            x1 3  | ''     | ''      | names column 3 "x1" twice
            x1    | 1.6,20 | 1.6,    | line 3: the regressor in column 3 "x1" has no value
            x1    | 1.7,30 | 1.7,NaN | line 5: the regressor in column 3 "x1" has no value
            x1    | 1.6,20 | 1.6,up  | line 3: "up" in column 3 "x1" is not a number
            x1    | 03-18  | 03-15   | line 7: another row after the last bar has the same time
            """)
    void namesWhatIsWrong(String regressors, String from, String to, String message) {
        assertThatThrownBy(() -> read(FILE.replace(from, to), regressors.split(" ", -1)))
                .isInstanceOf(BarcastException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aColumnOfVolumesKeepsItsZerosAndRepeats() {
        String text =
                "Date,High,Low,Close,Tickvol\n2024-03-11,2,1,1.5,7\n2024-03-12,2,1,1.5,0\n2024-03-13,2,1,1.5,0\n2024-03-14,2,1,1.5,9\n";
        PriceFile file = PriceFile.parse(text.getBytes(UTF_8), new ReadOptions("tickvol", null, null));
        assertThat(file.data().closes()).containsExactly(7, 0, 0, 9);
        assertThat(file.volumes()).isTrue();
        assertThat(file.notes()).hasSize(2);
    }

    @Test
    void readsOrRefusesAnyBytes() {
        ReadOptions options = new ReadOptions(
                null, null, null, null, List.of(new RegressorColumn("3", 0), new RegressorColumn("4", 1)));
        Fuzz.run(List.of(FILE.getBytes(UTF_8)), bytes -> PriceFile.parse(bytes, options));
    }
}
