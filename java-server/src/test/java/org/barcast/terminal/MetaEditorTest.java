package org.barcast.terminal;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.barcast.testing.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A shell script stands in for Wine and MetaEditor, and leaves what MetaEditor is reported to leave. */
class MetaEditorTest {
    @TempDir
    Path prefix;

    private Path source;

    @BeforeEach
    void writeSource() throws IOException {
        source = Files.createFile(Files.createDirectories(prefix.resolve("drive_c/My Terminal/MQL5/Experts"))
                .resolve("A.mq5"));
    }

    @Test
    void aCleanLogAndANewProgramAreSuccess() throws IOException {
        assertThat(compile("Result: 0 errors, 0 warnings, 412 msec elapsed", true))
                .isEqualTo(new MetaEditor.Outcome(true, List.of()));
        assertThat(prefix.resolve("command"))
                .content()
                .isEqualToIgnoringNewLines(
                        "\"C:\\My Terminal\\metaeditor64.exe\" /compile:\"C:\\My Terminal\\MQL5\\Experts\\A.mq5\" /include:\"C:\\My Terminal\\MQL5\" /log:\"C:\\My Terminal\\MQL5\\Experts\\A.log\"");
    }

    @Test
    void reportsTheCompilersErrors() throws IOException {
        String error = "A.mq5(3,5) : error 256: 'x' - undeclared identifier";
        assertThat(compile(
                        "A.mq5 : information: compiling\r\n" + error + "\r\nResult: 1 error(s), 0 warning(s)", false))
                .isEqualTo(new MetaEditor.Outcome(false, List.of(error)));
        assertThat(TerminalLogs.of(new Terminal(prefix.resolve("drive_c/My Terminal/MQL5"), null, prefix))
                        .compilations())
                .as("kept for a bug report")
                .contains("  " + error);
    }

    @Test
    void anOldProgramIsNotTakenForSuccess() throws IOException {
        Files.createFile(MetaEditor.binary(source));
        assertThat(compile("Result: 0 errors, 0 warnings", false).compiled()).isFalse();
    }

    private MetaEditor.Outcome compile(String log, boolean makesProgram) throws IOException {
        Files.writeString(prefix.resolve("log"), "\uFEFF" + log, UTF_16LE);
        String script =
                "cd \"$WINEPREFIX\"; printenv BARCAST_COMPILE >command; cd drive_c/*/MQL5/Experts; cp \"$WINEPREFIX/log\" A.log;"
                        + (makesProgram ? "touch A.ex5" : "");
        Path folder = prefix.resolve("drive_c/My Terminal");
        return new MetaEditor(
                        new Terminal(folder.resolve("MQL5"), folder, prefix),
                        folder.resolve("metaeditor64.exe"),
                        List.of(Tools.program("sh").toString(), "-c", script))
                .compile(source);
    }
}
