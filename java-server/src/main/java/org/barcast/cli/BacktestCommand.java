package org.barcast.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.barcast.calendar.SymbolCalendar;
import org.barcast.engine.Engine;
import org.barcast.files.PriceFile;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.protocol.SettingsJson;
import org.barcast.report.Backtest;
import org.barcast.report.BacktestRun;
import org.barcast.report.CsvExport;
import org.barcast.report.Scorecard;
import org.barcast.result.Warning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "backtest",
        description = {
            "Compare models on a file, forecasting each bar from earlier bars alone.",
            "--price and --volatility take lists here, by default arima,smoothing and auto,figarch,harch,garch."
        })
final class BacktestCommand extends Subcommand {
    private static final ObjectMapper TREES = new ObjectMapper();
    private static final String SAME_ROW =
            "Each bar was forecast with a regressor's value from its own row. If that value is not known until the bar closes, the test looked ahead and means nothing: lag the column, as in --regressor COLUMN:1.";

    @Option(
            names = "--from",
            paramLabel = "BAR",
            description = "The first bar to test: a date, an index from 0, or -N for the last N.")
    private @Nullable String from;

    @Option(names = "--csv", paramLabel = "OUT.csv", description = "Write every forecast, with exact digits.")
    private @Nullable Path csv;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Write a page with charts that works offline.")
    private @Nullable Path report;

    @Option(names = "--json", description = "Print each run's settings and scores as JSON.")
    private boolean json;

    @Mixin
    private SeriesOptions series = new SeriesOptions();

    @Mixin
    private ModelOptions models = new ModelOptions();

    @Mixin
    private RegressorOptions regressors = new RegressorOptions();

    @Mixin
    private CalendarOptions news = new CalendarOptions();

    @Override
    public Integer call() throws IOException {
        FileOptions.checkOutput(csv, series.path());
        FileOptions.checkOutput(report, series.path());
        news.checkOutput(csv);
        news.checkOutput(report);
        Output output = output();
        PriceFile file = series.read(regressors.columns(models.price()));
        SymbolCalendar calendar = news.read(file, series.symbol());
        PriceFile input = calendar == null ? file : file.with(calendar.addTo(file.data()), file.tickSize());
        Engine engine = new Engine();
        Backtest backtest = new Backtester(engine, output, models)
                .run(input, from, calendar)
                .withCaveats(regressors.usesSameRow() ? List.of(SAME_ROW) : List.of());
        Set<Warning> told = new HashSet<>();
        for (BacktestRun trial : backtest.trials()) {
            output.warn(
                    " (" + trial.priceName() + ", " + trial.volatilityName() + ")",
                    trial.reply().warnings().stream()
                            // It is about standard errors, which a backtest does not show.
                            .filter(warning -> warning.code() != Warning.Code.PARAMETER_ON_LIMIT)
                            .filter(told::add)
                            .toList());
        }
        if (json) {
            output.warn(backtest.caveats());
            output.print(toJson(input, backtest));
        } else {
            output.print(Scorecard.verdictLast(series.name(), backtest), input);
        }
        if (csv != null) {
            output.save(csv, writer -> CsvExport.forecasts(series.name(), backtest, writer));
        }
        if (report != null) {
            new ReportPage(engine, output, series.name(), input).saveBacktest(report, backtest);
        }
        return 0;
    }

    private static ObjectNode toJson(PriceFile input, Backtest backtest) {
        ObjectNode all = JsonNodeFactory.instance.objectNode();
        Output.describe(input, all);
        all.put("from", backtest.benchmark().request().from());
        ArrayNode runs = all.putArray("runs");
        for (BacktestRun trial : backtest.trials()) {
            Reply.Forecast scores = new Reply.Forecast(
                    null, null, trial.reply().score(), trial.reply().warnings());
            ObjectNode run = SettingsJson.write(trial.request().settings());
            runs.add(run.<ObjectNode>setAll(ReplyCodec.toJson(null, scores).retain("score", "warnings")));
            if (backtest.news() != null) {
                run.setAll(NewsJson.scores(backtest.news(), trial));
            }
            addResidualTests(trial.reply(), run);
        }
        if (backtest.news() != null) {
            all.set("news", NewsJson.of(backtest.news()));
        }
        if (backtest.reach() != null) {
            all.set("reach", ReachJson.of(backtest.reach()));
        }
        return all;
    }

    /** Apart from the run's {@code price} and {@code volatility}, which hold its settings. */
    private static void addResidualTests(Reply.Forecast reply, ObjectNode run) {
        if (reply.price() != null && reply.price().ljungBox() != null) {
            run.withObject("/residuals/price")
                    .set("ljungBox", TREES.valueToTree(reply.price().ljungBox()));
        }
        if (reply.volatility() != null && reply.volatility().ljungBox() != null) {
            run.withObject("/residuals/volatility")
                    .set("ljungBox", TREES.valueToTree(reply.volatility().ljungBox()));
        }
        if (reply.volatility() != null && reply.volatility().archLm() != null) {
            run.withObject("/residuals/volatility")
                    .set("archLm", TREES.valueToTree(reply.volatility().archLm()));
        }
    }
}
