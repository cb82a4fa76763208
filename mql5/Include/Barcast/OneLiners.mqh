// One call, one number. Each takes closed bars, newest first if the array is flagged as a series and else oldest first,
// and waits for the answer. On failure it prints why and gives NaN, which is neither above nor below any price.
#include "Internal/OneLiner.mqh"

// Points the one-liners at another server than the default.
void BarcastConnect(const SBarcastConnection &connection)
  {
   ExtBarcastConnection = connection;
   ExtBarcastArima.Stop();
   ExtBarcastFigarch.Stop();
   ExtBarcastHarch.Stop();
  }

// The next close by robust ARIMA, rounded to the tick of the chart's symbol.
double AutoARIMA(const double &close[])
  {
   SBarcastForecast next;
   ExtBarcastArima.Start(BARCAST_PRICE_ROBUST, BARCAST_VOLATILITY_NONE, ExtBarcastConnection);
   if(!ExtBarcastArima.Run("AutoARIMA", close, next))
      return BarcastNaN();
   PrintFormat("AutoARIMA: order (%d,%d,%d), AICc %.2f, SSE %.6g, last price %s, forecast %s", next.price.p,
               next.price.d, next.price.q, next.price.aicc, next.price.sse, DoubleToString(next.last_close, _Digits),
               DoubleToString(next.rounded[0], _Digits));
   return next.rounded[0];
  }

// The variance of the next bar's percent return, by FIGARCH(1,d,1).
double FIGARCHVariance(const double &close[])
  {
   SBarcastForecast next;
   ExtBarcastFigarch.Start(BARCAST_PRICE_NONE, BARCAST_VOLATILITY_FIGARCH, ExtBarcastConnection);
   return ExtBarcastFigarch.Run("FIGARCHVariance", close, next) ? next.variance[0] : BarcastNaN();
  }

// The same by HARCH with the lags 1, 5 and 22.
double HARCHVariance(const double &close[])
  {
   SBarcastForecast next;
   ExtBarcastHarch.Start(BARCAST_PRICE_NONE, BARCAST_VOLATILITY_HARCH, ExtBarcastConnection);
   return ExtBarcastHarch.Run("HARCHVariance", close, next) ? next.variance[0] : BarcastNaN();
  }
