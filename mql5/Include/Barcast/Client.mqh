// The client. It does one job at a time; use a second client for a second job.
#include "Internal/Channel.mqh"
#include "Internal/Job.mqh"
#include "Internal/OwnBars.mqh"
#include "Internal/Tape.mqh"
#include "Internal/WalkForward.mqh"

class CBarcast
  {
private:
   CBarcastPlan m_plan;
   CBarcastChannel m_channel;
   CBarcastTape m_tape;
   CBarcastWalkForward m_walk;
   SBarcastBars m_bars;
   CBarcastJobNews m_news;
   SBarcastFault m_fault;
   bool m_initialised, m_usable, m_on_tape;
   ENUM_BARCAST_JOB m_job;
   bool m_asked; // false while the job waits for its news
   ulong m_piece_started;
   // The bar that Poll is at, and whether it has had its answer or its final refusal.
   string m_symbol;
   ENUM_TIMEFRAMES m_timeframe;
   datetime m_bar;
   bool m_bar_answered, m_bar_refused;

public:
   CBarcast()
      : m_initialised(false), m_usable(false), m_on_tape(false), m_job(BARCAST_JOB_NONE), m_asked(false),
        m_piece_started(0), m_symbol(""), m_timeframe(PERIOD_CURRENT), m_bar(0), m_bar_answered(false),
        m_bar_refused(false)
     {
     }

   // Starts afresh, so call it in every OnInit. A client that never had it uses the defaults.
   bool Init(const SBarcastSettings &settings, const SBarcastConnection &connection)
     {
      Close();
      m_initialised = true;
      m_plan.Set(settings);
      m_on_tape = (connection.route == BARCAST_ROUTE_TAPE);
      m_usable = m_news.Init(m_plan, m_on_tape, m_fault) &&
                 (m_on_tape ? m_tape.Open(connection.tape, m_plan, m_fault) : m_channel.Open(connection, m_fault));
      if(m_usable)
         m_fault.Clear();
      return m_usable;
     }

   bool Init(const SBarcastSettings &settings)
     {
      SBarcastConnection connection;
      return Init(settings, connection);
     }

   // Drops the job and the connection until the next Init.
   void Close()
     {
      m_channel.Close();
      m_job = BARCAST_JOB_NONE;
      m_bar = 0;
      m_initialised = true;
      m_usable = m_on_tape = false;
      m_fault.Set(BARCAST_ERROR_USAGE, "The client is closed. Call Init");
     }

   // True once for each new bar, with that bar's forecast. Call it on every tick, and from a timer. It never waits for
   // the server on a live chart, and retries by itself. In the tester it waits for the answer.
   bool Poll(SBarcastForecast &next)
     {
      if(!IsUsable() || m_job == BARCAST_JOB_FORECAST || m_job == BARCAST_JOB_WALK || !FollowChart() ||
         m_bar_answered || m_bar_refused)
         return false;
      if(m_on_tape)
        {
         m_bar_answered = m_tape.Read(m_plan, m_bar, iClose(m_symbol, m_timeframe, 1), next, m_fault);
         m_bar_refused = !m_bar_answered;
         return m_bar_answered;
        }
      if(m_job == BARCAST_JOB_NONE && !AskForBar())
         return false;
      m_bar_answered = Advance(next, BarcastInTester());
      m_bar_refused = (m_job == BARCAST_JOB_NONE && m_fault.IsFinal());
      if(m_bar_answered && ArraySize(m_bars.closes) < m_plan.window)
         BarcastWarn(next.warnings, "short_history",
                     StringFormat("The terminal has %d closed bars, and the window is %d", ArraySize(m_bars.closes),
                                  m_plan.window));
      return m_bar_answered;
     }

   // Starts a forecast of the bar after your own bars, which are copied. Collect gives it.
   bool StartForecast(const SBarcastBars &bars)
     {
      if(!Prepare() || !Take(bars, false))
         return false;
      Begin(BARCAST_JOB_FORECAST);
      return true;
     }

   // Starts a forecast of each bar from index from on, out of the bars before it. Collect gives the rows.
   bool StartWalkForward(const SBarcastBars &bars, const int from)
     {
      if(!Prepare() || !NeedServer() || !Take(bars, true))
         return false;
      if(from < 1 || from >= m_bars.Size())
         return m_fault.Set(BARCAST_ERROR_USAGE,
                            StringFormat("from must be an index between 1 and %d; got %d", m_bars.Size() - 1, from));
      m_walk.Begin(from, m_bars.Size());
      Begin(BARCAST_JOB_WALK);
      return true;
     }

   // Moves the started job on, and is true once, when result holds all of it. It waits only in the tester.
   bool Collect(SBarcastForecast &result)
     {
      return m_job != BARCAST_JOB_NONE && m_job != BARCAST_JOB_POLL && Advance(result, BarcastInTester());
     }

   // Whether an answer is still to come. A job that is no longer pending and was never collected has failed.
   bool IsPending() const { return m_job != BARCAST_JOB_NONE; }

   // The finished share of the last walk-forward run, from 0 to 1.
   double Progress() const { return m_walk.Progress(); }

   // These four wait for their answer, so a live indicator may not call them.
   bool Forecast(const SBarcastBars &bars, SBarcastForecast &result)
     {
      result.Clear();
      return Prepare() && MayWait() && StartForecast(bars) && Advance(result, true);
     }

   bool Diagnose(const SBarcastBars &bars, const SBarcastDiagnoseSettings &settings, SBarcastDiagnosis &result)
     {
      if(!Prepare() || !NeedServer() || !MayWait() || !BarcastTakeBars(bars, m_bars, m_fault))
         return false;
      m_channel.request.Diagnose(settings, m_bars);
      return Exchange() && m_channel.reply.ReadDiagnosis(result, m_fault);
     }

   // Draws from the volatility model of the settings, which must fix all its parameters.
   bool Simulate(const int count, SBarcastSimulation &result)
     {
      if(!Prepare() || !NeedServer() || !MayWait())
         return false;
      m_channel.request.Simulate(m_plan, count);
      return Exchange() && m_channel.reply.ReadSimulation(count, result, m_fault);
     }

   bool Ping(string &server_version)
     {
      if(!Prepare() || !NeedServer() || !MayWait())
         return false;
      m_channel.request.Ping();
      if(!Exchange())
         return false;
      server_version = m_channel.reply.ServerVersion();
      return true;
     }

   // Why the last call failed, or why a pending one is being retried.
   ENUM_BARCAST_ERROR Error() const { return m_fault.code; }
   string ErrorMessage() const { return m_fault.message; }

   // The route in use.
   ENUM_BARCAST_ROUTE Route() const { return m_on_tape ? BARCAST_ROUTE_TAPE : m_channel.Route(); }

private:
   bool IsUsable()
     {
      if(!m_initialised)
        {
         SBarcastSettings defaults;
         Init(defaults);
        }
      if(!m_usable)
         BarcastFailTestWithoutNews(m_fault);
      return m_usable;
     }

   void Cancel()
     {
      m_channel.Cancel();
      m_job = BARCAST_JOB_NONE;
     }

   // Makes way for a new job.
   bool Prepare()
     {
      if(!IsUsable())
         return false;
      Cancel();
      m_fault.Clear();
      return true;
     }

   bool NeedServer()
     {
      return !m_on_tape || m_fault.Set(BARCAST_ERROR_USAGE,
                                       "This call needs a server, and the route is a tape. Choose another route");
     }

   bool MayWait()
     {
      return m_on_tape || BarcastInTester() || !BarcastInIndicator() ||
             m_fault.Set(BARCAST_ERROR_USAGE, "This call waits, which would stall every chart of the symbol. " +
                                                 "In an indicator use Poll, or StartForecast and Collect");
     }

   bool Take(const SBarcastBars &bars, const bool walks)
     {
      if(m_plan.has_news && !m_on_tape && ArraySize(bars.times) != bars.Size())
         return m_fault.Set(BARCAST_ERROR_USAGE, "News needs the bars' times. Give them, or turn news off");
      return (ArraySize(bars.regressors) == 0 || NeedServer()) && BarcastTakeBars(bars, m_bars, m_fault) &&
             BarcastTakeRegressors(m_plan, bars, walks, m_bars, m_fault);
     }

   void Begin(const ENUM_BARCAST_JOB job)
     {
      m_job = job;
      m_asked = false;
     }

   // Finds a new bar by its time, and drops whatever was asked for an older one. False if there is no bar yet.
   bool FollowChart()
     {
      string symbol = m_plan.SymbolName();
      ENUM_TIMEFRAMES timeframe = m_plan.Timeframe();
      datetime current = iTime(symbol, timeframe, 0);
      if(current == 0)
        {
         // Reloaded history may mend what the server refused, so that bar is asked for again.
         m_bar_refused = false;
         return AwaitHistory();
        }
      if(m_fault.code == BARCAST_ERROR_HISTORY)
         m_fault.Clear();
      if(current != m_bar || symbol != m_symbol || timeframe != m_timeframe)
        {
         Cancel();
         m_symbol = symbol;
         m_timeframe = timeframe;
         m_bar = current;
         m_bar_answered = m_bar_refused = false;
        }
      return true;
     }

   bool AwaitHistory()
     {
      return m_fault.Set(BARCAST_ERROR_HISTORY, "The history of " + m_plan.SymbolName() + " is still loading. " +
                                                   "If this stays, check the symbol's name and open its chart");
     }

   bool AskForBar()
     {
      if(m_channel.IsResting() && !BarcastInTester())
         return false;
      if(!m_bars.Load(m_symbol, m_timeframe, m_plan.BarsNeeded(m_bar)) || m_bars.next_time != m_bar)
         return AwaitHistory();
      // An outage stays on show until an answer ends it.
      if(m_fault.IsFinal())
         m_fault.Clear();
      Begin(BARCAST_JOB_POLL);
      return true;
     }

   // Makes the job's first request, once it has its news. A test never has to wait for that.
   bool Ask(const bool wait)
     {
      bool walks = (m_job == BARCAST_JOB_WALK);
      int from = (walks ? m_walk.From() : m_bars.Size());
      ENUM_BARCAST_STEP step = m_news.Gather(m_plan, m_bars, from, m_fault);
      while(step == BARCAST_STEP_PENDING && wait && !IsStopped())
        {
         Sleep(10);
         step = m_news.Gather(m_plan, m_bars, from, m_fault);
        }
      if(step == BARCAST_STEP_FAILED)
         m_job = BARCAST_JOB_NONE;
      // A chart's past may reach back further than the calendar.
      if(step == BARCAST_STEP_FAILED && !walks)
         BarcastFailTestWithoutNews(m_fault);
      m_asked = (step == BARCAST_STEP_DONE);
      if(!m_asked)
         return false;
      if(m_fault.code == BARCAST_ERROR_HISTORY)
         m_fault.Clear();
      if(walks)
         AskForPiece();
      else
        {
         m_channel.request.Forecast(m_plan, m_bars, m_news);
         m_channel.Begin(BarcastInTester());
        }
      return true;
     }

   void AskForPiece()
     {
      m_walk.CutPiece(m_plan, m_bars);
      m_channel.request.WalkForward(m_plan, m_bars, m_news, m_walk.PieceStart(), m_walk.PieceEnd());
      m_channel.Begin(true);
      m_piece_started = BarcastClock();
     }

   bool Exchange()
     {
      m_channel.Begin(BarcastInTester());
      return m_channel.Await(m_fault) == BARCAST_STEP_DONE;
     }

   // True when the job is finished and result holds it. A job that ends, either way, leaves none pending.
   bool Advance(SBarcastForecast &result, const bool wait)
     {
      if(m_on_tape)
        {
         m_job = BARCAST_JOB_NONE;
         return m_tape.Read(m_plan, m_bars.next_time, CloseBefore(m_bars.Size()), result, m_fault);
        }
      if(!m_asked && !Ask(wait))
         return false;
      while(true)
        {
         ENUM_BARCAST_STEP step = (wait ? m_channel.Await(m_fault) : m_channel.Step(m_fault));
         if(step == BARCAST_STEP_PENDING)
            return false;
         bool good =
            (step == BARCAST_STEP_DONE && (m_job == BARCAST_JOB_WALK ? ReadPiece(result) : ReadForecast(result)));
         if(!good || m_job != BARCAST_JOB_WALK || m_walk.IsComplete())
           {
            m_job = BARCAST_JOB_NONE;
            if(good)
               m_news.Complete(result);
            return good;
           }
         AskForPiece();
        }
      return false;
     }

   double CloseBefore(const int index) const
     {
      return index > 0 && index <= ArraySize(m_bars.closes) ? m_bars.closes[index - 1] : BarcastNaN();
     }

   bool ReadRows(const int rows, SBarcastForecast &result)
     {
      return m_channel.reply.ReadForecast(m_plan, rows, ArraySize(m_bars.closes) > 0, result, m_fault);
     }

   bool ReadForecast(SBarcastForecast &result)
     {
      if(!ReadRows(1, result))
         return false;
      result.time = m_bars.next_time;
      result.last_close = CloseBefore(m_bars.Size());
      return true;
     }

   // Leaves result alone until the last piece.
   bool ReadPiece(SBarcastForecast &result)
     {
      int rows = m_walk.PieceEnd() - m_walk.PieceStart();
      SBarcastForecast piece;
      if(!ReadRows(rows, piece))
         return false;
      m_walk.AddPiece(piece, BarcastClock() - m_piece_started);
      if(!m_walk.IsComplete())
         return true;
      ReadRows(rows, result);
      m_walk.Finish(m_bars, result);
      if(ArraySize(m_bars.times) > 0)
         result.time = m_bars.times[m_walk.From()];
      result.last_close = CloseBefore(m_walk.From());
      return true;
     }
  };
