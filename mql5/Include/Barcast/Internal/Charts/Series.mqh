// The closed bars that an indicator forecasts from. They are copied when a bar opens, since a timer event has no arrays.
#include "../Plan.mqh"

class CBarcastSeries
  {
public:
   SBarcastBars bars;
   int first; // the chart's index of the oldest of them

   CBarcastSeries() : first(0) {}

   // Takes what the forecasts of the forming bar and of past bars before it read. False while the history is loading.
   // Highs and lows belong to closes, and go with no other values.
   bool Take(const CBarcastPlan &plan, const int past, const int total, const int begin, const double &values[],
             const bool are_closes)
     {
      int current = total - 1;
      int back = MathMin(past, current);
      long needed = (long)back + plan.BarsNeeded(iTime(_Symbol, PERIOD_CURRENT, back));
      int oldest = (int)MathMax((long)MathMax(begin, 0), current - needed);
      int start = current;
      while(start > oldest && IsValue(values[ArrayGetAsSeries(values) ? total - start : start - 1]))
         start--;
      if(!bars.Load(_Symbol, PERIOD_CURRENT, current - start))
         return false;
      first = current - bars.Size();
      bars.SetCloses(values, first, bars.Size());
      if(!are_closes)
        {
         ArrayResize(bars.highs, 0);
         ArrayResize(bars.lows, 0);
        }
      return true;
     }

   // The bars before the chart's index end.
   void CopyBefore(const int end, SBarcastBars &part) const
     {
      part.SetCloses(bars.closes, 0, end - first);
      part.SetTimes(bars.times, 0, end - first);
      part.SetRanges(bars.highs, bars.lows, 0, end - first);
     }

private:
   // Another indicator's data can have gaps, and no model bridges one.
   static bool IsValue(const double value) { return MathIsValidNumber(value) && value != EMPTY_VALUE; }
  };
