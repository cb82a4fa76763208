// A forecast's arrays as a list, so that replies, tapes and walk-forward runs can loop over them.
// MQL5 has no references to arrays, so they are swapped between the list and a forecast, which copies nothing.
#include "../Results.mqh"
#include "Plan.mqh"

// How many coming events each row tells of.
#define BARCAST_NEXT_EVENTS 4

struct SBarcastResultArray
  {
   string path;  // as a reply's frames name it
   long per_row; // how many values it has for each row; 0 if it was not asked for
   double values[];
  };

class CBarcastResultArrays
  {
private:
   long m_prices, m_variances, m_deviations, m_ranges, m_levels, m_multiples, m_events;
   int m_next;

public:
   SBarcastResultArray list[];

   CBarcastResultArrays()
      : m_prices(0), m_variances(0), m_deviations(0), m_ranges(0), m_levels(0), m_multiples(0), m_events(0), m_next(0)
     {
     }

   // Lists every array, empty, with the size that this plan asks for.
   void Expect(const CBarcastPlan &plan, const bool has_closes, const bool has_news)
     {
      // A horizon below 1 is refused elsewhere, and must not make an array look unwanted.
      long steps = MathMax(plan.horizon, 1);
      m_prices = (plan.has_price ? steps : 0);
      m_variances = (plan.has_volatility ? steps : 0);
      m_deviations = (has_closes ? m_variances : 0);
      m_levels = (has_closes ? steps * ArraySize(plan.reach) : 0);
      m_ranges = (m_levels > 0 ? steps : 0);
      m_multiples = (has_news ? steps : 0);
      m_events = (has_news ? BARCAST_NEXT_EVENTS : 0);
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
      Swap("reach.trueRange", m_ranges, forecast.true_range);
      Swap("reach.high", m_levels, forecast.reach_high);
      Swap("reach.low", m_levels, forecast.reach_low);
      Swap("news.multiple", m_multiples, forecast.news_multiple);
      Swap("news.nextTime", m_events, forecast.news_next_time);
      Swap("news.nextKind", m_events, forecast.news_next_kind);
      Swap("news.nextSize", m_events, forecast.news_next_size);
     }

private:
   void Swap(const string path, const long per_row, double &values[])
     {
      if(m_next == ArraySize(list))
         ArrayResize(list, m_next + 1);
      list[m_next].path = path;
      list[m_next].per_row = per_row;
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
   for(int i = 0; rows == 1 && i < ArraySize(forecast.news_next_time) && forecast.news_next_time[i] > 0; i++)
     {
      ArrayResize(forecast.news, i + 1);
      forecast.news[i].time = (datetime)(long)forecast.news_next_time[i];
      forecast.news[i].name = "";
      forecast.news[i].kind = (long)forecast.news_next_kind[i];
      forecast.news[i].size = forecast.news_next_size[i];
      forecast.news[i].step = -1;
     }
  }
