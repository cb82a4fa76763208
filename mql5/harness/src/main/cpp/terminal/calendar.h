// The economic calendar.
#pragma once
#include "terminal.h"

namespace mql {
struct Release {
  datetime gmt;
  ulong kind;
  string currency;
  ENUM_CALENDAR_EVENT_IMPORTANCE importance;
  string name;
  ENUM_CALENDAR_EVENT_TYPE type;
  ENUM_CALENDAR_EVENT_TIMEMODE timing;
};

struct Calendar {
  std::vector<Release> releases;
  /// How many of the next calls of CalendarValueHistory time out.
  int timeouts = 0;
  /// The calls of CalendarValueHistory so far.
  long queries = 0;
};

inline Calendar calendar;
}  // namespace mql
