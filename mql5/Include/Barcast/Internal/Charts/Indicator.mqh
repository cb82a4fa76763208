// An indicator on the chart's own timeframe: it follows the chart's bars, forecasts the forming one, and draws that and the past ones.
// Both kinds of forecast give the same bits, and a bar's value is written once.
#include "Buffers.mqh"
#include "Pace.mqh"
#include "PastForecasts.mqh"
#include "Status.mqh"

class CBarcastIndicator
  {
private:
   CBarcast m_now;
   CBarcastPastForecasts m_past;
   CBarcastPlan m_plan;
   CBarcastSeries m_series;
   CBarcastBuffers m_buffers;
   CBarcastStatus m_status;
   int m_past_bars;
   bool m_on_closes;
   int m_total; // the chart's bars when the newest one opened
   bool m_has_bars;
   double m_kept[]; // Calculate's values, for as long as the history that goes with them is loading
   int m_begin;
   bool m_now_asked; // false once a job is void: the next one drops it
   bool m_answered;  // whether the forming bar has its forecast
   bool m_shifted;
   bool m_marks_news, m_marked;
   int m_wait_ms;
   CBarcastPace m_pace;
   SBarcastFault m_unusable, m_now_fault;

public:
   CBarcastIndicator()
      : m_past_bars(0), m_on_closes(true), m_total(0), m_has_bars(false), m_begin(0), m_now_asked(false),
        m_answered(false), m_shifted(false), m_marks_news(false), m_marked(false), m_wait_ms(0)
     {
     }

   void Bind(const int buffers, const int plots, const int first_ahead, const int end_ahead)
     {
      m_buffers.Bind(buffers, plots, first_ahead, end_ahead);
     }

   // A bad input leaves the indicator on the chart, where it can say what is wrong.
   void RefuseInput(const string reason) { m_unusable.Set(BARCAST_ERROR_USAGE, reason); }

   // Lets a bar's first tick wait so long for the forecast. Without this it comes with a later event.
   void WaitOnNewBars(const int milliseconds) { m_wait_ms = milliseconds; }

   // For an indicator that draws among the prices.
   void MarkNews() { m_marks_news = m_plan.has_news; }

   void Start(const string name, const SBarcastSettings &settings, const SBarcastConnection &connection,
              const int past_bars, const bool on_closes)
     {
      m_status.name = name;
      m_plan.Set(settings);
      m_on_closes = on_closes;
      // A tape gives only the current bar's row.
      m_past_bars = (connection.route == BARCAST_ROUTE_TAPE ? 0 : past_bars);
      IndicatorSetString(INDICATOR_SHORTNAME, name);
      m_buffers.ShiftAhead(settings.horizon);
      if(past_bars < 0)
         RefuseInput("The number of past bars must be 0 or more");
      if(settings.refit == BARCAST_REFIT_NEVER)
         RefuseInput("Without refits the past would change with every reload. Choose another refit");
      if(!m_now.Init(settings, connection))
         m_unusable.Set(m_now.Error(), m_now.ErrorMessage());
      if(m_past_bars > 0)
         m_past.client.Init(settings, connection);
      m_pace.StartTimer();
     }

   void Stop()
     {
      EventKillTimer();
      m_now.Close();
      m_past.client.Close();
      m_status.Remove();
      if(m_marked)
         ObjectsDeleteAll(0, m_status.name + " ");
     }

   int Calculate(const int total, const int calculated, const int begin, const double &values[])
     {
      m_pace.BeginTick();
      if(calculated == 0 || total < m_total)
         Forget();
      if(total == 0)
         return 0;
      bool opens = (total != m_total);
      if(opens)
         OpenBar(total);
      if(!m_has_bars && m_unusable.code == BARCAST_OK)
        {
         TakeBars(begin, values);
         BarcastCopyOldestFirst(m_kept, values, 0, m_has_bars ? 0 : total);
         m_begin = begin;
        }
      if(opens && m_wait_ms > 0 && m_has_bars && !m_now_fault.IsFinal())
         WaitForNow();
      Work();
      return total;
     }

   // Under iCustom there is no timer, and ticks alone move the work on.
   void Timer()
     {
      m_pace.BeginTimer();
      // The history can change before Calculate hears of it.
      if(m_total == 0 || m_buffers.Size() < m_total)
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
   virtual void DrawAhead(const int at, const SBarcastForecast &forecast, const int step) {}
   // Hears of each closed bar whose forecast is wanted.
   virtual void DrawOutcome(const int bar, const double before, const double close) {}
   // Hears how things stand after each event. Returns lines for the window's corner, each after a line break.
   virtual string Conclude(const SBarcastFault &fault) { return ""; }

   double Get(const int buffer, const int at) const { return m_buffers.Get(buffer, at); }
   void Put(const int buffer, const int at, const double value) { m_buffers.Put(buffer, at, value); }

private:
   // The history is another one now, so every index and any answer in flight is void.
   void Forget()
     {
      m_total = 0;
      m_has_bars = false;
      m_past.Forget();
     }

   void OpenBar(const int total)
     {
      m_buffers.Extend(m_total, total, m_plan.horizon);
      m_total = total;
      m_has_bars = m_now_asked = m_answered = false;
      m_pace.Resume();
      m_status.ClearNotes();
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
      m_past.backfill.Want(MathMax(m_total - 1 - m_past_bars, first + 1), m_total - 1);
      for(int bar = MathMax(m_total - 1 - past, first + 1); bar < m_total - 1; bar++)
         DrawOutcome(bar, m_series.bars.closes[bar - first - 1], m_series.bars.closes[bar - first]);
      if(m_series.bars.Size() == 0)
         m_now_fault.Set(BARCAST_ERROR_TOO_FEW_BARS, "The last closed bar has no value to forecast from");
     }

   void Work()
     {
      if(m_has_bars && m_pace.IsDue())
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

   // Sleep is banned in an indicator, so this spins. A failure ends it at once.
   void WaitForNow()
     {
      ulong end = BarcastClock() + (ulong)m_wait_ms;
      WorkOnNow();
      while(m_now_asked && m_now.Error() == BARCAST_OK && BarcastClock() < end && !IsStopped())
         WorkOnNow();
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
         if(m_now.Error() != BARCAST_OK)
            m_now_fault.Set(m_now.Error(), m_now.ErrorMessage());
         m_pace.PauseAfter(m_now, m_now_fault);
         return;
        }
      if(m_now_fault.code != BARCAST_OK)
         m_status.Recovered();
      m_now_fault.Clear();
      DrawBar(m_total - 1, next, 0);
      m_past.backfill.Settle(m_total - 1, m_total);
      for(int step = MathMax(next.horizon - m_total, 0); step < next.horizon; step++)
         DrawAhead(m_total - next.horizon + step, next, step);
      if(m_series.bars.Size() < m_plan.window && m_now.Route() != BARCAST_ROUTE_TAPE)
         m_status.Note(
            StringFormat("there are %d closed bars, and the window is %d", m_series.bars.Size(), m_plan.window));
      m_status.NoteForecast(next);
      m_marked = (m_marks_news && ChartWindowFind() >= 0);
      if(m_marked)
         BarcastMarkNews(next, m_status.name + " ");
      // Without room on its right the chart would hide the bars ahead.
      if(!m_shifted && next.horizon > 1 && m_buffers.DrawsAhead() && ChartWindowFind() >= 0)
         ChartSetInteger(0, CHART_SHIFT, true);
      m_shifted = true;
      m_pace.Redraw();
     }

   // True if a run has just been settled, one way or the other.
   bool WorkOnPast()
     {
      if(!m_past.Ask(m_series))
         return false;
      SBarcastForecast run;
      if(m_past.Collect(run))
        {
         for(int row = 0; row < run.rows; row++)
            DrawBar(m_past.backfill.from + row, run, row * run.horizon);
         m_pace.Redraw();
         return true;
        }
      m_pace.PauseAfter(m_past.client, m_past.fault);
      if(!m_past.fault.IsFinal())
         return false;
      m_past.SkipRefused(m_status.name, m_total);
      return true;
     }

   void Report()
     {
      if(m_unusable.code != BARCAST_OK)
         m_now_fault.Set(m_unusable.code, m_unusable.message);
      double progress = (m_has_bars ? m_past.Progress() : 0);
      bool past_fails = (m_answered && progress < 1 && m_past.fault.code != BARCAST_OK);
      m_buffers.PutStatus(m_total - 1, (double)(past_fails ? m_past.fault.code : m_now_fault.code), progress);
      if(past_fails)
         m_status.summary = Conclude(m_past.fault);
      else
         m_status.summary = Conclude(m_now_fault);
      m_status.Show(m_now_fault, m_answered, m_past.fault, progress);
     }
  };
