// Forecasts each bar of a timeframe up to the end of its day. The bars come oldest first, a day at a time.
#include "../../Client.mqh"
#include "NewsLines.mqh"
#include "TradingDay.mqh"

// The probabilities that are asked for, by their index.
#define BARCAST_DAY_P10 0
#define BARCAST_DAY_P50 1
#define BARCAST_DAY_P90 2
#define BARCAST_DAY_PROBABILITIES 3

// What was known and expected of a day when one of its bars opened.
struct SBarcastDayOutlook
  {
   datetime time;                         // of that bar; 0 if there is no outlook
   double high50, high90, low50, low90;   // for the rest of the day
   double high, low;                      // of the day's earlier bars; -DBL_MAX and DBL_MAX if there are none
   double previous_close, expected_range; // as the day opened; the range is 0 if there was no forecast then
  };

class CBarcastDayForecasts
  {
private:
   CBarcastPlan m_plan;
   int m_past_days;
   datetime m_first, m_wanted; // the first bar that was wanted, and the first that still is; 0 until they are known
   SBarcastBars m_bars;
   int m_from; // the index of the job's first row among those bars
   bool m_asked;
   datetime m_expected_day;
   double m_expected_range;

public:
   CBarcast client;
   SBarcastFault fault;
   string news_lines; // of the newest answer

   CBarcastDayForecasts() : m_past_days(0), news_lines("") { Forget(); }

   // Completes the settings, which must name an intraday timeframe.
   bool Init(SBarcastSettings &settings, const SBarcastConnection &connection, const int past_days)
     {
      settings.price.model = BARCAST_PRICE_NONE;
      settings.refit = BARCAST_REFIT_DAY;
      settings.horizon = BARCAST_DAY / PeriodSeconds(settings.timeframe);
      ArrayResize(settings.reach, BARCAST_DAY_PROBABILITIES);
      settings.reach[BARCAST_DAY_P10] = 0.1;
      settings.reach[BARCAST_DAY_P50] = 0.5;
      settings.reach[BARCAST_DAY_P90] = 0.9;
      m_plan.Set(settings);
      m_past_days = past_days;
      return client.Init(settings, connection) || fault.Set(client.Error(), client.ErrorMessage());
     }

   void Forget()
     {
      m_first = m_wanted = m_expected_day = 0;
      m_from = 0;
      m_asked = false;
      m_expected_range = 0;
     }

   int BarSeconds() const { return PeriodSeconds(m_plan.Timeframe()); }

   // Whether every bar up to the one that opened at now has had its answer, or its final refusal.
   bool HasReached(const datetime now) const { return m_wanted > now; }

   double Progress(const datetime now) const
     {
      if(m_wanted >= now)
         return 1;
      return m_wanted == 0 ? 0 : (double)((long)m_wanted - (long)m_first) / (double)((long)now - (long)m_first);
     }

   // Moves the work on. True when a job has ended for good: with outlooks, or with none and a final fault.
   bool Collect(const datetime now, SBarcastDayOutlook &outlooks[])
     {
      ArrayResize(outlooks, 0);
      if(!m_asked && !Ask(now))
         return fault.Set(BARCAST_ERROR_HISTORY, "The history of " + _Symbol + " is still loading");
      SBarcastForecast run;
      bool done = client.Collect(run);
      m_asked = client.IsPending();
      // An outage stays on show until an answer ends it.
      if(done || client.Error() != BARCAST_OK || !fault.IsOutage())
         fault.Set(client.Error(), client.ErrorMessage());
      if(m_asked || (!done && !fault.IsFinal()))
         return false;
      news_lines = BarcastNewsLines(run);
      ArrayResize(outlooks, done ? run.rows : 0);
      for(int row = 0; row < ArraySize(outlooks); row++)
         Read(run, row, outlooks[row]);
      m_wanted = (datetime)((long)m_bars.next_time + (m_from == m_bars.Size() ? BarSeconds() : 0));
      return true;
     }

private:
   datetime TimeAt(const int shift) const { return iTime(_Symbol, m_plan.Timeframe(), shift); }

   // How many bars, the forming one included, have opened at this time or later.
   int BarsSince(const long time) const
     {
      int shift = iBarShift(_Symbol, m_plan.Timeframe(), (datetime)(time - 1));
      return shift >= 0 ? shift : Bars(_Symbol, m_plan.Timeframe());
     }

   // Days without bars do not count. A tape gives only the current bar's row.
   datetime OldestWanted(const datetime now) const
     {
      if(client.Route() == BARCAST_ROUTE_TAPE)
         return now;
      datetime start = BarcastStartOf(now, BARCAST_DAY);
      for(int day = 0; day < m_past_days && TimeAt(BarsSince((long)start)) > 0; day++)
         start = BarcastStartOf(TimeAt(BarsSince((long)start)), BARCAST_DAY);
      return start;
     }

   // Asks for the oldest wanted day's closed bars, or else for the forming bar. False while the history is loading.
   bool Ask(const datetime now)
     {
      if(TimeAt(0) != now)
         return false;
      datetime wanted = OldestWanted(now);
      if(m_wanted > wanted)
         wanted = m_wanted;
      int first = MathMax(BarsSince((long)wanted) - 1, 0); // this and end are shifts
      // The terminal may hold more bars than it lets a program read.
      if(!BarcastInTester())
         first = MathMin(first, TerminalInfoInteger(TERMINAL_MAXBARS) - 1);
      long day = (long)BarcastStartOf(TimeAt(first), BARCAST_DAY);
      int end = MathMax(BarsSince(day + BARCAST_DAY) - 1, 0);
      long count = MathMin((long)MathMax(m_plan.window, 1) + BarsSince(day) - 1 - end, (long)INT_MAX);
      if(day == 0 || !m_bars.Load(_Symbol, m_plan.Timeframe(), (int)count, TimeAt(end)))
         return false;
      m_wanted = TimeAt(first);
      if(m_first == 0)
         m_first = m_wanted;
      // The history's oldest bar has none to be forecast from.
      m_from = MathMin(MathMax(m_bars.Size() - (first - end), 1), m_bars.Size());
      if(m_from == m_bars.Size())
         client.StartForecast(m_bars);
      else
         client.StartWalkForward(m_bars, m_from);
      return true;
     }

   void Read(const SBarcastForecast &run, const int row, SBarcastDayOutlook &outlook)
     {
      int bar = m_from + row;
      outlook.time = (bar < m_bars.Size() ? m_bars.times[bar] : m_bars.next_time);
      datetime day = BarcastStartOf(outlook.time, BARCAST_DAY);
      int opening = BarcastCountBefore(m_bars.times, (long)day);
      int left = BarcastBarsLeftInDay(m_bars.times, MathMax(opening - m_plan.window, 0), outlook.time);
      int at = (row * run.horizon + MathMin(left, run.horizon) - 1) * BARCAST_DAY_PROBABILITIES;
      outlook.high50 = run.reach_high[at + BARCAST_DAY_P50];
      outlook.high90 = run.reach_high[at + BARCAST_DAY_P90];
      outlook.low50 = run.reach_low[at + BARCAST_DAY_P50];
      outlook.low90 = run.reach_low[at + BARCAST_DAY_P90];
      outlook.high = -DBL_MAX;
      outlook.low = DBL_MAX;
      for(int i = opening; i < bar; i++)
        {
         outlook.high = MathMax(outlook.high, m_bars.highs[i]);
         outlook.low = MathMin(outlook.low, m_bars.lows[i]);
        }
      if(bar == opening)
        {
         m_expected_day = day;
         m_expected_range = Mean(run.reach_high, at) - Mean(run.reach_low, at);
        }
      outlook.previous_close = m_bars.closes[MathMax(opening - 1, 0)];
      outlook.expected_range = (day == m_expected_day ? m_expected_range : 0);
     }

   // Swanson's rule. It is within 0.5% of the mean for both a half-normal and an exponential distribution.
   static double Mean(const double &levels[], const int at)
     {
      return 0.3 * levels[at + BARCAST_DAY_P10] + 0.4 * levels[at + BARCAST_DAY_P50] +
             0.3 * levels[at + BARCAST_DAY_P90];
     }
  };
