package org.barcast.calendar;

/**
 * What turns a calendar's times into those of the bars.
 *
 * @param calendar the clock of the times for which the file gives no zone
 */
record Clocks(WallClock calendar, WallClock bars) {
    long timeOf(Release release) {
        if (release.zone() != null) {
            return bars.at(WallClock.of(release.zone()).inUtc(release.time()));
        }
        return convert(release.time());
    }

    long convert(long time) {
        return calendar.equals(bars) ? time : bars.at(calendar.inUtc(time));
    }
}
