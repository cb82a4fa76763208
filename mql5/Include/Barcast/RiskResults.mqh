// What the open positions can lose. Money is in the account's currency, and a loss is positive.
#include "Results.mqh"

struct SBarcastRiskFigures
  {
   double value_at_risk[], expected_shortfall[]; // for each level of the settings
   double contributions[];                       // for each symbol; they sum to 1, or are all 0
   double std_dev;
   double limit_chance; // NaN without a daily limit

   SBarcastRiskFigures() { Clear(); }

   void Clear()
     {
      BarcastResize(value_at_risk, 0);
      BarcastResize(expected_shortfall, 0);
      BarcastResize(contributions, 0);
      std_dev = limit_chance = BarcastNaN();
     }

   // The index of the symbol that carries the most risk, or -1 if there is no risk.
   int Largest() const
     {
      if(ArraySize(contributions) == 0)
         return -1;
      int largest = ArrayMaximum(contributions);
      return contributions[largest] > 0 ? largest : -1;
     }
  };

struct SBarcastRisk
  {
   datetime time, end_time; // the figures run from the one to the other, the day's reset
   double room;             // the further loss that would touch the daily limit; NaN without one
   string symbols[];
   double exposures[];          // each symbol's net value; negative when short
   double correlation[];        // of symbols i and j of n, at i*n+j
   SBarcastRiskFigures held;    // of the open positions
   SBarcastRiskFigures planned; // with the planned trade added; empty without one
   SBarcastWarning warnings[];

   SBarcastRisk() { Clear(); }

   void Clear()
     {
      time = 0;
      end_time = 0;
      room = BarcastNaN();
      BarcastResize(symbols, 0);
      BarcastResize(exposures, 0);
      BarcastResize(correlation, 0);
      held.Clear();
      planned.Clear();
      ArrayResize(warnings, 0);
     }
  };
