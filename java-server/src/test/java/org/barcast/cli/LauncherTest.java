package org.barcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.barcast.testing.Project;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The shell launcher, beside a jar that only points at the tests' class path. */
@Timeout(120)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has a launcher of its own")
class LauncherTest {
    private record Outcome(int code, String out, String err) {}

    @TempDir
    Path folder;

    @BeforeEach
    void unpack() throws IOException {
        Files.copy(Project.path("scripts/barcast"), folder.resolve("barcast"));
        Manifest manifest = new Manifest();
        Attributes main = manifest.getMainAttributes();
        main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        main.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
        main.put(
                Attributes.Name.CLASS_PATH,
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(folder.resolve("barcast.jar")), manifest).close();
    }

    @Test
    void serveShowsItsOwnErrorsAndNoWarningOfJava() throws IOException {
        Outcome serve = launch("", "serve", "--no-mailbox", "--mailbox", "here");
        assertThat(serve.code()).isEqualTo(2);
        assertThat(serve.out()).isEmpty();
        assertThat(serve.err().lines()).singleElement().asString().startsWith("barcast: --no-mailbox rules out");
    }

    @Test
    void serveShowsWhyJavaCannotStart() throws IOException {
        Outcome serve = launch("-XX:+NoSuchOption", "serve", "--help");
        assertThat(serve.code()).isEqualTo(1);
        assertThat(serve.err()).contains("NoSuchOption");
    }

    @Test
    void aDamagedClassArchiveIsPassedOverInSilence() throws IOException {
        Path cache = Files.createDirectories(folder.resolve("my cache/barcast"));
        Files.writeString(cache.resolve("classes.jsa"), "no archive".repeat(1000));
        // Nor can a new one be made.
        Files.createDirectory(cache.resolve("classes.jsa.txt"));
        Outcome forecast = launch("", "forecast", "--version");
        assertThat(forecast.code()).isZero();
        assertThat(forecast.out().lines()).singleElement().asString().startsWith("Barcast ");
        assertThat(forecast.err()).isEmpty();
    }

    @Test
    void aClassArchiveIsAttemptedOnceADayAndAfterAnUpgrade() throws IOException {
        ClassArchive archive = new ClassArchive(folder.resolve("new/classes.jsa"));
        Instant now = Instant.now();
        assertThat(archive.noteAttempt(now)).isTrue();
        assertThat(archive.noteAttempt(now.plus(Duration.ofHours(23)))).isFalse();
        assertThat(archive.noteAttempt(now.plus(Duration.ofHours(25)))).isTrue();
        Files.writeString(folder.resolve("new/classes.jsa.txt"), "another Java");
        assertThat(archive.noteAttempt(now)).isTrue();
    }

    private Outcome launch(String javaOptions, String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of("sh", folder.resolve("barcast").toString()));
        command.addAll(List.of(arguments));
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        ProcessBuilder launcher =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        launcher.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        launcher.environment().put("JAVA_HOME", System.getProperty("java.home"));
        launcher.environment().put("XDG_CACHE_HOME", folder.resolve("my cache").toString());
        launcher.environment().put("BARCAST_JAVA_OPTIONS", javaOptions);
        int code = launcher.start().onExit().join().exitValue();
        return new Outcome(code, Files.readString(out), Files.readString(err));
    }
}
