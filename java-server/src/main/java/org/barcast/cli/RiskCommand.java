package org.barcast.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.barcast.calendar.DateCheck;
import org.barcast.calendar.Span;
import org.barcast.engine.Engine;
import org.barcast.files.Formats;
import org.barcast.protocol.Reply;
import org.barcast.protocol.ReplyCodec;
import org.barcast.protocol.Request;
import org.barcast.report.RiskBacktest;
import org.barcast.report.RiskScorecard;
import org.barcast.report.RiskSheet;
import org.barcast.scoring.AccountHistory;
import org.barcast.spec.BarcastException;
import org.barcast.spec.Names;
import org.barcast.spec.PortfolioSettings;
import org.barcast.spec.Refit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "risk",
        description = {
            "Tell what several positions may lose together, and the chance of touching a loss limit.",
            "For example: barcast risk GBPUSD_H1.csv=-135000 XAUUSD_H1.csv=90000 --horizon 24 --loss-limit 2000"
        })
final class RiskCommand extends Subcommand {
    private static final PortfolioSettings DEFAULTS = PortfolioSettings.defaults();
    private static final long DAY = 86_400;

    @Parameters(
            paramLabel = "FILE=EXPOSURE",
            arity = "1..*",
            description =
                    "A symbol's bars, and the position's value in the account's currency: negative if it is short.")
    private List<String> positions = List.of();

    @Option(names = "--horizon", paramLabel = "N", description = "Bars ahead (1).")
    private int horizon = DEFAULTS.horizon();

    @Option(names = "--end-time", paramLabel = "TIME", description = "Look ahead to this time, in place of --horizon.")
    private @Nullable String endTime;

    @Option(
            names = "--next-time",
            paramLabel = "TIME",
            description = "When the next bar opens, if not as the symbols' usual hours say.")
    private @Nullable String nextTime;

    @Option(
            names = "--levels",
            paramLabel = "X",
            split = ",",
            description = "The probabilities of the values at risk (0.95,0.99).")
    private @Nullable List<Double> levels;

    @Option(names = "--loss-limit", paramLabel = "X", description = "Tell the chance that the loss touches this sum.")
    private @Nullable Double lossLimit;

    @Option(names = "--window", paramLabel = "N", description = "Most closes in each symbol's fit (5000).")
    private int window = DEFAULTS.window();

    @Option(
            names = "--refit",
            paramLabel = "WHEN",
            description = "How often to fit anew: bar, hour, day, week or month. A backtest chooses by the timeframe.")
    private @Nullable String refit;

    @Option(names = "--backtest", description = "Test these figures on the files' own history.")
    private boolean backtest;

    @Option(names = "--from", paramLabel = "TIME", description = "Where the backtest starts.")
    private @Nullable String from;

    @Option(names = "--json", description = "Print the reply as the server would send it, or the backtest's scores.")
    private boolean json;

    @Mixin
    private FileOptions files = new FileOptions();

    @Mixin
    private CalendarOptions news = new CalendarOptions();

    @Override
    public Integer call() throws IOException {
        checkOptions();
        try {
            PortfolioSettings settings = new PortfolioSettings(
                    horizon,
                    requireNonNullElse(levels, DEFAULTS.levels()),
                    lossLimit,
                    window,
                    refit == null ? DEFAULTS.refit() : Names.parseOption("--refit", Refit.class, refit));
            Exposures account = Exposures.read(positions, files, news, output());
            if (backtest) {
                backtest(account, refit == null ? settings.withRefit(usualRefit(account)) : settings);
            } else {
                forecast(account, settings);
            }
        } catch (BarcastException refusal) {
            throw inOwnTerms(refusal);
        }
        return 0;
    }

    private void checkOptions() {
        if (backtest && (endTime != null || nextTime != null)) {
            throw Failures.usage((endTime != null ? "--end-time" : "--next-time")
                    + " does not apply to --backtest, which takes --horizon and --from");
        }
        if (!backtest && from != null) {
            throw Failures.usage("--from needs --backtest");
        }
        if (lossLimit != null && lossLimit < 0) {
            throw Failures.usage("--loss-limit is the sum that may still be lost, so it is positive, such as 500");
        }
    }

    private void forecast(Exposures account, PortfolioSettings settings) {
        long start = nextTime == null ? account.end() : BarChoice.time("--next-time", nextTime);
        Long end = endTime == null ? null : BarChoice.time("--end-time", endTime);
        if (start < account.end()) {
            throw Failures.usage(
                    "--next-time must be later than the newest bar, which closes at " + Formats.time(account.end()));
        }
        if (end != null && end <= start) {
            throw Failures.usage("--end-time must be later than " + Formats.time(start) + ", where the risk starts");
        }
        Request.Portfolio request = new Request.Portfolio(
                account.positions(), settings, nextTime == null ? null : start, nextTime == null ? start : null, end);
        long step = account.barSeconds();
        checkDates(
                account,
                dates -> dates.ofForecast(
                        new Span(Math.max(account.start(), start - step * window), start),
                        new Span(start, requireNonNullElse(end, start + step * horizon))));
        Reply.Portfolio reply = new Engine().portfolio(request);
        output().warn("", reply.warnings());
        if (json) {
            output().print(ReplyCodec.toJson(null, reply));
        } else {
            output().print(RiskSheet.of(request, reply));
        }
    }

    private void backtest(Exposures account, PortfolioSettings settings) {
        AccountHistory history = new AccountHistory(account.positions());
        int[] steps = RiskBacktest.steps(history, settings, from == null ? null : BarChoice.time("--from", from));
        Span tested = new Span(history.times()[steps[0]], history.times()[history.times().length - 1]);
        checkDates(account, dates -> dates.ofBacktest(tested));
        RiskBacktest run;
        try (ProgressBar progress = new ProgressBar(output().err(), steps.length)) {
            run = RiskBacktest.run(new Engine(), history, settings, steps, progress);
        }
        output().warn("", run.warnings());
        if (json) {
            output().print(RiskBacktestJson.of(run));
        } else {
            output().print(RiskScorecard.of(run));
        }
    }

    private void checkDates(Exposures account, Function<DateCheck, List<String>> check) {
        output().warn(account.calendars().stream()
                .flatMap(calendar -> check.apply(new DateCheck(calendar)).stream())
                .distinct()
                .toList());
    }

    /** A fit serves a hundred bars or so. */
    private static Refit usualRefit(Exposures account) {
        long step = account.barSeconds();
        return step >= DAY ? Refit.MONTH : step >= DAY / 96 ? Refit.WEEK : Refit.DAY;
    }

    private static BarcastException inOwnTerms(BarcastException refusal) {
        String message = refusal.getMessage()
                .replaceFirst("^levels\\b", "--levels")
                .replaceFirst("^lossLimit\\b", "--loss-limit")
                .replaceFirst("^endTime\\b", "--end-time")
                .replace("of horizon; send", "of --horizon; give")
                .replace(": closes: ", ": ")
                .replace("a larger window", "a larger --window")
                .replace("Send one timeframe", "Export one timeframe");
        return new BarcastException(refusal.code(), refusal.field(), message);
    }
}
