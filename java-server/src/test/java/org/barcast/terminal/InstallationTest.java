package org.barcast.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallationTest {
    private static final String EXPERT = "Experts/Barcast/A.mq5";
    private static final String HEADER = "Include/Barcast/B.mqh";

    @TempDir
    Path mql5;

    @Test
    void anUpgradeReplacesOldFilesAndKeepsEdits() throws IOException {
        assertThat(install("one", EXPERT, HEADER).values()).containsOnly(Installation.State.MISSING);
        Files.writeString(mql5.resolve(EXPERT), "mine");

        assertThat(install("two", EXPERT, HEADER))
                .containsEntry(EXPERT, Installation.State.EDITED)
                .containsEntry(HEADER, Installation.State.OUTDATED);
        assertThat(install("three", EXPERT, HEADER)).containsEntry(EXPERT, Installation.State.EDITED);
        assertThat(mql5.resolve(EXPERT)).hasContent("mine");
        assertThat(mql5.resolve(EXPERT + ".new")).hasContent("three");
        assertThat(mql5.resolve(HEADER)).hasContent("three");
    }

    @Test
    void aFileThatIsNoLongerShippedGoesUnlessItWasEdited() throws IOException {
        install("one", EXPERT, HEADER);
        Files.writeString(mql5.resolve(EXPERT), "mine");
        install("two");
        assertThat(mql5.resolve(EXPERT)).hasContent("mine");
        assertThat(mql5.resolve(HEADER)).doesNotExist();
    }

    /** The list as the first release writes it, with the SHA-256 of "abc" from FIPS 180. */
    @Test
    void readsAListOfVersion1() throws IOException {
        Files.createDirectories(mql5.resolve(HEADER).getParent());
        Files.writeString(mql5.resolve(HEADER), "abc");
        Files.writeString(
                mql5.resolve("Include/Barcast/installed.txt"),
                "barcast-installed 1\nba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad " + HEADER
                        + "\n");
        assertThat(install("two", HEADER)).containsEntry(HEADER, Installation.State.OUTDATED);
    }

    private Map<String, Installation.State> install(String content, String... names) throws IOException {
        Mql5Sources bundle = new Mql5Sources(
                Stream.of(names).collect(Collectors.toMap(name -> name, name -> content.getBytes(US_ASCII))));
        return new Installation(new Terminal(mql5, null, null), bundle).install();
    }
}
