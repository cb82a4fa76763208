// What both indicators do. One client forecasts the forming bar, and a second one fetches past bars by walk-forward,
// so that the past never holds up the present. Both give the same bits, and a bar's value is written once.
#include "../../Client.mqh"
#include "Backfill.mqh"
#include "Notice.mqh"
#include "Series.mqh"

#define BARCAST_INDICATOR_TIMER_MS 50
#define BARCAST_INDICATOR_RETRY_MS 1000
#define BARCAST_MOST_BUFFERS 8
// The server refuses more, and the terminal should not see an absurd shift in the meantime.
#define BARCAST_MOST_BARS_AHEAD 5000

class CBarcastBuffer
  {
public:
   double values[];
  };

class CBarcastIndicator
  {
private:
   CBarcast m_now, m_past;
   CBarcastPlan m_plan;
   CBarcastSeries m_series;
   CBarcastBackfill m_backfill;
   CBarcastNotice m_notice;
   CBarcastBuffer m_buffers[BARCAST_MOST_BUFFERS];
   int m_buffer_count;
   int m_first_ahead, m_end_ahead; // the buffers that are shifted into the future
   string m_name;
   int m_past_bars;
   bool m_on_closes;
   int m_total; // the chart's bars when the newest one opened
   bool m_has_bars;
   double m_kept[]; // Calculate's values, for as long as the history that goes with them is loading
   int m_begin;
   bool m_now_asked, m_past_asked; // false once a job is void: the next one drops it
   bool m_answered;                // whether the forming bar has its forecast
   bool m_shifted, m_refusal_logged;
   ulong m_retry_at;
   SBarcastFault m_unusable, m_now_fault, m_past_fault;
   string m_notes, m_printed;

public:
   CBarcastIndicator()
      : m_buffer_count(0), m_first_ahead(0), m_end_ahead(0), m_name(""), m_past_bars(0), m_on_closes(true), m_total(0),
        m_has_bars(false), m_begin(0), m_now_asked(false), m_past_asked(false), m_answered(false), m_shifted(false),
        m_refusal_logged(false), m_retry_at(0), m_notes(""), m_printed("")
     {
     }

   // Each plot has one buffer. The last two buffers are the error and the progress.
   void Bind(const int buffers, const int plots, const int first_ahead, const int end_ahead)
     {
      m_buffer_count = buffers;
      m_first_ahead = first_ahead;
      m_end_ahead = end_ahead;
      for(int i = 0; i < buffers; i++)
         SetIndexBuffer(i, m_buffers[i].values, i < plots ? INDICATOR_DATA : INDICATOR_CALCULATIONS);
      for(int i = 0; i < plots; i++)
         PlotIndexSetDouble(i, PLOT_EMPTY_VALUE, EMPTY_VALUE);
     }

   // A bad input leaves the indicator on the chart, where it can say what is wrong.
   void RefuseInput(const string reason) { m_unusable.Set(BARCAST_ERROR_USAGE, reason); }

   void Start(const string name, const SBarcastSettings &settings, const SBarcastConnection &connection,
              const int past_bars, const bool on_closes)
     {
      m_name = name;
      m_plan.Set(settings);
      m_on_closes = on_closes;
      // A tape gives only the current bar's row.
      m_past_bars = (connection.route == BARCAST_ROUTE_TAPE ? 0 : past_bars);
      IndicatorSetString(INDICATOR_SHORTNAME, name);
      for(int i = m_first_ahead; i < m_end_ahead; i++)
         PlotIndexSetInteger(i, PLOT_SHIFT, MathMax(MathMin(settings.horizon, BARCAST_MOST_BARS_AHEAD), 1) - 1);
      if(past_bars < 0)
         RefuseInput("The number of past bars must be 0 or more");
      if(settings.refit == BARCAST_REFIT_NEVER)
         RefuseInput("Without refits the past would change with every reload. Choose another refit");
      if(!m_now.Init(settings, connection))
         m_unusable.Set(m_now.Error(), m_now.ErrorMessage());
      if(m_past_bars > 0)
         m_past.Init(settings, connection);
      if(!BarcastInTester())
         EventSetMillisecondTimer(BARCAST_INDICATOR_TIMER_MS);
     }

   void Stop()
     {
      EventKillTimer();
      m_now.Close();
      m_past.Close();
      m_notice.Remove();
     }

   int Calculate(const int total, const int calculated, const int begin, const double &values[])
     {
      if(calculated == 0 || total < m_total)
         Forget();
      if(total == 0)
         return 0;
      if(total != m_total)
         OpenBar(total);
      if(!m_has_bars && m_unusable.code == BARCAST_OK)
        {
         TakeBars(begin, values);
         BarcastCopyOldestFirst(m_kept, values, 0, m_has_bars ? 0 : total);
         m_begin = begin;
        }
      Work();
      return total;
     }

   // Under iCustom there is no timer, and ticks alone move the work on.
   void Timer()
     {
      // The history can change before Calculate hears of it.
      if(m_total == 0 || ArraySize(m_buffers[0].values) < m_total)
         return;
      // While the market is closed no tick brings another Calculate.
      if(!m_has_bars && ArraySize(m_kept) == m_total && Bars(_Symbol, PERIOD_CURRENT) == m_total)
         TakeBars(m_begin, m_kept);
      if(m_has_bars && iTime(_Symbol, PERIOD_CURRENT, 0) == m_series.bars.next_time)
         Work();
     }

protected:
   // Draws the one-step values, which stand at this index of the forecast's arrays, on a bar.
   virtual void DrawBar(const int bar, const SBarcastForecast &forecast, const int index) = 0;
   // Draws one step of the newest forecast at an index of the shifted buffers.
   virtual void DrawAhead(const int at, const SBarcastForecast &forecast, const int step) = 0;
   // Hears of each closed bar whose forecast is wanted.
   virtual void DrawOutcome(const int bar, const double before, const double close) {}

   void Put(const int buffer, const int at, const double value) { m_buffers[buffer].values[at] = value; }

private:
   // The history is another one now, so every index and any answer in flight is void.
   void Forget()
     {
      m_total = 0;
      m_backfill.Clear();
      m_past_fault.Clear();
      m_has_bars = m_past_asked = m_refusal_logged = false;
     }

   void Erase(const int buffer, const int from, const int end)
     {
      for(int at = MathMax(from, 0); at < end; at++)
         Put(buffer, at, EMPTY_VALUE);
     }

   void OpenBar(const int total)
     {
      for(int i = 0; i < m_buffer_count; i++)
        {
         int stale = (i >= m_first_ahead && i < m_end_ahead ? MathMax(m_plan.horizon, 1)
                      : i >= m_buffer_count - 2             ? 1
                                                            : 0);
         Erase(i, m_total - stale, total);
        }
      m_total = total;
      m_has_bars = m_now_asked = m_answered = false;
      m_retry_at = 0;
      m_notes = "";
      // An outage stays on show until an answer ends it.
      if(m_now_fault.IsFinal())
         m_now_fault.Clear();
     }

   void TakeBars(const int begin, const double &values[])
     {
      // Even with no past bars, the bar that has just closed gets its outcome.
      int past = MathMax(m_past_bars, 1);
      m_has_bars = m_series.Take(m_plan, past, m_total, begin, values, m_on_closes);
      if(!m_has_bars)
        {
         m_now_fault.Set(BARCAST_ERROR_HISTORY, "The history of " + _Symbol + " is still loading");
         return;
        }
      if(m_now_fault.code == BARCAST_ERROR_HISTORY)
         m_now_fault.Clear();
      int first = m_series.first;
      m_backfill.Want(MathMax(m_total - 1 - m_past_bars, first + 1), m_total - 1);
      for(int bar = MathMax(m_total - 1 - past, first + 1); bar < m_total - 1; bar++)
         DrawOutcome(bar, m_series.bars.closes[bar - first - 1], m_series.bars.closes[bar - first]);
      if(m_series.bars.Size() == 0)
         m_now_fault.Set(BARCAST_ERROR_TOO_FEW_BARS, "The last closed bar has no value to forecast from");
     }

   void Work()
     {
      if(m_has_bars && BarcastClock() >= m_retry_at)
        {
         if(!m_answered && !m_now_fault.IsFinal())
            WorkOnNow();
         // In the tester each call waits for its answer, so the past is whole before the tick goes on.
         bool more = (m_now_fault.code == BARCAST_OK || m_now_fault.code == BARCAST_ERROR_FIT_FAILED);
         while(more)
            more = (WorkOnPast() && BarcastInTester());
        }
      Report();
     }

   void WorkOnNow()
     {
      if(!m_now_asked)
         m_now.StartForecast(m_series.bars);
      SBarcastForecast next;
      m_answered = m_now.Collect(next);
      m_now_asked = m_now.IsPending();
      if(!m_answered)
        {
         NoteFailure(m_now, m_now_fault);
         return;
        }
      if(m_now_fault.code != BARCAST_OK)
         m_printed = "";
      m_now_fault.Clear();
      DrawBar(m_total - 1, next, 0);
      m_backfill.Settle(m_total - 1, m_total);
      for(int step = MathMax(next.horizon - m_total, 0); step < next.horizon; step++)
         DrawAhead(m_total - next.horizon + step, next, step);
      Annotate(next);
      // Without room on its right the chart would hide the bars ahead.
      if(!m_shifted && next.horizon > 1 && ChartWindowFind() >= 0)
         ChartSetInteger(0, CHART_SHIFT, true);
      m_shifted = true;
      Redraw();
     }

   // True if a run has just been settled, one way or the other.
   bool WorkOnPast()
     {
      if(!m_past_asked)
        {
         if(m_backfill.IsComplete())
            return false;
         m_backfill.Cut();
         SBarcastBars bars;
         m_series.CopyBefore(m_backfill.end, bars);
         m_past.StartWalkForward(bars, m_backfill.from - m_series.first);
        }
      SBarcastForecast run;
      bool done = m_past.Collect(run);
      m_past_asked = m_past.IsPending();
      if(done)
        {
         for(int row = 0; row < run.rows; row++)
            DrawBar(m_backfill.from + row, run, row * run.horizon);
         m_backfill.Answered();
         m_past_fault.Clear();
         Redraw();
         return true;
        }
      NoteFailure(m_past, m_past_fault);
      if(!m_past_fault.IsFinal())
         return false;
      bool too_early = (m_past_fault.code == BARCAST_ERROR_TOO_FEW_BARS);
      // One bad price spoils every window that holds it, and one line about it is enough.
      if(m_backfill.Refused(too_early) && !too_early && !m_refusal_logged)
        {
         Print(m_name, ": A past bar has no forecast (",
               TimeToString(iTime(_Symbol, PERIOD_CURRENT, m_total - m_backfill.end)),
               "), and older ones may have none. ", m_past_fault.message);
         m_refusal_logged = true;
        }
      m_past_fault.Clear();
      return true;
     }

   void NoteFailure(const CBarcast &client, SBarcastFault &fault)
     {
      if(client.Error() != BARCAST_OK)
         fault.Set(client.Error(), client.ErrorMessage());
      // The tester has waited already, so it tries again only with the next bar.
      if(!client.IsPending() && !fault.IsFinal())
         m_retry_at = (BarcastInTester() ? ULONG_MAX : BarcastClock() + BARCAST_INDICATOR_RETRY_MS);
     }

   void Annotate(const SBarcastForecast &next)
     {
      if(m_series.bars.Size() < m_plan.window && m_now.Route() != BARCAST_ROUTE_TAPE)
         m_notes =
            StringFormat("\nNote: there are %d closed bars, and the window is %d", m_series.bars.Size(), m_plan.window);
      if(next.price.IsRandomWalk())
         m_notes += "\nNo pattern beats the last close, so the forecast repeats it";
      // A parameter on its limit is common, and harms no forecast.
      for(int i = 0; i < ArraySize(next.warnings); i++)
         if(next.warnings[i].code != "parameter_on_limit")
            m_notes += "\nNote: " + next.warnings[i].message;
     }

   void Report()
     {
      if(m_unusable.code != BARCAST_OK)
         m_now_fault.Set(m_unusable.code, m_unusable.message);
      double progress = (m_has_bars ? m_backfill.Progress(m_past_asked ? m_past.Progress() : 0) : 0);
      bool past_fails = (progress < 1 && m_past_fault.code != BARCAST_OK);
      string text = "";
      if(m_now_fault.code != BARCAST_OK)
         text = "\nNO FORECAST. " + m_now_fault.message;
      else if(!m_answered)
         text = "\nWaiting for the forecast";
      if(m_now_fault.code == BARCAST_OK && progress < 1)
         text +=
            StringFormat("\nPast forecasts: %.0f%%", 100 * progress) + (past_fails ? ". " + m_past_fault.message : "");
      text += m_notes;
      Put(m_buffer_count - 2, m_total - 1, (double)(m_answered && past_fails ? m_past_fault.code : m_now_fault.code));
      Put(m_buffer_count - 1, m_total - 1, progress);
      if(IsSeen())
         m_notice.Show(text == "" ? "" : m_name + text, m_now_fault.code != BARCAST_OK);
      if(m_now_fault.code != BARCAST_OK)
         Log("NO FORECAST. " + m_now_fault.message);
     }

   // Under iCustom the log is the only place for words. They are not repeated until all has been well in between.
   void Log(const string text)
     {
      if(text != m_printed)
         Print(m_name, ": ", text);
      m_printed = text;
     }

   static bool IsSeen() { return !BarcastInTester() || MQLInfoInteger(MQL_VISUAL_MODE) != 0; }

   // The terminal redraws by itself only after a tick.
   static void Redraw()
     {
      if(!BarcastInTester())
         ChartRedraw();
     }
  };
