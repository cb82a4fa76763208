// One "portfolio" request of protocol/README.md: gathers it from the account, writes it, and reads its reply.
#include "../../RiskResults.mqh"
#include "../News/JobNews.mqh"
#include "../Reply.mqh"
#include "../Request.mqh"
#include "../Warnings.mqh"
#include "Day.mqh"

#define BARCAST_MOST_SYMBOLS 64

class CBarcastPortfolio
  {
private:
   CBarcastPlan m_plan;
   long m_magic;
   double m_levels[];
   datetime m_time, m_end_time;
   double m_room;
   CBarcastHoldings m_holdings;
   string m_key; // of the holdings, without the planned trade
   double m_exposures[];
   SBarcastBars m_bars[];
   CBarcastNewsFeed m_news[];
   int m_planned_at; // the index of the planned trade's symbol, or -1
   double m_planned_exposure;

public:
   CBarcastPortfolio()
      : m_magic(0), m_time(0), m_end_time(0), m_room(0), m_key(""), m_planned_at(-1), m_planned_exposure(0)
     {
     }

   bool Set(const SBarcastRiskSettings &settings, SBarcastFault &fault)
     {
      SBarcastSettings forecast;
      forecast.timeframe = settings.timeframe;
      forecast.window = settings.window;
      forecast.refit = BARCAST_REFIT_WEEK;
      forecast.news = settings.news;
      m_plan.Set(forecast);
      ArrayResize(m_news, 0);
      m_magic = settings.magic;
      BarcastCopyOldestFirst(m_levels, settings.levels, 0, WHOLE_ARRAY);
      if(ArraySize(m_levels) == 0)
         return fault.Set(BARCAST_ERROR_USAGE, "Give at least one level, such as 0.95");
      // A test that has no news should fail in OnInit, as it does with a forecast.
      CBarcastJobNews trial;
      return trial.Init(m_plan, false, fault);
     }

   // The planned lots are negative for a sale, and 0 if no trade is planned.
   bool Gather(const CBarcastDay &day, const string planned_symbol, const double planned_lots, SBarcastFault &fault)
     {
      m_time = BarcastBrokerTime();
      m_end_time = day.End(m_time);
      m_holdings.Read(m_magic);
      m_key = m_holdings.Key();
      m_planned_at = (planned_lots != 0 ? m_holdings.IndexOf(planned_symbol) : -1);
      if(Count() > BARCAST_MOST_SYMBOLS)
         return fault.Set(BARCAST_ERROR_USAGE,
                          StringFormat("Too many symbols are held: %d, and at most %d can be measured", Count(),
                                       BARCAST_MOST_SYMBOLS));
      ArrayResize(m_exposures, Count());
      ArrayResize(m_bars, Count());
      string loading = "";
      for(int i = 0; i < Count(); i++)
        {
         string symbol = m_holdings.symbols[i];
         double lot_value = 0;
         if(!CBarcastValuation::LotValue(symbol, lot_value, fault))
            return false;
         double price = CBarcastValuation::Price(symbol);
         // Asking is what makes the terminal load a history, so each symbol is asked for, whatever the others lack.
         if(!BarcastLoadClosed(symbol, m_plan, m_time, m_bars[i]) || price <= 0)
            loading += (loading == "" ? "" : ", ") + symbol;
         m_exposures[i] = m_holdings.lots[i] * lot_value * price;
         if(i == m_planned_at)
            m_planned_exposure = planned_lots * lot_value * price;
        }
      if(loading != "")
         return BarcastStillLoading(loading, fault);
      return day.Room(m_time, m_room, fault) && GatherNews(fault);
     }

   int Count() const { return ArraySize(m_holdings.symbols); }

   // Whether the positions are still those that were gathered.
   bool Stands(SBarcastFault &fault) const
     {
      CBarcastHoldings holdings;
      holdings.Read(m_magic);
      return holdings.Key() == m_key ||
             fault.Set(BARCAST_ERROR_HISTORY, "The positions changed before the answer came. Ask again");
     }

   void Write(CBarcastRequest &request) const
     {
      CBarcastJsonWriter json;
      request.Open("portfolio", json);
      json.AddInteger("window", m_plan.window);
      json.AddText("refit", BarcastWireName(EnumToString(m_plan.refit)));
      json.AddNumbersUnlessEmpty("levels", m_levels);
      json.AddInteger("now", (long)m_time);
      json.AddInteger("endTime", (long)m_end_time);
      if(HasLimit())
         json.AddNumber("lossLimit", m_room);
      string positions = "";
      CBarcastFrames frames;
      for(int i = 0; i < Count(); i++)
        {
         positions += (i > 0 ? "," : "") + PositionJson(i);
         AddFrames(i, frames);
        }
      json.AddJson("positions", "[" + positions + "]");
      request.CloseWithFrames(json, frames);
     }

   // Every array is there, whole and finite, or none is.
   bool Read(const CBarcastReply &reply, SBarcastRisk &out, SBarcastFault &fault) const
     {
      out.Clear();
      bool whole = ReadFigures(reply, 0, "", out.held) &&
                   reply.ReadArray("correlation", Count() * Count(), out.correlation) &&
                   (m_planned_at < 0 || ReadFigures(reply, reply.Member(0, "planned"), "planned.", out.planned));
      if(!whole)
        {
         out.Clear();
         return CBarcastReply::Malformed("portfolio", fault);
        }
      reply.ReadWarnings(out.warnings);
      WarnOfNews(out.warnings);
      Describe(out);
      return true;
     }

   // The answer when nothing is held, which needs no server.
   void ReadEmpty(SBarcastRisk &out) const
     {
      out.Clear();
      ArrayResize(out.held.value_at_risk, ArraySize(m_levels));
      ArrayResize(out.held.expected_shortfall, ArraySize(m_levels));
      for(int i = 0; i < ArraySize(m_levels); i++)
        {
         out.held.value_at_risk[i] = 0;
         out.held.expected_shortfall[i] = 0;
        }
      out.held.std_dev = 0;
      if(HasLimit())
         out.held.limit_chance = (m_room > 0 ? 0.0 : 1.0);
      Describe(out);
     }

private:
   bool HasLimit() const { return MathIsValidNumber(m_room); }

   int FirstBar(const int i) const { return m_plan.FirstBarRead(m_bars[i], m_bars[i].Size(), m_time); }

   long Oldest(const int i) const { return m_bars[i].Size() > 0 ? (long)m_bars[i].times[FirstBar(i)] : (long)m_time; }

   bool GatherNews(SBarcastFault &fault)
     {
      for(int i = 0; i < Count(); i++)
        {
         if(i == ArraySize(m_news))
           {
            ArrayResize(m_news, i + 1);
            m_news[i].Set(m_plan.news, fault);
           }
         if(m_news[i].Gather(m_holdings.symbols[i], Oldest(i), (long)m_time, (long)m_time, fault) != BARCAST_STEP_DONE)
            return false;
        }
      return true;
     }

   // The symbols share a calendar, so one speaks for all: one without news, if there is such.
   void WarnOfNews(SBarcastWarning &warnings[]) const
     {
      int at = 0;
      while(at < Count() - 1 && m_news[at].HasNews())
         at++;
      m_news[at].Warn(warnings);
     }

   string PositionJson(const int i) const
     {
      CBarcastJsonWriter json;
      json.AddText("name", m_holdings.symbols[i]);
      json.AddNumber("exposure", m_exposures[i]);
      json.AddIntegerUnless("nextTime", (long)m_bars[i].next_time, 0);
      if(i == m_planned_at)
         json.AddNumber("planned", m_planned_exposure);
      return json.Json();
     }

   void AddFrames(const int i, CBarcastFrames &frames) const
     {
      string path = "positions." + IntegerToString(i) + ".";
      int end = m_bars[i].Size();
      int first = FirstBar(i);
      frames.AddDoubles(path + "closes", m_bars[i].closes, first, end);
      frames.AddTimes(path + "times", m_bars[i].times, first, end);
      frames.AddDoubles(path + "highs", m_bars[i].highs, first, end);
      frames.AddDoubles(path + "lows", m_bars[i].lows, first, end);
      if(m_news[i].HasNews())
         m_news[i].events.AddFrames(frames, path, Oldest(i) - BARCAST_DAY, (long)m_end_time + BARCAST_WEEK);
     }

   bool ReadFigures(const CBarcastReply &reply, const int parent, const string path, SBarcastRiskFigures &out) const
     {
      out.std_dev = reply.Number(parent, "stdDev");
      out.limit_chance = reply.Number(parent, "limitChance");
      return MathIsValidNumber(out.std_dev) && MathIsValidNumber(out.limit_chance) == HasLimit() &&
             reply.ReadArray(path + "valueAtRisk", ArraySize(m_levels), out.value_at_risk) &&
             reply.ReadArray(path + "expectedShortfall", ArraySize(m_levels), out.expected_shortfall) &&
             reply.ReadArray(path + "contributions", Count(), out.contributions);
     }

   // Adds what the terminal knows and the reply does not.
   void Describe(SBarcastRisk &out) const
     {
      out.time = m_time;
      out.end_time = m_end_time;
      out.room = m_room;
      ArrayResize(out.symbols, Count());
      ArrayResize(out.exposures, Count());
      string shorter = "";
      for(int i = 0; i < Count(); i++)
        {
         out.symbols[i] = m_holdings.symbols[i];
         out.exposures[i] = m_exposures[i];
         if(m_bars[i].Size() < m_plan.window)
            shorter += StringFormat(", %s has %d", out.symbols[i], m_bars[i].Size());
        }
      if(shorter != "")
         BarcastWarn(out.warnings, "short_history", StringFormat("The window is %d bars", m_plan.window) + shorter);
      if(m_holdings.offline)
         BarcastWarn(out.warnings, "offline", "The terminal is OFFLINE, so positions and prices may be old");
      if(m_holdings.left_out > 0)
         BarcastWarn(out.warnings, "other_positions",
                     StringFormat("Positions with another magic number are left out: %d", m_holdings.left_out));
     }
  };
