package org.barcast.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.barcast.calendar.DateCheck;
import org.barcast.calendar.Span;
import org.barcast.calendar.SymbolCalendar;
import org.barcast.engine.Engine;
import org.barcast.files.AtomicFile;
import org.barcast.files.Formats;
import org.barcast.files.PriceFile;
import org.barcast.protocol.Reply;
import org.barcast.protocol.Request;
import org.barcast.protocol.SettingsJson;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.MarketData;
import org.barcast.spec.Names;
import org.barcast.tape.Tape;
import org.barcast.tape.TapeFile;
import org.barcast.tape.TapeNews;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tape",
        description = "Record a file's forecasts, so that the tester needs no server. Given a tape, check it.",
        footer =
                "%nThe defaults are the Expert Advisor's, but reach is recorded only with --reach, and news only with --calendar. A tape serves only a program with the same settings.")
final class TapeCommand extends Subcommand {
    static final String USUAL_NAME = "Barcast.tape";
    private static final int USUAL_HORIZON = 12;

    @Parameters(paramLabel = "FILE", description = "Bars exported from the terminal that will run the test, or a tape.")
    @SuppressWarnings("NullAway.Init")
    private Path file;

    @Option(names = "--output", paramLabel = "FILE", description = "The tape to write (" + USUAL_NAME + ").")
    private Path output = Path.of(USUAL_NAME);

    @Option(
            names = "--symbol",
            paramLabel = "NAME",
            description = "The symbol as the terminal spells it. Taken from a name like EURUSD_H1.csv.")
    private @Nullable String symbol;

    @Option(
            names = "--from",
            paramLabel = "BAR",
            description =
                    "The first bar to record: the time at which the test starts, an index, or -N for the last N. By default the first after one window.")
    private @Nullable String from;

    @Mixin
    private FileOptions reader = new FileOptions();

    @Mixin
    private ModelOptions models = new ModelOptions();

    @Mixin
    private CalendarOptions news = new CalendarOptions();

    @Override
    public Integer call() throws IOException {
        Output console = output();
        if (TapeFile.isTape(file)) {
            console.out().println("The tape is whole: " + describe(TapeFile.read(file)));
            return 0;
        }
        FileOptions.checkOutput(output, file);
        news.checkOutput(output);
        PriceFile input = reader.read(file);
        MarketData bars = input.data();
        if (bars.times() == null) {
            throw Failures.usage(
                    "a tape needs each bar's time, and " + file + " has none. Export the bars from the terminal");
        }
        String name = symbol != null ? symbol : ChartNames.symbolIn(FileOptions.name(file));
        ForecastSettings settings = models.settings(
                ForecastSettings.defaults().withTickSize(input.tickSize()).withHorizon(USUAL_HORIZON));
        if (settings.residualTests()) {
            throw Failures.usage("a tape does not record --residual-tests. Run barcast forecast for them");
        }
        int first = from != null
                ? BarChoice.current("--from", from, bars)
                : bars.size() > settings.window() ? settings.window() : bars.size() / 2;
        SymbolCalendar calendar = news.read(input, name);
        if (calendar != null) {
            CalendarOptions.requireVolatility(settings.volatility() != null);
            console.warn(new DateCheck(calendar).ofTape(Span.of(bars, first)));
        }
        Request.WalkForward request =
                new Request.WalkForward(calendar == null ? bars : calendar.addTo(bars), settings, first);
        Reply.Forecast reply;
        try (ProgressBar progress = new ProgressBar(console.err(), bars.size() - first)) {
            reply = new Engine().walkForward(request, progress);
        }
        console.warn("", reply.warnings());
        Tape tape = Tape.of(name, ChartNames.periodSeconds(bars.times()), request, reply, calendar);
        AtomicFile.write(output, stream -> TapeFile.write(tape, stream));
        announce(tape, console);
        return 0;
    }

    private void announce(Tape tape, Output console) {
        console.out().println("Wrote " + output + ": " + describe(tape));
        console.out().println("Copy it to the terminal's MQL5/Files, and set the Expert Advisor's route to Tape.");
        if (tape.version() > 1) {
            console.out()
                    .println(
                            "A program that was compiled with Barcast 1.0.0 must be compiled again to read a tape with reach or news.");
        }
        if (tape.news() != null) {
            console.out()
                    .println(
                            "Turn the program's news on, with the same currencies and importance. It needs no calendar file.");
        }
    }

    static String describe(Tape tape) {
        String span = tape.rows() == 0
                ? ""
                : " from " + Formats.time(tape.times()[0]) + " to " + Formats.time(tape.times()[tape.rows() - 1]);
        TapeNews news = tape.news();
        String events = news == null
                ? ""
                : " and " + Formats.count(news.events(), "event") + " of " + news.currencies() + " from importance "
                        + news.importance();
        return Names.printable(tape.symbol() + " " + ChartNames.timeframe(tape.periodSeconds()) + ", "
                + Formats.count(tape.rows(), "row") + span + events + ", with " + SettingsJson.write(tape.settings()));
    }
}
