// Which positions to measure, and the account's daily limit. The manual is docs/risk-panel.md.
// Saved inputs hold the constants' numbers, so a new constant goes last.
#include "Settings.mqh"

// What the day's result is counted from.
enum ENUM_BARCAST_DAY_START
  {
   BARCAST_DAY_START_EQUITY,  // Equity at the reset
   BARCAST_DAY_START_BALANCE, // Balance at the reset
   BARCAST_DAY_START_HIGHER   // The higher of the two
  };

struct SBarcastRiskSettings
  {
   double daily_limit; // in the account's currency; 0 for none
   int reset_hour;     // on the broker's clock
   ENUM_BARCAST_DAY_START day_start;
   long magic; // BARCAST_DEFAULT takes every position
   double levels[];
   ENUM_TIMEFRAMES timeframe;
   int window;
   int refresh_seconds; // BARCAST_DEFAULT is 60 live and 0 in the tester; 0 waits for a new bar or a trade
   SBarcastNews news;

   SBarcastRiskSettings()
      : daily_limit(0), reset_hour(0), day_start(BARCAST_DAY_START_EQUITY), magic(BARCAST_DEFAULT),
        timeframe(PERIOD_H1), window(5000), refresh_seconds(BARCAST_DEFAULT)
     {
      ArrayResize(levels, 2);
      levels[0] = 0.95;
      levels[1] = 0.99;
     }
  };
