package org.barcast.mql5.charts;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.barcast.mql5.Bars;
import org.barcast.mql5.Plot;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.Timeframe;
import org.barcast.series.SimulatedBars;
import org.barcast.testing.Project;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Draws the pictures in docs/images from the indicators' buffers. It runs only when named: see docs/charts.md. */
class IndicatorPicture extends WithServer {
    private static final int WIDTH = 1200;
    private static final int HEIGHT = 720;
    private static final int LEFT = 16;
    private static final int BAR_PIXELS = 10;
    private static final int NOW = 5120;
    private static final int FIRST = NOW - 96;
    private static final int END = NOW + 14;
    private static final Bars BARS = Bars.of("SIMULATED", Timeframe.H1, SimulatedBars.hourly(NOW + 1, 3));
    private static final Color INK = new Color(0x333333);

    private final BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    private final Graphics2D pen = image.createGraphics();

    /** A plot as the terminal places it: shifted, with NaN where it is empty. */
    private record Drawn(Plot plot, double[] byBar) {
        static Drawn of(Terminal terminal, int index) {
            Plot plot = terminal.plot(index);
            double[] buffer = terminal.buffer(plot.firstBuffer());
            return new Drawn(
                    plot,
                    IntStream.range(0, END)
                            .map(bar -> bar - plot.shift())
                            .mapToDouble(at ->
                                    at < FIRST - plot.shift() || at >= buffer.length || buffer[at] == plot.emptyValue()
                                            ? Double.NaN
                                            : buffer[at])
                            .toArray());
        }

        Color color() {
            int bgr = plot.color();
            return new Color(bgr & 0xFF, bgr >> 8 & 0xFF, bgr >> 16 & 0xFF);
        }
    }

    private record Window(int top, int height, double low, double high) {
        double y(double value) {
            return top + height * (high - value) / (high - low);
        }
    }

    @BeforeEach
    void startPicture() {
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, WIDTH, HEIGHT);
        pen.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 16));
        text(
                "Drawn by the test harness from the indicators' buffers, on simulated hourly bars. Not a MetaTrader screenshot.",
                LEFT,
                26,
                INK);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    }

    @Test
    void priceAndVolatility() throws IOException {
        try (Terminal price = server.serve(Charts.PRICE.on(BARS)).start()) {
            List<Drawn> plots = plots(Charts.settle(price, Charts.PRICE_ERROR), 6);
            Window window = window(price.shortName(), plots, 40, 430, 0.002, "%.4f");
            candles(window);
            plots.forEach(plot -> plot(plot, window));
            text(
                    "one-step forecast and its 95% band",
                    LEFT + 300, 58, plots.get(0).color());
            text("12 bars ahead", LEFT + 570, 58, plots.get(3).color());
        }
        try (Terminal volatility = server.serve(Charts.VOLATILITY.on(BARS)).start()) {
            List<Drawn> plots = plots(Charts.settle(volatility, Charts.VOLATILITY_ERROR), 3);
            Window window = window(volatility.shortName(), plots, 480, 210, 0.1, "%.1f%%");
            plots.forEach(plot -> plot(plot, window));
            text("one-step standard deviation", LEFT + 300, 498, plots.get(0).color());
            text("12 bars ahead", LEFT + 570, 498, plots.get(1).color());
            text("size of the move that came", LEFT + 700, 498, Color.GRAY);
        }
        save("indicators");
    }

    @Test
    void dayRangeAndAtr() throws IOException {
        try (Terminal day =
                server.serve(Charts.DAY_RANGE.on(BARS)).input("InpPastDays", 4).start()) {
            List<Drawn> plots = plots(Charts.settle(day, Charts.DAY_RANGE_ERROR), 4);
            Window window = window(day.shortName(), plots, 40, 430, 0.005, "%.4f");
            for (int bar = FIRST; bar <= NOW; bar++) {
                if (BARS.times()[bar] % 86_400 == 0) {
                    line(x(bar), window.top() + 26, x(bar), window.top() + window.height(), new Color(0xDDDDDD), 1);
                }
            }
            candles(window);
            plots.forEach(plot -> plot(plot, window));
            text("the day's high and low each stay within:", LEFT + 200, 58, INK);
            text("50%", LEFT + 480, 58, plots.get(0).color());
            text("90%", LEFT + 525, 58, plots.get(2).color());
            text("vertical lines: midnight", LEFT + 700, 58, Color.GRAY);
            String used = String.format(Locale.ROOT, "Used: %.0f%%", 100 * Charts.newest(day, 4));
            text(used, x(NOW) + 10, 58, INK);
            text("of today's", x(NOW) + 10, 76, INK);
            text("expected range", x(NOW) + 10, 94, INK);
        }
        try (Terminal atr = server.serve(Charts.ATR.on(BARS)).start()) {
            List<Drawn> plots = plots(Charts.settle(atr, Charts.ATR_ERROR), 2);
            Window window = window(atr.shortName(), plots, 480, 210, 0.0005, "%.4f");
            plots.forEach(plot -> plot(plot, window));
            text(
                    "expected true range of the next 14 bars",
                    LEFT + 200,
                    498,
                    plots.get(0).color());
            text("plain ATR, of the last 14", LEFT + 700, 498, Color.GRAY);
            // What came is the plain ATR of 14 bars later.
            double[] plain = plots.get(1).byBar();
            for (int bar = FIRST; bar + 14 < NOW; bar++) {
                pen.setColor(INK);
                pen.fill(new Rectangle2D.Double(x(bar) - 1.5, window.y(plain[bar + 14]) - 1.5, 3, 3));
            }
            text("dots: what those 14 brought", LEFT + 485, 498, INK);
        }
        save("reach");
    }

    private void save(String name) throws IOException {
        for (int bar = NOW - 84; bar < END; bar += 12) {
            String label = bar == NOW ? "forming bar" : String.format(Locale.ROOT, "%+d", bar - NOW);
            text(label, x(bar) - pen.getFontMetrics().stringWidth(label) / 2, HEIGHT - 12, INK);
        }
        assertThat(ImageIO.write(
                        image,
                        "png",
                        Project.path("docs/images/" + name + ".png").toFile()))
                .isTrue();
    }

    private static List<Drawn> plots(Terminal terminal, int count) {
        return IntStream.range(0, count)
                .mapToObj(index -> Drawn.of(terminal, index))
                .toList();
    }

    private static int x(int bar) {
        return LEFT + (bar - FIRST) * BAR_PIXELS + BAR_PIXELS / 2;
    }

    private Window window(String name, List<Drawn> plots, int top, int height, double gridStep, String format) {
        double[] values = plots.stream()
                .flatMapToDouble(plot -> Arrays.stream(plot.byBar()))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double room = (values[values.length - 1] - values[0]) / 10;
        Window window = new Window(top, height, Math.max(0, values[0] - room), values[values.length - 1] + 2 * room);
        int right = x(END);
        for (long line = (long) Math.ceil(window.low() / gridStep); line * gridStep < window.high(); line++) {
            double y = window.y(line * gridStep);
            line(LEFT, y, right, y, new Color(0xEEEEEE), 1);
            text(String.format(Locale.ROOT, format, line * gridStep), right + 8, (int) y + 5, INK);
        }
        line(x(NOW), top, x(NOW), top + height, Color.LIGHT_GRAY, 1);
        pen.drawRect(LEFT, top, right - LEFT, height);
        text(name, LEFT + 8, top + 18, INK);
        return window;
    }

    /** The forming bar has had only its opening tick. */
    private void candles(Window window) {
        for (int bar = FIRST; bar <= NOW; bar++) {
            double open = window.y(BARS.opens()[bar]);
            double close = bar == NOW ? open : window.y(BARS.closes()[bar]);
            line(
                    x(bar),
                    bar == NOW ? open : window.y(BARS.highs()[bar]),
                    x(bar),
                    bar == NOW ? open : window.y(BARS.lows()[bar]),
                    INK,
                    1);
            Rectangle2D body = new Rectangle2D.Double(x(bar) - 3, Math.min(open, close), 6, Math.abs(open - close));
            pen.setColor(close < open ? Color.WHITE : INK);
            pen.fill(body);
            pen.setColor(INK);
            pen.draw(body);
        }
    }

    private void plot(Drawn drawn, Window window) {
        double[] values = drawn.byBar();
        boolean band = drawn.plot().label().matches("(?i).*(lower|upper)");
        for (int bar = FIRST; bar < END; bar++) {
            if (drawn.plot().type().equals("DRAW_HISTOGRAM") && Double.isFinite(values[bar])) {
                line(x(bar), window.y(0), x(bar), window.y(values[bar]), drawn.color(), 2);
            } else if (Double.isFinite(values[bar - 1] + values[bar])) {
                line(x(bar - 1), window.y(values[bar - 1]), x(bar), window.y(values[bar]), drawn.color(), band ? 1 : 2);
            }
        }
    }

    private void line(double x1, double y1, double x2, double y2, Color color, float width) {
        pen.setColor(color);
        pen.setStroke(new BasicStroke(width));
        pen.draw(new Line2D.Double(x1, y1, x2, y2));
    }

    private void text(String text, int x, int y, Color color) {
        pen.setColor(color);
        pen.drawString(text, x, y);
    }
}
