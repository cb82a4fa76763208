package org.barcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.barcast.engine.Engine;
import org.barcast.protocol.Reply;
import org.barcast.protocol.RequestCodec;
import org.barcast.series.SimulatedBars;
import org.barcast.testing.Project;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the Java and JSON examples of the models' pages. */
class ManualExamplesTest {
    private static final double[] CLOSES = SimulatedBars.hourly(400, 1).values();

    @ParameterizedTest
    @ValueSource(strings = {"arima", "seasonal-arima", "regressors", "smoothing", "volatility"})
    void theJavaExampleCompilesAndRuns(String page, @TempDir Path folder) throws Exception {
        String imports = Stream.of("arima", "series", "smoothing", "spec", "volatility")
                .map(name -> "import org.barcast." + name + ".*;")
                .collect(Collectors.joining());
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                imports + "import java.util.List; public class Example { public static void run(double[] closes) {"
                        + example(page, "java") + "}}");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            assertThatCode(() -> loader.loadClass("Example")
                            .getMethod("run", double[].class)
                            .invoke(null, (Object) CLOSES))
                    .doesNotThrowAnyException();
        }
    }

    /** An example that is only part of a request gets the rest. */
    @ParameterizedTest
    @ValueSource(strings = {"arima", "seasonal-arima", "regressors", "smoothing", "volatility"})
    void theJsonExampleIsAnswered(String page) throws IOException {
        String example = example(page, "json");
        ObjectMapper json = new ObjectMapper();
        ObjectNode request = json.createObjectNode().put("op", "forecast").putPOJO("closes", CLOSES);
        request.setAll((ObjectNode) json.readTree(example.startsWith("{") ? example : "{" + example + "}"));
        assertThat(new Engine()
                        .answer(RequestCodec.decode(List.of(json.writeValueAsBytes(request)))
                                .request()))
                .isInstanceOf(Reply.Forecast.class);
    }

    private static String example(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Project.path("docs/" + page + ".md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
