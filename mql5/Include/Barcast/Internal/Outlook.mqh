// A forecast's reach as seen from the present quote: so many bars' time from now, starting at the bid.
#include "TouchCurve.mqh"

// Prints why a call has no answer, but not again on every tick. Always false.
bool BarcastExplain(const string reason)
  {
   static string last = "";
   if(reason != last)
      Print("Barcast: ", reason);
   last = reason;
   return false;
  }

bool BarcastQuote(const string symbol, MqlTick &quote)
  {
   return (SymbolInfoTick(symbol, quote) && quote.bid > 0 && quote.ask >= quote.bid) ||
          BarcastExplain("There is no quote for " + symbol + ". Check the name, and show it in the Market Watch");
  }

bool BarcastIsMarketOrder(const ENUM_ORDER_TYPE side)
  {
   return side == ORDER_TYPE_BUY || side == ORDER_TYPE_SELL ||
          BarcastExplain("The side must be ORDER_TYPE_BUY or ORDER_TYPE_SELL; got " + EnumToString(side));
  }

class CBarcastOutlook
  {
private:
   int m_step;
   double m_scale;

public:
   MqlTick quote;

   CBarcastOutlook() : m_step(0), m_scale(1) {}

   // Comes first. False, with the reason printed, if the forecast cannot speak of these bars.
   bool Open(const SBarcastForecast &forecast, const int bars)
     {
      if(forecast.rows != 1)
         return BarcastExplain("There is no single forecast. Pass one that Poll or Forecast has given");
      if(ArraySize(forecast.reach) == 0)
         return BarcastExplain("The forecast has no reach. Call SetReach on the settings before Init");
      if(bars < 1 || bars > forecast.horizon)
         return BarcastExplain(
            StringFormat("The bars must lie between 1 and the horizon, %d; got %d", forecast.horizon, bars));
      if(!BarcastQuote(forecast.symbol, quote))
         return false;
      double age = Age(forecast);
      if(age < 0 || age >= forecast.horizon + 1)
         return BarcastExplain("The forecast of " + TimeToString(forecast.time) + " is too old. Wait for a new one");
      // The levels are those of the first bars. Later ones may be calmer or livelier, as before a session opens.
      // Where in a bar its variance falls is unknown, so between two openings the scale moves geometrically.
      int closed = (int)age;
      double passed = age - closed;
      m_scale =
         MathExp((1 - passed) * LogScale(forecast, closed, bars) + passed * LogScale(forecast, closed + 1, bars));
      m_step = bars - 1;
      return true;
     }

   double Chance(const SBarcastForecast &forecast, const double price) const
     {
      CBarcastTouchCurve curve;
      curve.Set(forecast, price > quote.bid, m_step, m_scale);
      return curve.Chance(MathAbs(MathLog(price / quote.bid)));
     }

   // The price that the bid touches with this chance.
   double Level(const SBarcastForecast &forecast, const bool upwards, const double chance) const
     {
      CBarcastTouchCurve curve;
      curve.Set(forecast, upwards, m_step, m_scale);
      double distance = curve.Distance(chance);
      return quote.bid * MathExp(upwards ? distance : -distance);
     }

private:
   // Bars since the forecast's first bar opened, or -1 if the chart does not hold it. A closed market adds none.
   double Age(const SBarcastForecast &forecast) const
     {
      if(forecast.time == 0)
         return 0;
      int closed = iBarShift(forecast.symbol, forecast.timeframe, forecast.time);
      if(closed < 0)
         return -1;
      long seconds = (long)quote.time - (long)iTime(forecast.symbol, forecast.timeframe, 0);
      return closed + MathMax((double)seconds, 0.0) / MathMax(PeriodSeconds(forecast.timeframe), 1);
     }

   // The logarithm of the deviation of so many bars from this step on, over that of the first ones.
   // Bars past the horizon count as its last.
   static double LogScale(const SBarcastForecast &forecast, const int from, const int bars)
     {
      double first = 0, later = 0;
      for(int step = 0; step < bars; step++)
        {
         first += forecast.variance[step];
         later += forecast.variance[MathMin(from + step, forecast.horizon - 1)];
        }
      return first > 0 && later > 0 ? MathLog(later / first) / 2 : 0.0;
     }
  };
