// Fetches the forecasts of past bars by walk-forward, through a client of its own, so that they never hold up the present.
#include "../../Client.mqh"
#include "Backfill.mqh"
#include "Series.mqh"

class CBarcastPastForecasts
  {
private:
   bool m_asked; // false once a job is void: the next one drops it
   bool m_refusal_logged;

public:
   CBarcast client;
   CBarcastBackfill backfill;
   SBarcastFault fault;

   CBarcastPastForecasts() : m_asked(false), m_refusal_logged(false) {}

   void Forget()
     {
      backfill.Clear();
      fault.Clear();
      m_asked = m_refusal_logged = false;
     }

   double Progress() const { return backfill.Progress(m_asked ? client.Progress() : 0); }

   // Starts the next run, unless one is in flight. False if no bar is left.
   bool Ask(const CBarcastSeries &series)
     {
      if(m_asked)
         return true;
      if(backfill.IsComplete())
         return false;
      backfill.Cut();
      SBarcastBars bars;
      series.CopyBefore(backfill.end, bars);
      client.StartWalkForward(bars, backfill.from - series.first);
      return true;
     }

   // True when the run has come. Its first row is that of the bar backfill.from.
   bool Collect(SBarcastForecast &run)
     {
      bool done = client.Collect(run);
      m_asked = client.IsPending();
      if(done)
        {
         backfill.Answered();
         fault.Clear();
        }
      else if(client.Error() != BARCAST_OK)
         fault.Set(client.Error(), client.ErrorMessage());
      return done;
     }

   // Moves on from a run that the server has refused for good. total is the count of the chart's bars.
   void SkipRefused(const string indicator, const int total)
     {
      bool too_early = (fault.code == BARCAST_ERROR_TOO_FEW_BARS);
      // One bad price spoils every window that holds it, and one line about it is enough.
      if(backfill.Refused(too_early) && !too_early && !m_refusal_logged)
        {
         Print(indicator, ": A past bar has no forecast (",
               TimeToString(iTime(_Symbol, PERIOD_CURRENT, total - backfill.end)), "), and older ones may have none. ",
               fault.message);
         m_refusal_logged = true;
        }
      fault.Clear();
     }
  };
