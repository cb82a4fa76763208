package org.barcast.cli;

import java.io.IOException;
import org.barcast.engine.Engine;
import org.barcast.engine.Models;
import org.barcast.files.Formats;
import org.barcast.files.PriceFile;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.report.ForecastSheet;
import org.barcast.spec.BarcastException;
import org.barcast.spec.ForecastSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "forecast", description = "Forecast the bars after the last one in a file.")
final class ForecastCommand extends Subcommand {
    @Option(names = "--json", description = "Print the reply as the server would send it.")
    private boolean json;

    @Option(
            names = "--next-time",
            paramLabel = "TIME",
            description = "When the next bar opens, if not one step after the last.")
    private @Nullable String nextTime;

    @Option(
            names = "--history",
            paramLabel = "N",
            description = "With --json, add this many in-sample one-step values.")
    private int history;

    @Mixin
    private SeriesOptions series = new SeriesOptions();

    @Mixin
    private ModelOptions models = new ModelOptions();

    @Override
    public Integer call() throws IOException {
        if (history != 0 && !json) {
            throw Failures.usage("--history needs --json");
        }
        Output output = output();
        PriceFile input = series.read();
        ForecastSettings settings = models.settings(ForecastSettings.defaults().withTickSize(input.tickSize()));
        if (input.data().closes() == null && models.price().isUnset()) {
            settings = settings.withPrice(null);
        }
        Engine engine = new Engine();
        Reply.Forecast reply;
        try {
            reply = engine.forecast(request(input, settings));
        } catch (BarcastException e) {
            if (!models.volatility().isUnset() || settings.price() == null || !Failures.blamesTheBars(e)) {
                throw e;
            }
            settings = Models.withoutVolatility(settings);
            reply = engine.forecast(request(input, settings));
            output.leaveOut("the volatility", e);
        }
        output.warn("", reply.warnings());
        if (nextTime == null && reply.volatility() != null && input.data().times() != null) {
            BarChoice.reopening(input.data().times())
                    .ifPresent(time -> output.err()
                            .println(
                                    "The market usually closes after this bar. To forecast its reopening, add --next-time "
                                            + Formats.time(time).replace(' ', 'T')));
        }
        if (json) {
            output.print(Output.json(reply, new PriceFile(input.data(), settings.tickSize(), input.notes())));
        } else {
            output.print(ForecastSheet.of(series.name(), request(input, settings), reply));
        }
        return 0;
    }

    private Request.Forecast request(PriceFile input, ForecastSettings settings) {
        return new Request.Forecast(
                input.data(), settings, nextTime == null ? null : BarChoice.time("--next-time", nextTime), history);
    }
}
