package org.barcast.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

class SkipSummaryTest {
    @TempDir
    Path folder;

    /** Each way of being skipped. Surefire does not run a nested class. */
    static class Skipping {
        @Test
        void givesUp() {
            assumeTrue(false, "set\nthe data");
        }

        @TestFactory
        List<DynamicTest> givesUpBeforeItsFirstCase() {
            givesUp();
            return List.of();
        }

        @Test
        @Disabled("not on this system")
        void isTurnedOff() {}
    }

    @Test
    void countsTheSkippedTestsByReasonAndNamesEachShortenedRunOnce() throws IOException {
        SkipLog log = new SkipLog(folder);
        LauncherFactory.create(LauncherConfig.builder()
                        .enableTestExecutionListenerAutoRegistration(false)
                        .build())
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(Skipping.class))
                                .configurationParameter("jqwik.database", "")
                                .build(),
                        log);
        List.of("soak", "fuzzing", "soak").forEach(run -> log.note(SkipLog.SHORTENED, run));
        assertThat(SkipSummary.line(folder, null))
                .isEqualTo("Skipped: 1 test (not on this system); 2 tests (set the data)."
                        + " Shortened to save time: fuzzing, soak (mvn verify -P-quick runs them in full).");
    }

    @Test
    void saysWhenNothingWasSkippedAndWhenOnlyAPartWasRun() throws IOException {
        assertThat(SkipSummary.line(folder.resolve("absent"), null)).isEqualTo("No test was skipped.");
        assertThat(SkipSummary.line(folder, "OneTest")).startsWith("Only -Dtest=OneTest was run.");
    }
}
