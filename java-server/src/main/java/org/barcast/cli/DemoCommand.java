package org.barcast.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.barcast.files.Formats;
import org.barcast.files.PriceFile;
import org.barcast.protocol.BarcastClient;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.report.ForecastSheet;
import org.barcast.result.PriceResult;
import org.barcast.series.SimulatedBars;
import org.barcast.server.Server;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "demo",
        description = "Start a server, replay bars to it, and print each forecast beside what happened.")
final class DemoCommand extends Subcommand {
    private static final int SAMPLE_BARS = 5100;
    private static final int REPLAYED_BARS = 20;
    private static final String ROW = "%-16s  %-14s %11s %11s %11s %10s %11s  %s%n";

    @Parameters(arity = "0..1", paramLabel = "FILE", description = FileOptions.FILE + " Without it, simulated bars.")
    private @Nullable Path file;

    @Mixin
    private FileOptions reader = new FileOptions();

    @Mixin
    private ModelOptions models = new ModelOptions();

    @Override
    public Integer call() throws IOException {
        PrintWriter out = output().out();
        PriceFile input = file == null
                ? new PriceFile(SimulatedBars.hourly(SAMPLE_BARS, 1), SimulatedBars.TICK, List.of())
                : reader.read(file);
        ForecastSettings settings = models.settings(ForecastSettings.defaults().withTickSize(input.tickSize()));
        if (settings.price() == null) {
            throw Failures.usage("the demo needs a price model. Leave --price none out");
        }
        MarketData bars = input.data();
        int first = bars.size() - Math.max(1, Math.min(REPLAYED_BARS, bars.size() / 10));
        try (Server server = Server.start(0);
                BarcastClient client = server.client(Duration.ofMinutes(2))) {
            out.println("Replaying the last " + Formats.count(bars.size() - first, "bar") + " of "
                    + (file == null ? "a SIMULATED hourly market (no real prices)" : FileOptions.name(file))
                    + " to a server on " + server.endpoint() + ".");
            out.println("Each forecast comes from the closed bars before it alone.");
            int inside = 0;
            for (int bar = first; bar < bars.size(); bar++) {
                Reply.Forecast reply = client.forecast(new Request.Forecast(
                        bars.slice(0, bar), settings, bars.times() == null ? null : bars.times()[bar], 0));
                if (bar == first) {
                    out.printf("%n" + ROW, "Bar", "Model", "Forecast", "Lower", "Upper", "Volatility", "Close", "Band");
                }
                inside +=
                        print(reply, bars, bar, ForecastSheet.decimals(settings.tickSize(), bars.values()[first]), out)
                                ? 1
                                : 0;
            }
            out.printf(
                    "%nThe %s band held %d of %d closes. So few bars prove nothing: \"barcast backtest FILE\" scores the models on your own.%n",
                    Formats.level(settings.level()), inside, bars.size() - first);
            out.println("For a forecast on a chart, run \"barcast install\" and then \"barcast serve\".");
        }
        return 0;
    }

    /** Tells whether the close lay inside the band. */
    private static boolean print(Reply.Forecast reply, MarketData bars, int bar, int decimals, PrintWriter out) {
        PriceResult price = Objects.requireNonNull(reply.price());
        double close = bars.values()[bar];
        boolean inside = price.lower()[0] <= close && close <= price.upper()[0];
        out.printf(
                ROW,
                bars.times() == null ? bar + 1 : Formats.time(bars.times()[bar]),
                price.summary().name().replaceFirst(" with.*", "+c"),
                Formats.fixed(price.rounded()[0], decimals),
                Formats.fixed(price.lower()[0], decimals),
                Formats.fixed(price.upper()[0], decimals),
                reply.volatility() == null
                        ? "-"
                        : Formats.fixed(Math.sqrt(reply.volatility().variance()[0]), 3) + "%",
                Formats.fixed(close, decimals),
                inside ? "inside" : "OUTSIDE");
        return inside;
    }
}
