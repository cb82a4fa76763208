// A client's settings in the form that requests and tapes need, and the calendar of refits.
#include "../Bars.mqh"
#include "ModelJson.mqh"
#include "Times.mqh"

class CBarcastPlan
  {
private:
   string m_symbol;
   ENUM_TIMEFRAMES m_timeframe;
   double m_tick_size;
   string m_members;

public:
   int horizon, window, history;
   ENUM_BARCAST_REFIT refit;
   bool has_price, has_volatility, has_news, takes_regressors;
   bool reads_times, reads_ranges;
   string volatility_json;
   double reach[];
   SBarcastNews news;

   void Set(const SBarcastSettings &settings)
     {
      m_symbol = settings.symbol;
      m_timeframe = settings.timeframe;
      m_tick_size = settings.tick_size;
      horizon = settings.horizon;
      window = settings.window;
      history = settings.history;
      refit = settings.refit;
      has_price = (settings.price.model != BARCAST_PRICE_NONE);
      has_volatility = (settings.volatility.model != BARCAST_VOLATILITY_NONE);
      news = settings.news;
      has_news = (news.source != BARCAST_NEWS_OFF);
      takes_regressors =
         (settings.price.model == BARCAST_PRICE_ARIMA || settings.price.model == BARCAST_PRICE_TEXTBOOK);
      BarcastCopyOldestFirst(reach, settings.reach, 0, WHOLE_ARRAY);
      reads_ranges = (settings.volatility.model == BARCAST_VOLATILITY_AUTO || ArraySize(reach) > 0 || has_news);
      reads_times = (reads_ranges || FollowsCalendar() || (has_volatility && settings.volatility.seasonal));
      volatility_json = CBarcastModelJson::Volatility(settings.volatility);
      CBarcastJsonWriter json;
      json.AddInteger("horizon", horizon);
      json.AddNumber("level", settings.level);
      json.AddInteger("window", window);
      json.AddText("refit", BarcastWireName(EnumToString(refit)));
      CBarcastModelJson::Write(settings, json);
      json.AddNumbersUnlessEmpty("reach", reach);
      if(settings.residual_tests)
         json.AddJson("residualTests", "true");
      m_members = json.Members();
     }

   // Both are looked up each time: an Expert Advisor keeps its globals when its chart changes.
   string SymbolName() const { return StringLen(m_symbol) > 0 ? m_symbol : _Symbol; }
   ENUM_TIMEFRAMES Timeframe() const { return m_timeframe != PERIOD_CURRENT ? m_timeframe : Period(); }

   // The members that a forecast, a walk-forward request and a tape's header share.
   void Write(CBarcastJsonWriter &json) const
     {
      json.AddNumber("tickSize", TickSize());
      json.AddMembers(m_members);
     }

   // Enough closed bars to forecast the bar that opens at this time.
   int BarsNeeded(const datetime time) const
     {
      long later = FollowsCalendar() ? ((long)time - PeriodStart(time)) / MathMax(PeriodSeconds(Timeframe()), 1) : 0;
      return (int)MathMin(MathMax((long)window, (long)1) + later, (long)INT_MAX);
     }

   // The index after the last bar of the fit that forecasts bar index. time is when that bar opens, or any earlier time.
   int FitEnd(const SBarcastBars &bars, const int index, const datetime time) const
     {
      int fit_end = index;
      if(FollowsCalendar() && ArraySize(bars.times) >= index)
        {
         long start = PeriodStart(time);
         while(fit_end > 0 && (long)bars.times[fit_end - 1] >= start)
            fit_end--;
        }
      return fit_end;
     }

   // The oldest bar that this forecast reads.
   int FirstBarRead(const SBarcastBars &bars, const int index, const datetime time) const
     {
      int fit_end = FitEnd(bars, index, time);
      return fit_end - MathMin(MathMax(window, 1), fit_end);
     }

   bool FollowsCalendar() const { return refit != BARCAST_REFIT_BAR && refit != BARCAST_REFIT_NEVER; }

   // The start of the refit period that holds this time.
   long PeriodStart(const datetime time) const
     {
      long seconds = (long)time;
      if(refit == BARCAST_REFIT_HOUR)
         return seconds - seconds % BARCAST_HOUR;
      if(refit == BARCAST_REFIT_WEEK)
         return BarcastWeekStart(seconds);
      long day = seconds / BARCAST_DAY;
      if(refit == BARCAST_REFIT_MONTH)
        {
         MqlDateTime date;
         TimeToStruct(time, date);
         day -= date.day - 1;
        }
      return day * BARCAST_DAY;
     }

private:
   double TickSize() const
     {
      if(m_tick_size != BARCAST_DEFAULT)
         return m_tick_size;
      double tick = SymbolInfoDouble(SymbolName(), SYMBOL_TRADE_TICK_SIZE);
      // Some brokers leave the tick size at 0.
      if(tick <= 0)
         tick = SymbolInfoDouble(SymbolName(), SYMBOL_POINT);
      // Dividing two whole numbers gives the double nearest to the decimal, whatever residue the terminal's value has.
      return MathRound(tick * 1e10) / 1e10;
     }
  };
