#include "history.h"

namespace mql5 {
using namespace mql;

template <class T, class From, class To>
static int copyField(const string& symbol, ENUM_TIMEFRAMES timeframe, From from, To to, Out<T> target, size_t offset) {
  History* history = market.find(symbol, timeframe);
  if (!history) return -1;
  Range range = rangeOf(*history, from, to);
  if (range.start >= range.end || range.end > history->count()) return failed(ERR_HISTORY_NOT_FOUND, -1);
  return copyRange(range, target, [&](int index) { return *(const T*)((const char*)&history->at(index) + offset); });
}

#define COPY_FORM(Name, T, field, From, To)                                             \
  int Name(string symbol, ENUM_TIMEFRAMES timeframe, From from, To to, Out<T> target) { \
    return copyField(symbol, timeframe, from, to, target, offsetof(MqlRates, field));   \
  }
#define COPY(Name, T, field)               \
  COPY_FORM(Name, T, field, int, int)      \
  COPY_FORM(Name, T, field, datetime, int) \
  COPY_FORM(Name, T, field, datetime, datetime)

COPY(CopyRates, MqlRates, time)
COPY(CopyTime, datetime, time)
COPY(CopyHigh, double, high)
COPY(CopyLow, double, low)
COPY(CopyClose, double, close)
}  // namespace mql5
