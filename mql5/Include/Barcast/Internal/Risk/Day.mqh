// The day that a daily limit counts, on the broker's clock.
#include "Ledger.mqh"

#define BARCAST_QUIET_SECONDS 300

// TimeTradeServer is as fast or slow as the computer's clock, and would end the day too soon. The last quote's time is
// the broker's own, but stands still while markets are shut.
datetime BarcastBrokerTime()
  {
   datetime quoted = TimeCurrent();
   datetime counted = TimeTradeServer();
   return (long)counted - (long)quoted > BARCAST_QUIET_SECONDS ? counted : quoted;
  }

// The first reset after this time.
datetime BarcastDayEnd(const datetime time, const int reset_hour)
  {
   return (datetime)((long)time - ((long)time - reset_hour * BARCAST_HOUR) % BARCAST_DAY + BARCAST_DAY);
  }

class CBarcastDay
  {
private:
   int m_reset_hour;
   ENUM_TIMEFRAMES m_timeframe;
   ENUM_BARCAST_DAY_START m_start;
   double m_limit;

public:
   CBarcastDay() : m_reset_hour(0), m_timeframe(PERIOD_H1), m_start(BARCAST_DAY_START_EQUITY), m_limit(0) {}

   bool Set(const SBarcastRiskSettings &settings, SBarcastFault &fault)
     {
      if(!MathIsValidNumber(settings.daily_limit) || settings.daily_limit < 0)
         return fault.Set(BARCAST_ERROR_USAGE, "The daily limit must be an amount above 0, or 0 for none");
      if(settings.reset_hour < 0 || settings.reset_hour > 23)
         return fault.Set(BARCAST_ERROR_USAGE, "The reset hour must lie between 0 and 23");
      m_reset_hour = settings.reset_hour;
      m_timeframe = settings.timeframe;
      m_start = settings.day_start;
      m_limit = settings.daily_limit;
      int bar = MathMax(PeriodSeconds(m_timeframe), 1);
      return (bar <= BARCAST_DAY && m_reset_hour * BARCAST_HOUR % bar == 0) ||
             fault.Set(BARCAST_ERROR_USAGE, "A bar of the timeframe must end at the reset hour. Choose H1 or below");
     }

   datetime Start(const datetime time) const { return (datetime)((long)End(time) - BARCAST_DAY); }
   datetime End(const datetime time) const { return BarcastDayEnd(time, m_reset_hour); }

   bool Result(const datetime now, double &result, SBarcastFault &fault) const
     {
      CBarcastLedger ledger(Start(now), m_timeframe);
      return ledger.Result(m_start, result, fault);
     }

   // How many of this day's deals the terminal has.
   int Deals(const datetime now) const { return BarcastSelectDealsSince(Start(now)) ? HistoryDealsTotal() : 0; }

   // The further loss that would touch the limit, or NaN without one.
   bool Room(const datetime now, double &room, SBarcastFault &fault) const
     {
      double result = 0;
      if(m_limit > 0 && !Result(now, result, fault))
         return false;
      room = (m_limit > 0 ? m_limit + result : BarcastNaN());
      return true;
     }
  };
