// A forecast's arrays as a list, so that replies, tapes and walk-forward runs can loop over them.
// MQL5 has no references to arrays, so they are swapped between the list and a forecast, which copies nothing.
#include "../Results.mqh"
#include "Plan.mqh"

struct SBarcastResultArray
  {
   string path;  // as a reply's frames name it
   int per_step; // how many values it has for each step; 0 if it was not asked for
   double values[];
  };

class CBarcastResultArrays
  {
private:
   int m_prices, m_variances, m_deviations, m_levels;
   int m_next;

public:
   SBarcastResultArray list[];

   CBarcastResultArrays() : m_prices(0), m_variances(0), m_deviations(0), m_levels(0), m_next(0) {}

   // Lists every array, empty, with the size that this plan asks for.
   void Expect(const CBarcastPlan &plan, const bool has_closes)
     {
      m_prices = (plan.has_price ? 1 : 0);
      m_variances = (plan.has_volatility ? 1 : 0);
      m_deviations = (has_closes ? m_variances : 0);
      m_levels = (has_closes ? ArraySize(plan.reach) : 0);
      Clear();
     }

   void Clear()
     {
      SBarcastForecast empty;
      Exchange(empty);
     }

   // Tapes of version 1 rely on this order, so a new array goes last.
   void Exchange(SBarcastForecast &forecast)
     {
      m_next = 0;
      Swap("price.mean", m_prices, forecast.mean);
      Swap("price.rounded", m_prices, forecast.rounded);
      Swap("price.lower", m_prices, forecast.lower);
      Swap("price.upper", m_prices, forecast.upper);
      Swap("volatility.variance", m_variances, forecast.variance);
      Swap("volatility.priceStdDev", m_deviations, forecast.price_std_dev);
      Swap("reach.trueRange", m_levels > 0 ? 1 : 0, forecast.true_range);
      Swap("reach.high", m_levels, forecast.reach_high);
      Swap("reach.low", m_levels, forecast.reach_low);
     }

private:
   void Swap(const string path, const int per_step, double &values[])
     {
      if(m_next == ArraySize(list))
         ArrayResize(list, m_next + 1);
      list[m_next].path = path;
      list[m_next].per_step = per_step;
      ArraySwap(list[m_next].values, values);
      m_next++;
     }
  };

// Says what a forecast's arrays are about, once it holds them.
void BarcastDescribe(const CBarcastPlan &plan, const int rows, SBarcastForecast &forecast)
  {
   forecast.rows = rows;
   forecast.horizon = plan.horizon;
   forecast.symbol = plan.SymbolName();
   forecast.timeframe = plan.Timeframe();
   if(ArraySize(forecast.true_range) > 0)
      BarcastCopyOldestFirst(forecast.reach, plan.reach, 0, WHOLE_ARRAY);
  }
