// The terminal's own ATR: a simple moving average of the true range, without Wilder's smoothing.

class CBarcastPlainAtr
  {
public:
   double values[]; // by the chart's index; EMPTY_VALUE on the oldest bars, which have too few before them

   // Works out the bars from first on. The arrays are oldest first.
   void Update(const int period, const int first, const int total, const double &high[], const double &low[],
               const double &close[])
     {
      ArrayResize(values, total, 1000);
      for(int bar = first; bar < total; bar++)
        {
         if(bar < period)
            values[bar] = EMPTY_VALUE;
         else if(bar > period)
            values[bar] = values[bar - 1] +
                          (TrueRange(bar, high, low, close) - TrueRange(bar - period, high, low, close)) / period;
         else
           {
            double sum = 0;
            for(int i = 1; i <= period; i++)
               sum += TrueRange(i, high, low, close);
            values[bar] = sum / period;
           }
        }
     }

private:
   static double TrueRange(const int bar, const double &high[], const double &low[], const double &close[])
     {
      return MathMax(high[bar], close[bar - 1]) - MathMin(low[bar], close[bar - 1]);
     }
  };
