// The broker's summer time. The terminal gives every event today's offset from GMT, while each bar keeps that of its own
// day, so about half of a year's events are an hour away from their bars.
#include "../../Bars.mqh"
#include "../Times.mqh"
#include "Currencies.mqh"

// Their week opens and closes by the clock of New York.
#define BARCAST_MAJORS "AUD,CAD,CHF,EUR,GBP,JPY,NZD,USD,XAG,XAU"
// A little over a year of their hourly bars.
#define BARCAST_CLOCK_BARS 6600
// The rules of America and Europe differ in three or four weeks of a year, and a holiday may spoil one.
#define BARCAST_CLOCK_EVIDENCE_WEEKS 2
#define BARCAST_WEEK_HOURS 168

// Midnight on the first Sunday from this day of the month on.
long BarcastSundayFrom(const int year, const int month, const int day)
  {
   MqlDateTime date;
   ZeroMemory(date);
   date.year = year;
   date.mon = month;
   date.day = day;
   return BarcastWeekStart((long)StructToTime(date) + 6 * BARCAST_DAY);
  }

// The seconds that summer time adds at this moment, by the rules that have held since 2007.
long BarcastSummerShift(const ENUM_BARCAST_SUMMER rule, const long gmt)
  {
   MqlDateTime date;
   TimeToStruct((datetime)gmt, date);
   bool summer = false;
   if(rule == BARCAST_SUMMER_US)
      summer = (gmt >= BarcastSundayFrom(date.year, 3, 8) + 7 * BARCAST_HOUR &&
                gmt < BarcastSundayFrom(date.year, 11, 1) + 6 * BARCAST_HOUR);
   if(rule == BARCAST_SUMMER_EU)
      summer = (gmt >= BarcastSundayFrom(date.year, 3, 25) + BARCAST_HOUR &&
                gmt < BarcastSundayFrom(date.year, 10, 25) + BARCAST_HOUR);
   return summer ? BARCAST_HOUR : 0;
  }

class CBarcastBrokerClock
  {
private:
   ENUM_BARCAST_SUMMER m_found; // what the bars have last shown; automatic if nothing

public:
   ENUM_BARCAST_SUMMER rule;
   bool guessed;

   CBarcastBrokerClock() : m_found(BARCAST_SUMMER_AUTO), rule(BARCAST_SUMMER_NONE), guessed(false) {}

   // Settles the rule. False if it is a guess only because the history is still loading.
   bool Learn(const ENUM_BARCAST_SUMMER asked)
     {
      bool loaded = (asked != BARCAST_SUMMER_AUTO || Examine());
      rule = (asked != BARCAST_SUMMER_AUTO ? asked : m_found);
      guessed = (rule == BARCAST_SUMMER_AUTO);
      // A clock that is seven hours ahead of New York is nearly always kept so.
      if(guessed)
         rule = (WinterOffset(BARCAST_SUMMER_US) == 2 * BARCAST_HOUR ? BARCAST_SUMMER_US : BARCAST_SUMMER_NONE);
      return loaded || !guessed;
     }

   // How far the broker is ahead of GMT now, to the half hour.
   static long Offset() { return 1800 * (long)MathRound((double)((long)TimeTradeServer() - (long)TimeGMT()) / 1800); }

   static long WinterOffset(const ENUM_BARCAST_SUMMER by) { return Offset() - BarcastSummerShift(by, (long)TimeGMT()); }

   string Describe() const
     {
      if(rule == BARCAST_SUMMER_NONE)
         return "keeps no summer time";
      return rule == BARCAST_SUMMER_US ? "changes its clock with America" : "changes its clock with Europe";
     }

private:
   bool Examine()
     {
      string pair = _Symbol;
      for(int i = 0; !IsMajor(pair) && i < SymbolsTotal(true); i++)
         pair = SymbolName(i, true);
      if(!IsMajor(pair))
         return true;
      SBarcastBars hours;
      if(!hours.Load(pair, PERIOD_H1, BARCAST_CLOCK_BARS))
         return false;
      ENUM_BARCAST_SUMMER shown = RuleOf(hours.times);
      if(shown != BARCAST_SUMMER_AUTO)
         m_found = shown;
      return true;
     }

   static bool IsMajor(const string symbol)
     {
      string base = SymbolInfoString(symbol, SYMBOL_CURRENCY_BASE);
      string profit = SymbolInfoString(symbol, SYMBOL_CURRENCY_PROFIT);
      return base != profit && BarcastIsAmong(base, BARCAST_MAJORS) && BarcastIsAmong(profit, BARCAST_MAJORS);
     }

   // Under the right rule the week always opens, and always closes, at one hour of New York. Many brokers cut one end of
   // the week at a fixed hour of their own, which looks like the American rule, so an end that moves counts for more.
   static ENUM_BARCAST_SUMMER RuleOf(const datetime &times[])
     {
      int for_europe = 0, for_none = 0, for_america = 0;
      for(int side = 0; side < 2; side++)
        {
         int america = SteadyWeeks(times, side, BARCAST_SUMMER_US);
         int europe = SteadyWeeks(times, side, BARCAST_SUMMER_EU);
         int none = SteadyWeeks(times, side, BARCAST_SUMMER_NONE);
         for_europe = MathMax(for_europe, europe - MathMax(america, none));
         for_none = MathMax(for_none, none - MathMax(america, europe));
         for_america = MathMax(for_america, america - MathMax(europe, none));
        }
      if(MathMax(for_europe, for_none) >= BARCAST_CLOCK_EVIDENCE_WEEKS)
         return for_europe > for_none ? BARCAST_SUMMER_EU : BARCAST_SUMMER_NONE;
      return for_america >= BARCAST_CLOCK_EVIDENCE_WEEKS ? BARCAST_SUMMER_US : BARCAST_SUMMER_AUTO;
     }

   // How many weeks' first bars (side 0) or last bars (side 1) share one hour of New York, if the broker keeps this rule.
   // Clocks change in the middle of a weekend, so a bar's own time can stand in for GMT.
   static int SteadyWeeks(const datetime &times[], const int side, const ENUM_BARCAST_SUMMER by)
     {
      int weeks[BARCAST_WEEK_HOURS] = {0};
      for(int i = 1; i < ArraySize(times); i++)
        {
         if((long)times[i] - (long)times[i - 1] <= BARCAST_DAY)
            continue;
         long time = (long)times[i - side];
         long in_new_york = time - BarcastSummerShift(by, time) + BarcastSummerShift(BARCAST_SUMMER_US, time);
         weeks[(int)(in_new_york / BARCAST_HOUR % BARCAST_WEEK_HOURS)]++;
        }
      return weeks[ArrayMaximum(weeks)];
     }
  };
