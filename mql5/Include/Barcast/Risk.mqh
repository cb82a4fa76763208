// What the open positions can lose by the day's end. The manual is docs/risk-panel.md.
// Stops, pending orders and gaps through stops are not modelled: each position counts as held until the reset.
#include "Barcast.mqh"
#include "Internal/Risk/Portfolio.mqh"
#include "Internal/Risk/Refresh.mqh"

// It does one job at a time, and never trades.
class CBarcastRisk
  {
private:
   CBarcastChannel m_channel;
   CBarcastDay m_day;
   CBarcastPortfolio m_portfolio;
   CBarcastRefresh m_refresh;
   SBarcastFault m_fault;
   bool m_initialised, m_usable, m_current;
   ENUM_BARCAST_JOB m_job;

public:
   CBarcastRisk() : m_initialised(false), m_usable(false), m_current(false), m_job(BARCAST_JOB_NONE) {}

   // Starts afresh, so call it in every OnInit. An object that never had it uses the defaults.
   bool Init(const SBarcastRiskSettings &settings, const SBarcastConnection &connection)
     {
      Close();
      if(connection.route == BARCAST_ROUTE_TAPE)
         return m_fault.Set(BARCAST_ERROR_USAGE, "A tape cannot hold an account's risk. Choose a route to a server");
      m_refresh.Set(settings);
      m_usable =
         (m_day.Set(settings, m_fault) && m_portfolio.Set(settings, m_fault) && m_channel.Open(connection, m_fault));
      if(m_usable)
         m_fault.Clear();
      return m_usable;
     }

   bool Init(const SBarcastRiskSettings &settings)
     {
      SBarcastConnection connection;
      return Init(settings, connection);
     }

   // Drops the job and the connection until the next Init.
   void Close()
     {
      m_channel.Close();
      m_job = BARCAST_JOB_NONE;
      m_initialised = true;
      m_usable = m_current = false;
      m_fault.Set(BARCAST_ERROR_USAGE, "The client is closed. Call Init");
     }

   // True whenever there are new figures. Call it on every tick, and from a timer. It never waits for the server on a
   // live chart, and retries by itself. In the tester it waits for the answer.
   bool Poll(SBarcastRisk &risk)
     {
      if(!IsUsable())
         return false;
      if(m_refresh.AccountChanged(m_day))
        {
         m_current = false;
         if(m_job == BARCAST_JOB_POLL)
            Cancel();
        }
      if(m_refresh.HasLapsed())
         m_current = false;
      if(m_job == BARCAST_JOB_FORECAST)
         return false;
      if(m_job == BARCAST_JOB_NONE)
        {
         if(!m_refresh.IsDue() || (m_channel.IsResting() && !BarcastInTester()))
            return false;
         m_refresh.Asked();
         // An outage stays on show until an answer ends it.
         if(m_fault.IsFinal() || m_fault.code == BARCAST_ERROR_HISTORY)
            m_fault.Clear();
         Ask(BARCAST_JOB_POLL, "", 0, false);
        }
      if(IsPending() && Advance(risk, BarcastInTester()))
        {
         m_refresh.Answered(risk.held.std_dev);
         m_current = true;
         return true;
        }
      if(!IsPending())
        {
         m_refresh.Failed(m_fault);
         m_current = false;
        }
      return false;
     }

   // Whether Poll's last figures still stand. They fall once Poll has seen a trade, the reset or a failure, or that
   // new ones are long overdue.
   bool IsCurrent() const { return m_current; }

   // These two wait for their answer, so a live indicator may not call them.
   bool Measure(SBarcastRisk &risk)
     {
      risk.Clear();
      return MayWait() && Prepare() && Ask(BARCAST_JOB_FORECAST, "", 0, true) && Advance(risk, true);
     }

   // Gives the figures as they are in risk.held, and with this trade made in risk.planned.
   bool WhatIf(const string symbol, const ENUM_ORDER_TYPE side, const double lots, SBarcastRisk &risk)
     {
      risk.Clear();
      return MayWait() && AskWhatIf(symbol, side, lots, true) && Advance(risk, true);
     }

   // The same without waiting. Collect gives the answer, and Poll rests until then.
   bool StartWhatIf(const string symbol, const ENUM_ORDER_TYPE side, const double lots)
     {
      return AskWhatIf(symbol, side, lots, false);
     }

   // Moves the started job on, and is true once, when risk holds its answer. It waits only in the tester.
   bool Collect(SBarcastRisk &risk) { return m_job == BARCAST_JOB_FORECAST && Advance(risk, BarcastInTester()); }

   // Whether an answer is still to come. A job that is no longer pending and was never collected has failed.
   bool IsPending() const { return m_job != BARCAST_JOB_NONE; }

   // The whole account's gain since the reset, negative for a loss. It asks no server.
   bool TodaysResult(double &result)
     {
      SBarcastFault fault;
      if(!IsUsable() || m_day.Result(BarcastBrokerTime(), result, fault))
         return m_usable;
      // Why Poll has no figures matters more.
      if(m_fault.code == BARCAST_OK)
         m_fault.Set(fault.code, fault.message);
      return false;
     }

   // Why the last call failed, or why a pending one is being retried.
   ENUM_BARCAST_ERROR Error() const { return m_fault.code; }
   string ErrorMessage() const { return m_fault.message; }

private:
   bool IsUsable()
     {
      if(!m_initialised)
        {
         SBarcastRiskSettings defaults;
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

   bool MayWait()
     {
      return BarcastInTester() || !BarcastInIndicator() ||
             m_fault.Set(BARCAST_ERROR_USAGE, "This call waits, which would stall every chart of the symbol. " +
                                                 "In an indicator use Poll, or StartWhatIf and Collect");
     }

   bool AskWhatIf(const string symbol, const ENUM_ORDER_TYPE side, const double lots, const bool wait)
     {
      if(!Prepare())
         return false;
      if(side != ORDER_TYPE_BUY && side != ORDER_TYPE_SELL)
         return m_fault.Set(BARCAST_ERROR_USAGE, "The planned side must be ORDER_TYPE_BUY or ORDER_TYPE_SELL");
      if(!MathIsValidNumber(lots) || lots <= 0)
         return m_fault.Set(BARCAST_ERROR_USAGE, StringFormat("The planned lots must be above 0; got %g", lots));
      return Ask(BARCAST_JOB_FORECAST, StringLen(symbol) > 0 ? symbol : _Symbol, side == ORDER_TYPE_BUY ? lots : -lots,
                 wait);
     }

   bool Ask(const ENUM_BARCAST_JOB job, const string planned_symbol, const double planned_lots, const bool wait)
     {
      ulong end = BarcastClock() + BARCAST_RISK_PATIENCE_MS;
      while(!m_portfolio.Gather(m_day, planned_symbol, planned_lots, m_fault))
        {
         BarcastFailTestWithoutNews(m_fault);
         if(!wait || !BarcastMaySleep() || m_fault.IsFinal() || BarcastClock() >= end || IsStopped())
            return false;
         m_fault.Clear();
         Sleep(100);
        }
      m_job = job;
      if(m_portfolio.Count() == 0)
         return true;
      m_portfolio.Write(m_channel.request);
      m_channel.Begin(BarcastInTester());
      return true;
     }

   // True when the job is finished and risk holds it. A job that ends, either way, leaves none pending.
   bool Advance(SBarcastRisk &risk, const bool wait)
     {
      if(m_portfolio.Count() == 0)
        {
         m_job = BARCAST_JOB_NONE;
         m_fault.Clear();
         m_portfolio.ReadEmpty(risk);
         return true;
        }
      ENUM_BARCAST_STEP step = (wait ? m_channel.Await(m_fault) : m_channel.Step(m_fault));
      if(step == BARCAST_STEP_PENDING)
         return false;
      m_job = BARCAST_JOB_NONE;
      return step == BARCAST_STEP_DONE && m_portfolio.Stands(m_fault) &&
             m_portfolio.Read(m_channel.reply, risk, m_fault);
     }
  };
