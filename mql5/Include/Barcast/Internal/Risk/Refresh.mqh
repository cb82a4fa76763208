// When the account's risk is worth asking for again.
#include "Day.mqh"

#define BARCAST_RISK_REFRESH_SECONDS 60
#define BARCAST_RISK_RETRY_MS 1000
// How long a call that waits gives the terminal to load bars, rates and the calendar.
#define BARCAST_RISK_PATIENCE_MS 10000
// The limit's chance is out of date once the equity has moved by this share of the day's remaining deviation.
#define BARCAST_RISK_STALE_MOVE 0.1
// How long figures that are out of date may stand in for the new ones.
#define BARCAST_RISK_GRACE_MS 5000

class CBarcastRefresh
  {
private:
   long m_magic;
   ENUM_TIMEFRAMES m_timeframe;
   int m_seconds;
   string m_key;   // of the account that was last seen
   bool m_settled; // whether the last question has had its answer or its final refusal
   long m_asked_at;
   double m_equity, m_stale_move;
   ulong m_retry_at;
   ulong m_lapse_at; // of the last figures; ULONG_MAX until new ones are due

public:
   CBarcastRefresh()
      : m_magic(0), m_timeframe(PERIOD_H1), m_seconds(0), m_key(""), m_settled(false), m_asked_at(0), m_equity(0),
        m_stale_move(0), m_retry_at(0), m_lapse_at(ULONG_MAX)
     {
     }

   void Set(const SBarcastRiskSettings &settings)
     {
      m_magic = settings.magic;
      m_timeframe = settings.timeframe;
      m_seconds = settings.refresh_seconds;
      if(m_seconds < 0)
         m_seconds = (BarcastInTester() ? 0 : BARCAST_RISK_REFRESH_SECONDS);
      m_key = "";
     }

   // True once after each trade or booking, and after the reset. Earlier figures are void then.
   bool AccountChanged(const CBarcastDay &day)
     {
      CBarcastHoldings holdings;
      holdings.Read(m_magic);
      datetime now = BarcastBrokerTime();
      string key =
         holdings.Key() + " " + DoubleToString(AccountInfoDouble(ACCOUNT_BALANCE)) + " " + TimeToString(day.End(now));
      // A live terminal may get a deal later than the balance and the position that it changed.
      if(!BarcastInTester())
         key += " " + IntegerToString(day.Deals(now));
      if(key == m_key)
         return false;
      m_key = key;
      m_settled = false;
      m_retry_at = 0;
      return true;
     }

   bool IsDue() const
     {
      if(!m_settled)
         return BarcastInTester() || BarcastClock() >= m_retry_at;
      long now = (long)BarcastBrokerTime();
      int bar = MathMax(PeriodSeconds(m_timeframe), 1);
      if(now / bar != m_asked_at / bar)
         return true;
      if(m_seconds == 0 || now == m_asked_at)
         return false;
      return now - m_asked_at >= m_seconds || MathAbs(AccountInfoDouble(ACCOUNT_EQUITY) - m_equity) > m_stale_move;
     }

   // Whether new figures have been due for too long, whatever keeps them.
   bool HasLapsed()
     {
      if(m_lapse_at == ULONG_MAX && IsDue())
         m_lapse_at = BarcastClock() + BARCAST_RISK_GRACE_MS;
      return BarcastClock() >= m_lapse_at;
     }

   void Asked()
     {
      m_settled = false;
      m_asked_at = (long)BarcastBrokerTime();
      m_equity = AccountInfoDouble(ACCOUNT_EQUITY);
     }

   void Answered(const double std_dev)
     {
      m_settled = true;
      m_lapse_at = ULONG_MAX;
      m_stale_move = (std_dev > 0 ? BARCAST_RISK_STALE_MOVE * std_dev : DBL_MAX);
     }

   void Failed(const SBarcastFault &fault)
     {
      m_settled = fault.IsFinal();
      m_stale_move = DBL_MAX;
      m_retry_at = BarcastClock() + BARCAST_RISK_RETRY_MS;
     }
  };
