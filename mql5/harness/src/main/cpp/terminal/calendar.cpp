#include "calendar.h"

namespace mql {
constexpr long CALENDAR_TIMEOUT_MILLISECONDS = 3000;

/// Each currency stands for one country, whose number spells it.
static ulong countryOf(const Release& release) {
  ulong id = 0;
  for (char letter : utf8(release.currency)) id = id * 256 + letter;
  return id;
}

static string countryCode(const Release& release) { return decode(utf8(release.currency).substr(0, 2)); }
static bool passes(const string& filter, const string& value) { return filter.length() == 0 || filter == value; }

template <class Matches>
static const Release* findRelease(Matches matches) {
  if (settings.testing()) return failed<Release*>(ERR_FUNCTION_NOT_ALLOWED);
  auto found = std::find_if(calendar.releases.begin(), calendar.releases.end(), matches);
  return found == calendar.releases.end() ? failed<Release*>(ERR_CALENDAR_NO_DATA) : &*found;
}
}  // namespace mql

namespace mql5 {
using namespace mql;

/// Every time is on today's offset, whichever offset the bars of its own day have.
int CalendarValueHistory(Out<MqlCalendarValue> values, datetime from, datetime to, string country, string currency) {
  calendar.queries++;
  if (settings.testing()) return failed(ERR_FUNCTION_NOT_ALLOWED, -1);
  if (calendar.timeouts > 0) {
    calendar.timeouts--;
    skippedMilliseconds += CALENDAR_TIMEOUT_MILLISECONDS;
    return failed(ERR_CALENDAR_TIMEOUT, -1);
  }
  std::vector<MqlCalendarValue> found;
  ulong id = 0;
  for (const Release& release : calendar.releases) {
    datetime time = release.gmt + clockOffset();
    id++;
    if (time >= from && (to == 0 || time < to) && passes(country, countryCode(release)) &&
        passes(currency, release.currency))
      found.push_back({id, release.kind, time});
  }
  // The order is not that of time, and changes from call to call.
  for (size_t i = 1; i < found.size(); i++) std::swap(found[i], found[(7919 * i + calendar.queries) % 10007 % (i + 1)]);
  int count = found.size();
  if (values.isResizable()) values.resize(count);
  std::copy_n(found.begin(), std::min(count, values.cells()), (MqlCalendarValue*)values.cell(0));
  return count > values.cells() ? failed(ERR_CALENDAR_MORE_DATA, -1) : count;
}

bool CalendarEventById(ulong id, MqlCalendarEvent& event) {
  const Release* release = findRelease([&](const Release& each) { return each.kind == id; });
  if (!release) return false;
  event = {id, release->type, CALENDAR_SECTOR_NONE, CALENDAR_FREQUENCY_NONE, release->timing, countryOf(*release)};
  event.importance = release->importance;
  event.name = release->name;
  return true;
}

bool CalendarCountryById(long id, MqlCalendarCountry& country) {
  const Release* release = findRelease([&](const Release& each) { return countryOf(each) == (ulong)id; });
  if (release) country = {(ulong)id, countryCode(*release), countryCode(*release), release->currency};
  return release;
}
}  // namespace mql5
