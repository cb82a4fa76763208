// Checks and copies the bars that a caller brings.
#include "Fault.mqh"
#include "Plan.mqh"

#define BARCAST_MOST_REGRESSORS 8

// Leaves the regressors out.
bool BarcastTakeBars(const SBarcastBars &bars, SBarcastBars &copy, SBarcastFault &fault)
  {
   int size = bars.Size();
   if(ArraySize(bars.closes) > 0 && ArraySize(bars.returns) > 0)
      return fault.Set(BARCAST_ERROR_USAGE, "The bars hold both closes and returns. Give only one of them");
   if((ArraySize(bars.times) != 0 && ArraySize(bars.times) != size) || ArraySize(bars.highs) != ArraySize(bars.lows) ||
      (ArraySize(bars.highs) != 0 && ArraySize(bars.highs) != size))
      return fault.Set(BARCAST_ERROR_USAGE,
                       "The bars' arrays differ in length. Give times, highs and lows for every bar, or for none");
   copy.SetCloses(bars.closes);
   copy.SetReturns(bars.returns);
   copy.SetTimes(bars.times);
   copy.SetRanges(bars.highs, bars.lows);
   copy.next_time = bars.next_time;
   ArrayResize(copy.regressors, 0);
   return true;
  }

// Only a part of each regressor is sent, so the server could not tell that the whole has the wrong length.
// The last row of a walk-forward run is that of the last bar, and so needs one value less.
bool BarcastTakeRegressors(const CBarcastPlan &plan, const SBarcastBars &bars, const bool walks, SBarcastBars &copy,
                           SBarcastFault &fault)
  {
   int count = ArraySize(bars.regressors);
   if(count > 0 && !plan.takes_regressors)
      return fault.Set(BARCAST_ERROR_USAGE, "Regressors need the price model BARCAST_PRICE_ARIMA");
   if(count > BARCAST_MOST_REGRESSORS)
      return fault.Set(BARCAST_ERROR_USAGE,
                       StringFormat("There may be at most %d regressors; got %d", BARCAST_MOST_REGRESSORS, count));
   long needed = (long)bars.Size() + plan.horizon;
   for(int i = 0; i < count; i++)
     {
      int given = ArraySize(bars.regressors[i].values);
      if(plan.horizon < 1 || (given != needed && !(walks && given == needed - 1)))
         return fault.Set(
            BARCAST_ERROR_USAGE,
            StringFormat("Give each regressor a value for each of the %d bars and the %d ahead; %s has %d", bars.Size(),
                         plan.horizon, bars.regressors[i].name, given));
      copy.SetRegressor(bars.regressors[i].name, bars.regressors[i].values);
     }
   return true;
  }
