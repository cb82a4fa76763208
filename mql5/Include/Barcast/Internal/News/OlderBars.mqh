// The half year of bars from which short ones learn the releases that their own window holds too seldom.
#include "../../Bars.mqh"
#include "../Frames.mqh"
#include "../Times.mqh"

#define BARCAST_OLDER_PATIENCE_MS 10000

class CBarcastOlderBars
  {
private:
   SBarcastBars m_bars;
   ulong m_patience_ends; // 0 unless they have failed to load

public:
   string name; // such as "EURUSD on M15"

   CBarcastOlderBars() : m_patience_ends(0), name("") {}

   void Clear() { ArrayResize(m_bars.times, 0); }

   // Takes those from start on, which must reach the week of the time newest. False while they are worth waiting for.
   bool Load(const string symbol, const long bar_seconds, const long start, const long newest)
     {
      ENUM_TIMEFRAMES timeframe = TimeframeFor(bar_seconds);
      name = symbol + " on " + StringSubstr(EnumToString(timeframe), StringLen("PERIOD_"));
      // After a pause the terminal may still hold the bars that it had then.
      long current = (long)iTime(symbol, timeframe, 0);
      long count = MathMax((current - start) / MathMax(PeriodSeconds(timeframe), 1), (long)0);
      if(current > 0 && current >= BarcastWeekStart(newest) && m_bars.Load(symbol, timeframe, (int)count))
        {
         m_patience_ends = 0;
         return true;
        }
      Clear();
      if(m_patience_ends == 0)
         m_patience_ends = BarcastClock() + BARCAST_OLDER_PATIENCE_MS;
      return BarcastInTester() || BarcastClock() >= m_patience_ends;
     }

   // A weekend and a holiday may lie between a start and its first bar.
   bool ReachBackTo(const long start) const
     {
      return ArraySize(m_bars.times) > 0 && (long)m_bars.times[0] <= start + 3 * BARCAST_DAY;
     }

   void AddFrames(CBarcastFrames &frames, const long from, const long before) const
     {
      int first = BarcastCountBefore(m_bars.times, from);
      int end = BarcastCountBefore(m_bars.times, before);
      if(first >= end)
         return;
      frames.AddTimes("olderTimes", m_bars.times, first, end);
      frames.AddDoubles("olderCloses", m_bars.closes, first, end);
      frames.AddDoubles("olderHighs", m_bars.highs, first, end);
      frames.AddDoubles("olderLows", m_bars.lows, first, end);
     }

private:
   // The shortest from M15 up that such bars fill evenly. The server gathers the same from a request that brings none.
   static ENUM_TIMEFRAMES TimeframeFor(const long bar_seconds)
     {
      if(900 % bar_seconds == 0)
         return PERIOD_M15;
      if(1200 % bar_seconds == 0)
         return PERIOD_M20;
      return 1800 % bar_seconds == 0 ? PERIOD_M30 : PERIOD_H1;
     }
  };
