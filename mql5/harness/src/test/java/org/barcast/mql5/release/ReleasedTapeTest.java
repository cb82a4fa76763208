package org.barcast.mql5.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.barcast.mql5.Mode;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.library.Expert;
import org.barcast.mql5.library.TestServer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The released Expert Advisor, on the tapes that today's MakeTape writes. */
class ReleasedTapeTest {
    @ParameterizedTest
    @CsvSource({"AS_RELEASED, '', true", "AS_RELEASED, 0.9, false", "RECOMPILED, 0.9, true"})
    void readsTheDefaultTapeAndAnyTapeOnceRecompiled(
            ReleasedExpert expert, String reach, boolean reads, @TempDir Path common) {
        int first = Expert.CHART.count() - 3;
        try (TestServer server = new TestServer(common)) {
            Setup byDefault = server.serve(Expert.quick(Program.of("Scripts/Barcast/MakeTape.mq5")))
                    .startAt(first + 2)
                    .input("InpFrom", Expert.CHART.times()[first]);
            (reach.isEmpty() ? byDefault : byDefault.input("InpReach", reach)).run();
        }
        List<String> prints = Expert.quick(expert.program())
                .commonFiles(common)
                .startAt(first)
                .mode(Mode.TESTER)
                .input("InpRoute", "BARCAST_ROUTE_TAPE")
                .input("InpJournal", true)
                .run();
        if (reads) {
            assertThat(Expert.journal(prints))
                    .isEqualTo(Expert.expected(Expert.SIMULATED, Expert.QUICK, first, first + 3));
        } else {
            assertThat(prints).singleElement().asString().contains("has another version");
        }
    }
}
