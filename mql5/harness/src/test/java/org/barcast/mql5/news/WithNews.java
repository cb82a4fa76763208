package org.barcast.mql5.news;

import java.util.Objects;
import org.barcast.mql5.Program;
import org.barcast.mql5.Setup;
import org.barcast.mql5.Terminal;
import org.barcast.mql5.charts.WithServer;
import org.barcast.mql5.library.Expert;
import org.barcast.protocol.Reply;
import org.barcast.result.NewsResult;
import org.barcast.spec.ForecastSettings;
import org.barcast.spec.Refit;

/** A real server, and a program through which tests call the library with news on. */
abstract class WithNews extends WithServer {
    static final String FILE = "Barcast.calendar";
    /** Half an hour before a release that moves the price, in a week in which America alone has summer time. */
    static final String BEFORE_CLAIMS = "2025-03-13T08:00";

    static final ForecastSettings SETTINGS =
            Expert.DEFAULTS.withWindow(Market.WINDOW).withRefit(Refit.WEEK);

    /** The name that the filter gives when it cannot tell. */
    static final String UNKNOWN = "Unknown news";

    static final String POLL = "Client.Poll(Result)";
    static final String ERROR = "EnumToString(Client.Error())+\" \"+Client.ErrorMessage()";
    static final Program DRIVER = Program.of("harness/src/test/resources/news/Driver.mq5")
            .probing(
                    POLL,
                    ERROR,
                    "Forecast()",
                    "Filter()",
                    "Found.time",
                    "Found.size",
                    "Found.step",
                    "Warnings()",
                    "Currencies()",
                    "Result.variance",
                    "Result.news_multiple",
                    "Result.news_next_time");
    static final Program SAVE = Program.of("Scripts/Barcast/SaveCalendar.mq5");

    /** With {@link #SETTINGS}. The calendar answers at once, unless a test says otherwise. */
    Setup served(Market market, Program program, String time) {
        return server.serve(market.withNews(program, time)).calendarTimeouts(0).input("InpRefit", "BARCAST_REFIT_WEEK");
    }

    Setup driver() {
        return served(Market.AMERICAN, DRIVER, BEFORE_CLAIMS);
    }

    static Terminal awaitPoll(Terminal terminal) {
        return terminal.await(() -> terminal.flag(POLL));
    }

    static double[] variance(Reply.Forecast reply) {
        return Objects.requireNonNull(reply.volatility()).variance();
    }

    static NewsResult news(Reply.Forecast reply) {
        return Objects.requireNonNull(reply.news());
    }
}
