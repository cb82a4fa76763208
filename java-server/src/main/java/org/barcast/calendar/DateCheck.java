package org.barcast.calendar;

import java.util.ArrayList;
import java.util.List;
import org.barcast.files.Formats;
import org.barcast.files.Refusal;
import org.barcast.spec.BarcastException;

/** Holds a calendar's dates against those that a command needs, since outside them every bar would seem free of news. */
public record DateCheck(SymbolCalendar calendar) {
    /** An ordinary calendar does not state its dates, and a week may pass without an event. */
    private static final long QUIET_SPELL = 7L * WallClock.DAY;

    /** Refuses a calendar of quite other dates than the {@code past} bars and those {@code ahead}; else gives warnings. */
    public List<String> ofForecast(Span past, Span ahead) {
        Span covers = calendar.covers();
        if (!covers.overlaps(new Span(past.from(), ahead.to()))) {
            throw mismatch("the bars run from " + past.describe(), "");
        }
        List<String> warnings = new ArrayList<>();
        if (covers.to() < ahead.to()) {
            warnings.add("The calendar ends on " + Formats.time(covers.to())
                    + ", so the forecast allows for no event after that. " + renew() + ".");
        }
        if (covers.from() > past.from() + QUIET_SPELL) {
            warnings.add("The calendar starts on " + Formats.time(covers.from())
                    + ", so the sizes of events are not learnt from the bars before that.");
        }
        return warnings;
    }

    /** Refuses a calendar that has none of the tested dates; else gives warnings. */
    public List<String> ofBacktest(Span tested) {
        Span covers = calendar.covers();
        if (!covers.overlaps(tested)) {
            throw mismatch("the test runs from " + tested.describe(), "");
        }
        return covers.holds(tested.from()) && covers.holds(tested.to())
                ? List.of()
                : List.of("The calendar covers only " + covers.describe() + ", and the test runs from "
                        + tested.describe() + ". The other bars count as free of news.");
    }

    /** A program cannot tell from a tape that the calendar had run out, so it must have all the recorded dates. */
    public List<String> ofTape(Span recorded) {
        long grace = calendar.saved() ? 0 : QUIET_SPELL;
        Span allowed =
                new Span(calendar.covers().from() - grace, calendar.covers().to() + grace);
        if (!allowed.holds(recorded.from()) || !allowed.holds(recorded.to())) {
            throw mismatch(
                    "the tape would run from " + recorded.describe(),
                    allowed.holds(recorded.to()) ? ", or start later with --from" : "");
        }
        return ofBacktest(recorded);
    }

    private BarcastException mismatch(String needed, String otherwise) {
        return Refusal.of(
                "the calendar covers " + calendar.covers().describe() + ", but " + needed + ". " + renew() + otherwise);
    }

    private String renew() {
        return calendar.saved() ? "Save it again for those dates" : "Use a calendar that has those dates";
    }
}
