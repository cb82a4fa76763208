// The bars of symbols other than the chart's, which may be loading, behind, or shut for the day.
#include "../Fault.mqh"
#include "../Plan.mqh"
#include "../Runtime.mqh"

bool BarcastStillLoading(const string symbols, SBarcastFault &fault)
  {
   return fault.Set(BARCAST_ERROR_HISTORY,
                    "Still loading: " + symbols + ". If this stays, open a chart of each symbol named");
  }

// Whether the terminal has quotes whose bars it is still fetching, as it has just after it starts.
bool BarcastIsBehind(const string symbol, const ENUM_TIMEFRAMES timeframe)
  {
   long newest = (long)iTime(symbol, timeframe, 0);
   return !BarcastInTester() && SymbolInfoInteger(symbol, SYMBOL_TIME) >= newest + PeriodSeconds(timeframe) &&
          !SymbolIsSynchronized(symbol);
  }

// Takes the bars that have closed by now. next_time is 0 if no bar is forming, since the market is shut or quiet.
bool BarcastLoadClosed(const string symbol, const CBarcastPlan &plan, const datetime now, SBarcastBars &bars)
  {
   ENUM_TIMEFRAMES timeframe = plan.Timeframe();
   if(!bars.Load(symbol, timeframe, plan.BarsNeeded(now)) || BarcastIsBehind(symbol, timeframe))
      return false;
   if((long)bars.next_time + PeriodSeconds(timeframe) > (long)now)
      return true;
   MqlRates newest[];
   if(CopyRates(symbol, timeframe, 0, 1, newest) != 1 || newest[0].time != bars.next_time)
      return false;
   int last = bars.Size();
   ArrayResize(bars.closes, last + 1);
   ArrayResize(bars.highs, last + 1);
   ArrayResize(bars.lows, last + 1);
   ArrayResize(bars.times, last + 1);
   bars.closes[last] = newest[0].close;
   bars.highs[last] = newest[0].high;
   bars.lows[last] = newest[0].low;
   bars.times[last] = newest[0].time;
   bars.next_time = 0;
   return true;
  }
