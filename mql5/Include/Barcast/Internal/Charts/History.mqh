// The inputs that say which bars a script works on, and loading those bars.
#include "../../Bars.mqh"
#include "../Fault.mqh"

input string InpSymbol = "";                         // Symbol (empty for the chart's)
input ENUM_TIMEFRAMES InpTimeframe = PERIOD_CURRENT; // Timeframe
input datetime InpEnd = 0;                           // End date (1970 for the newest closed bar)
input int InpBars = 5000;                            // Closed bars

#define BARCAST_HISTORY_TRIES 100
#define BARCAST_HISTORY_PAUSE_MS 100

class CBarcastHistory
  {
public:
   string symbol;
   ENUM_TIMEFRAMES timeframe;
   SBarcastBars bars;

   // Takes the newest bars that had closed by the end date, and waits while the terminal loads them.
   bool Load(SBarcastFault &fault)
     {
      symbol = (StringLen(InpSymbol) > 0 ? InpSymbol : _Symbol);
      timeframe = (InpTimeframe != PERIOD_CURRENT ? InpTimeframe : Period());
      bool custom = false;
      if(!SymbolExist(symbol, custom))
         return fault.Set(BARCAST_ERROR_HISTORY,
                          "The terminal knows no symbol " + symbol + ". Spell it as Market Watch does");
      // Outside Market Watch a symbol's history is not kept up, and its digits and tick size may read as 0.
      SymbolSelect(symbol, true);
      if(InpBars < 1)
         return fault.Set(BARCAST_ERROR_USAGE, "The number of closed bars must be 1 or more");
      bool loaded = bars.Load(symbol, timeframe, InpBars, End());
      for(int tries = 0; !loaded && tries < BARCAST_HISTORY_TRIES && !IsStopped() && !EndsTooEarly(); tries++)
        {
         Sleep(BARCAST_HISTORY_PAUSE_MS);
         loaded = bars.Load(symbol, timeframe, InpBars, End());
        }
      if(!loaded || bars.Size() == 0)
         return fault.Set(BARCAST_ERROR_HISTORY, "The terminal has no closed bars of " + Name() +
                                                    " up to the end date. " +
                                                    "Check the date, or open that chart and scroll back");
      if(bars.Size() < InpBars)
         PrintFormat("Note: the terminal has only %d of the %d bars. Scroll the chart back, or raise " +
                        "Tools > Options > Charts > Max bars in chart and restart the terminal",
                     bars.Size(), InpBars);
      return true;
     }

   string TimeframeName() const { return StringSubstr(EnumToString(timeframe), StringLen("PERIOD_")); }
   string Name() const { return symbol + " " + TimeframeName(); }

   string Span() const
     {
      return StringFormat("%d bars from %s to %s", bars.Size(), TimeToString(bars.times[0]),
                          TimeToString(bars.times[bars.Size() - 1]));
     }

private:
   // A time in the first bar to leave out. A date in a weekend belongs to Friday's last bar, which had closed by then.
   datetime End() const
     {
      int shift = (InpEnd == 0 || timeframe == PERIOD_MN1 ? 0 : iBarShift(symbol, timeframe, InpEnd));
      if(shift > 0 && (long)InpEnd >= (long)iTime(symbol, timeframe, shift) + PeriodSeconds(timeframe))
         return iTime(symbol, timeframe, shift - 1);
      return InpEnd;
     }

   bool EndsTooEarly() const
     {
      return InpEnd != 0 && Bars(symbol, timeframe) > 0 && iBarShift(symbol, timeframe, InpEnd) < 0;
     }
  };
