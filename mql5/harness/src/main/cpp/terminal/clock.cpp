#include "terminal.h"

namespace mql {
long realMicroseconds() {
  timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

long timerMilliseconds() { return settings.testing() ? market.now * 1000 : GetTickCount64(); }
long clockOffset() { return std::prev(settings.clockOffsets.upper_bound(market.now))->second; }
}  // namespace mql

namespace mql5 {
using namespace mql;

static const long startMicroseconds = realMicroseconds();

ulong GetTickCount64() { return realMicroseconds() / 1000 + skippedMilliseconds; }
ulong GetMicrosecondCount() { return realMicroseconds() - startMicroseconds + skippedMilliseconds * 1000; }

void Sleep(int milliseconds) {
  if (current->type == PROGRAM_INDICATOR) fail("Sleep is not allowed in an indicator");
  if (settings.testing()) fail("Sleep in the tester moves simulated time and does not wait");
  sleepCount++;
  poll(nullptr, 0, std::max(milliseconds, 0));
}

bool EventSetTimer(int seconds) { return EventSetMillisecondTimer(seconds * 1000); }

bool EventSetMillisecondTimer(int milliseconds) {
  if (milliseconds <= 0) return failed(ERR_INVALID_PARAMETER);
  current->timerPeriod = milliseconds;
  current->timerDue = timerMilliseconds() + milliseconds;
  return true;
}

void EventKillTimer() { current->timerPeriod = 0; }
datetime TimeTradeServer() { return market.now + market.computerAhead; }
datetime TimeGMT() { return settings.testing() ? market.now : TimeTradeServer() - clockOffset(); }

datetime TimeCurrent() { return market.now - market.sinceTick; }

datetime TimeCurrent(MqlDateTime& parts) {
  TimeToStruct(TimeCurrent(), parts);
  return TimeCurrent();
}

bool TimeToStruct(datetime time, MqlDateTime& parts) {
  time_t seconds = time;
  tm t;
  if (time < 0 || !gmtime_r(&seconds, &t)) return failed(ERR_INVALID_DATETIME);
  parts = {t.tm_year + 1900, t.tm_mon + 1, t.tm_mday, t.tm_hour, t.tm_min, t.tm_sec, t.tm_wday, t.tm_yday};
  return true;
}

datetime StructToTime(MqlDateTime& parts) {
  tm t = {parts.sec, parts.min, parts.hour, parts.day, parts.mon - 1, parts.year - 1900};
  return timegm(&t);
}

string TimeToString(datetime time, int mode) {
  MqlDateTime t;
  if (!TimeToStruct(time, t)) return u""_mql;
  Text text = mode & TIME_DATE ? printed("%04d.%02d.%02d", t.year, t.mon, t.day) : "";
  if (mode & (TIME_MINUTES | TIME_SECONDS)) text += printed("%s%02d:%02d", text.empty() ? "" : " ", t.hour, t.min);
  if (mode & TIME_SECONDS) text += printed(":%02d", t.sec);
  return decode(text);
}

datetime StringToTime(string text) {
  MqlDateTime t{};
  int read =
      sscanf(utf8(text).c_str(), "%d%*[./-]%d%*[./-]%d %d:%d:%d", &t.year, &t.mon, &t.day, &t.hour, &t.min, &t.sec);
  return read >= 3 ? StructToTime(t) : failed<datetime>(ERR_WRONG_STRING_DATE);
}

int PeriodSeconds(ENUM_TIMEFRAMES timeframe) {
  if (timeframe == PERIOD_CURRENT) timeframe = Period();
  if (timeframe == PERIOD_MN1) return 30 * 86400;
  if (timeframe == PERIOD_W1) return 7 * 86400;
  return timeframe >= PERIOD_H1 ? (timeframe - PERIOD_H1 + 1) * 3600 : timeframe * 60;
}
}  // namespace mql5
