// The bars of a request.
#include "Internal/Arrays.mqh"

// A series that helps ARIMA to explain the closes. It has a value for each bar, and then for each bar ahead.
struct SBarcastRegressor
  {
   string name;
   double values[];
  };

// Closed bars, oldest first. Only closes, or else returns, are required.
struct SBarcastBars
  {
   double closes[];
   double returns[]; // in place of closes, for volatility alone; in percent, like every variance
   datetime times[]; // for calendar refits, and for volatility that follows the clock
   double highs[], lows[];
   datetime next_time; // opening time of the bar to forecast; 0 if unknown
   SBarcastRegressor regressors[];

   SBarcastBars() : next_time(0) {}

   int Size() const { return MathMax(ArraySize(closes), ArraySize(returns)); }

   // Each of these copies count values, from the start-th oldest on. An array flagged as a series is newest first.
   void SetCloses(const double &values[], const int start = 0, const int count = WHOLE_ARRAY)
     {
      BarcastCopyOldestFirst(closes, values, start, count);
     }

   void SetReturns(const double &values[], const int start = 0, const int count = WHOLE_ARRAY)
     {
      BarcastCopyOldestFirst(returns, values, start, count);
     }

   // A time that follows those copied becomes next_time. Left to guess it, the server could miss a weekend or a holiday.
   void SetTimes(const datetime &values[], const int start = 0, const int count = WHOLE_ARRAY)
     {
      BarcastCopyOldestFirst(times, values, start, count);
      datetime following[];
      BarcastCopyOldestFirst(following, values, MathMax(start, 0) + ArraySize(times), 1);
      if(ArraySize(following) > 0)
         next_time = following[0];
     }

   void SetRanges(const double &high[], const double &low[], const int start = 0, const int count = WHOLE_ARRAY)
     {
      BarcastCopyOldestFirst(highs, high, start, count);
      BarcastCopyOldestFirst(lows, low, start, count);
     }

   // Adds a regressor, or replaces the one of this name.
   void SetRegressor(const string name, const double &values[], const int start = 0, const int count = WHOLE_ARRAY)
     {
      int at = 0;
      while(at < ArraySize(regressors) && regressors[at].name != name)
         at++;
      if(at == ArraySize(regressors))
         ArrayResize(regressors, at + 1);
      regressors[at].name = name;
      BarcastCopyOldestFirst(regressors[at].values, values, start, count);
     }

   // Takes the newest closed bars, or those before the last bar that had opened by end. A short history gives fewer
   // than count. False while the terminal is still loading them. It drops the regressors, which belong to the old bars.
   bool Load(const string symbol, const ENUM_TIMEFRAMES timeframe, const int count, const datetime end = 0)
     {
      int shift = (end == 0 ? 0 : iBarShift(symbol, timeframe, end));
      int available = Bars(symbol, timeframe);
      if(MQLInfoInteger(MQL_TESTER) == 0)
         available = MathMin(available, TerminalInfoInteger(TERMINAL_MAXBARS));
      available -= shift + 1;
      if(shift < 0 || available < 0 || count < 0)
         return false;
      if(available < count && MayGrow(symbol, timeframe))
         return false;
      // Asking for no more than there is keeps the call from waiting for a download.
      // The unfinished bar is copied along for its time alone, so that no new bar can open between two calls.
      int closed = MathMin(count, available);
      MqlRates rates[];
      if(CopyRates(symbol, timeframe, shift, closed + 1, rates) != closed + 1)
         return false;
      ArrayResize(returns, 0);
      ArrayResize(regressors, 0);
      BarcastResize(closes, closed);
      BarcastResize(highs, closed);
      BarcastResize(lows, closed);
      BarcastResize(times, closed);
      for(int i = 0; i < closed; i++)
        {
         closes[i] = rates[i].close;
         highs[i] = rates[i].high;
         lows[i] = rates[i].low;
         times[i] = rates[i].time;
        }
      next_time = rates[closed].time;
      return true;
     }

private:
   // Whether more history may be on its way. SERIES_SYNCHRONIZED alone can be false for a whole and current chart.
   static bool MayGrow(const string symbol, const ENUM_TIMEFRAMES timeframe)
     {
      return MQLInfoInteger(MQL_TESTER) == 0 && TerminalInfoInteger(TERMINAL_CONNECTED) != 0 &&
             !SymbolIsSynchronized(symbol) && SeriesInfoInteger(symbol, timeframe, SERIES_SYNCHRONIZED) == 0;
     }
  };
