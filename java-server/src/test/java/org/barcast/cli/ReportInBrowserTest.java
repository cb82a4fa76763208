package org.barcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.barcast.series.SimulatedBars;
import org.barcast.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportInBrowserTest {
    private static final List<String> CHARTS = List.of(
            "Forecast fan",
            "Forecast and realised volatility",
            "Volatility by time of day",
            "Rolling coverage",
            "Reach calibration",
            "Reach by time of day",
            "Periodogram of volatility");
    /** The colour of each chart's first model. */
    private static final int BLUE = 0x0b6bcb;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"backtest {} --report {} --refit never", "diagnose {} --report {}"})
    void thePageDrawsEveryChartOfflineAndKeepsANameAsText(String line) throws Exception {
        Path chromium = Tools.program("chromium");
        Path page = folder.resolve("report.html");
        Path bars = CommandRun.export(
                SimulatedBars.hourly(620, 2), folder.resolve("<img src=x> &amp; {{script}} $1 \\.csv"));
        CommandRun.of(line, bars, page).succeeds();
        assertThat(Files.readString(page))
                .contains("default-src 'none'")
                .doesNotContainPattern("<(link|img|iframe)|<script[^>]* src");

        Path screenshot = folder.resolve("page.png");
        String dom = render(chromium, page, screenshot);
        assertThat(dom)
                .contains(
                        "<h1>&lt;img src=x&gt; &amp;amp; {{script}} $1 \\</h1>",
                        "<th>RelMAE</th>",
                        "<h2>Verdict</h2>",
                        "<td>GPH d</td>")
                .doesNotContain("<img");
        assertThat(CHARTS).allSatisfy(title -> assertThat(dom).contains("<h2 class=\"\">" + title + "</h2>"));
        assertThat(Pattern.compile("data-drawn=\"true\"").matcher(dom).results())
                .hasSameSizeAs(CHARTS);
        BufferedImage image = ImageIO.read(screenshot.toFile());
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        assertThat(Arrays.stream(pixels)
                        .filter(pixel -> (pixel & 0xffffff) == BLUE)
                        .count())
                .as("pixels of lines, beyond the legends' few hundred")
                .isGreaterThan(2000);
    }

    @Test
    void onADeskAndOnAPhoneTheVerdictLeadsAndNothingIsCutOff() throws Exception {
        Path chromium = Tools.program("chromium");
        Path page = folder.resolve("report.html");
        Path bars = CommandRun.export(SimulatedBars.hourly(620, 2), folder.resolve("bars.csv"));
        CommandRun.of("backtest {} --report {} --refit never", bars, page).succeeds();
        // A frame can be narrower than Chromium's smallest window.
        String frames =
                """
                <iframe width="1200" srcdoc="PAGE"></iframe><iframe width="390" srcdoc="PAGE"></iframe>
                <script>onload = () => document.body.textContent = Array.from(frames, ({document: page, innerWidth}) => {
                  const count = (selector, test) => [...page.querySelectorAll(selector)].filter(test).length;
                  return `${innerWidth}: ${page.querySelector("h2").textContent} first,`
                      + ` ${count("html, section, .table", box => box.scrollWidth > box.clientWidth)} cut off,`
                      + ` ${count(".u-legend", legend => /^\\s*at\\b/.test(legend.innerText))} stray words,`
                      + ` stacked ${count(".stacked", () => true) > 0}`;
                }).join("; ");</script>
                """.replace("PAGE", Files.readString(page).replace("&", "&amp;").replace("\"", "&quot;"));
        assertThat(render(
                        chromium, Files.writeString(folder.resolve("frames.html"), frames), folder.resolve("page.png")))
                .contains(
                        "1200: Verdict first, 0 cut off, 0 stray words, stacked false",
                        "390: Verdict first, 0 cut off, 0 stray words, stacked true");
    }

    private String render(Path chromium, Path page, Path screenshot) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                chromium.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1360,3600",
                "--screenshot=" + screenshot,
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium will not start as root with its sandbox.
            command.add(1, "--no-sandbox");
        }
        Path dom = folder.resolve("dom.html");
        Path log = folder.resolve("chromium.log");
        Process browser = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertThat(browser.waitFor(3, TimeUnit.MINUTES))
                    .as("Chromium ended")
                    .isTrue();
            assertThat(browser.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            browser.destroyForcibly();
        }
        return Files.readString(dom);
    }
}
