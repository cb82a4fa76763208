// What a job sends for news besides its bars: the events, and for short bars the older ones that their sizes come from.
#include "../Plan.mqh"
#include "Feed.mqh"
#include "OlderBars.mqh"

// Only the server knows when the bars ahead open. A market that is open for an hour on each weekday stretches them 34-fold.
#define BARCAST_HORIZON_STRETCH 40
// The week that the server looks past the horizon, and two for holidays.
#define BARCAST_WEEKS_PAST_HORIZON 3
// So many of the newest bars tell how long the bars are.
#define BARCAST_SPACING_BARS 100

class CBarcastJobNews
  {
private:
   CBarcastNewsFeed m_feed;
   CBarcastOlderBars m_older;
   long m_bar_seconds;
   long m_opening; // of the first bar to forecast
   string m_short;

public:
   CBarcastJobNews() : m_bar_seconds(0), m_opening(0), m_short("") {}

   bool Init(const CBarcastPlan &plan, const bool on_tape, SBarcastFault &fault)
     {
      if(!m_feed.Set(plan.news, fault))
         return false;
      if(plan.has_news && !plan.has_volatility)
         return fault.Set(BARCAST_ERROR_USAGE, "News needs a volatility model. Choose one, or turn news off");
      // The optimiser prints only from OnInit.
      long now = (long)TimeCurrent();
      return on_tape || !BarcastInTester() ||
             m_feed.Gather(plan.SymbolName(), now, now, now, fault) == BARCAST_STEP_DONE;
     }

   // For forecasts of the bars from index from on. A from that is the number of bars means the bar after them.
   ENUM_BARCAST_STEP Gather(const CBarcastPlan &plan, const SBarcastBars &bars, const int from, SBarcastFault &fault)
     {
      m_short = "";
      m_older.Clear();
      if(!plan.has_news || bars.Size() == 0)
         return BARCAST_STEP_DONE;
      m_bar_seconds = Spacing(plan, bars);
      m_opening = TimeOf(bars, from);
      long last = TimeOf(bars, MathMax(from, bars.Size() - 1));
      ENUM_BARCAST_STEP step = m_feed.Gather(plan.SymbolName(), Oldest(plan, bars, from), m_opening, last, fault);
      if(step != BARCAST_STEP_DONE || !m_feed.HasNews())
         return step;
      if(last + plan.horizon * m_bar_seconds > m_feed.known_until)
         m_short = "The calendar ends on " + TimeToString((datetime)m_feed.known_until, TIME_DATE) +
                   ", so the last bars ahead have no news";
      return !IsBelowAnHour() || LoadOlder(plan, bars, from, fault) ? BARCAST_STEP_DONE : BARCAST_STEP_PENDING;
     }

   // For a request that forecasts the bars with the indexes from to last.
   void AddFrames(const CBarcastPlan &plan, const SBarcastBars &bars, const int from, const int last,
                  CBarcastFrames &frames) const
     {
      if(!m_feed.HasNews() || bars.Size() == 0)
         return;
      long ahead = BARCAST_HORIZON_STRETCH * m_bar_seconds * plan.horizon + BARCAST_WEEKS_PAST_HORIZON * BARCAST_WEEK;
      m_feed.events.AddFrames(frames, "", Oldest(plan, bars, from) - BARCAST_DAY, TimeOf(bars, last) + ahead);
      m_older.AddFrames(frames, OlderStart(plan, bars, from), BarcastWeekStart(TimeOf(bars, last)));
     }

   // Adds what only the client knows to a finished job's result.
   void Complete(SBarcastForecast &result) const
     {
      m_feed.events.Describe(result, m_opening, m_feed.known_until);
      if(m_short != "")
         BarcastWarn(result.warnings, "news_short", m_short);
      m_feed.Warn(result.warnings);
     }

private:
   bool IsBelowAnHour() const { return m_bar_seconds < BARCAST_HOUR; }

   // A caller's own bars need not have the chart's timeframe.
   static long Spacing(const CBarcastPlan &plan, const SBarcastBars &bars)
     {
      long least = LONG_MAX;
      for(int i = MathMax(bars.Size() - BARCAST_SPACING_BARS, 1); i < bars.Size(); i++)
         least = MathMin(least, (long)bars.times[i] - (long)bars.times[i - 1]);
      return least > 0 && least < LONG_MAX ? least : (long)MathMax(PeriodSeconds(plan.Timeframe()), 1);
     }

   long TimeOf(const SBarcastBars &bars, const int index) const
     {
      if(index < bars.Size())
         return (long)bars.times[index];
      return MathMax((long)bars.next_time, (long)bars.times[bars.Size() - 1] + m_bar_seconds);
     }

   // Without next_time the server may put the bar in a later refit period, never in an earlier one.
   long OlderStart(const CBarcastPlan &plan, const SBarcastBars &bars, const int index) const
     {
      int fitted = MathMax(plan.FitEnd(bars, index, (datetime)TimeOf(bars, index)) - 1, 0);
      return BarcastWeekStart((long)bars.times[fitted]) - BARCAST_NEWS_WEEKS * BARCAST_WEEK;
     }

   long Oldest(const CBarcastPlan &plan, const SBarcastBars &bars, const int index) const
     {
      long oldest = TimeOf(bars, plan.FirstBarRead(bars, index, (datetime)TimeOf(bars, index)));
      return IsBelowAnHour() ? MathMin(oldest, OlderStart(plan, bars, index)) : oldest;
     }

   bool LoadOlder(const CBarcastPlan &plan, const SBarcastBars &bars, const int from, SBarcastFault &fault)
     {
      long start = OlderStart(plan, bars, from);
      // A caller's own bars may be dated after the chart's.
      long newest = MathMin((long)bars.times[bars.Size() - 1], (long)iTime(plan.SymbolName(), plan.Timeframe(), 0));
      if(!m_older.Load(plan.SymbolName(), m_bar_seconds, start, newest))
         return fault.Set(BARCAST_ERROR_HISTORY, "The history of " + m_older.name + " is still loading");
      if(!m_older.ReachBackTo(start))
         m_short = "The terminal has under half a year of " + m_older.name + " to learn the sizes of news from";
      return true;
     }
  };
