package org.barcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.barcast.testing.ServerProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** cmd.exe shows bytes in its own code page. */
class ConsoleTest {
    private static final String IVAN = "\u0418\u0432\u0430\u043d";

    /** The name goes through a file, since the test's own locale may be unable to pass it as an argument. */
    @Test
    void aCyrillicNameReachesARussianConsole(@TempDir Path folder) throws IOException {
        Path arguments =
                Files.writeString(folder.resolve("arguments"), "org.barcast.cli.Main forecast " + IVAN + ".csv");
        List<String> command = ServerProcess.barcast(List.of("-Dfile.encoding=UTF-8", "-Dstderr.encoding=cp866"));
        command.set(command.size() - 1, "@" + arguments);
        ProcessBuilder barcast = new ProcessBuilder(command);
        barcast.environment().put("LC_ALL", "C.UTF-8");
        assertThat(new String(barcast.start().getErrorStream().readAllBytes(), Charset.forName("cp866")))
                .contains(IVAN + ".csv");
    }

    @ParameterizedTest
    @CsvSource({
        "stdout.encoding, cp866, IBM866",
        "sun.stdout.encoding, ms932, windows-31j",
        "sun.stdout.encoding, cp65001, UTF-8"
    })
    void eachJavaNamesTheCodePageInItsOwnWay(String property, String value, String charset) {
        Properties system = new Properties();
        system.setProperty(property, value);
        assertThat(Main.consoleCharset("stdout", system)).isEqualTo(Charset.forName(charset));
        assertThat(Main.consoleCharset("stderr", system)).isEqualTo(Charset.defaultCharset());
    }

    @Test
    void jsonSurvivesAnyCodePage() throws IOException {
        StringWriter text = new StringWriter();
        JsonNode json = new ObjectMapper().createObjectNode().put("file", "C:\\" + IVAN + "\ud83d\udcc8");
        new Output(new PrintWriter(text), new PrintWriter(text)).print(json);
        assertThat(text.toString().getBytes(UTF_8)).hasSize(text.toString().length());
        assertThat(new ObjectMapper().readTree(text.toString())).isEqualTo(json);
    }
}
