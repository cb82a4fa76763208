// The Expert Advisor's text and lines on the chart. A forecast leaves the chart as soon as its bar has closed.
#include <Barcast/Barcast.mqh>

#define DISPLAY_PREFIX "Barcast EA "

class CDisplay
  {
private:
   bool m_visible;
   double m_level;
   bool m_drawn, m_shifted;
   string m_forecast_text;
   string m_shown;

public:
   CDisplay() : m_visible(false), m_level(0), m_drawn(false), m_shifted(false), m_forecast_text(""), m_shown("") {}

   void Init(const double level)
     {
      m_visible = (MQLInfoInteger(MQL_TESTER) == 0 || MQLInfoInteger(MQL_VISUAL_MODE) != 0);
      m_level = level;
      m_shifted = false;
      Remove();
     }

   void Remove()
     {
      if(!m_visible)
         return;
      Erase();
      m_shown = "";
      Comment("");
     }

   void Update(const CBarcast &client, const SBarcastForecast &forecast, const bool fresh)
     {
      if(!m_visible)
         return;
      if(fresh)
         Draw(forecast);
      if(m_drawn && forecast.time != iTime(_Symbol, PERIOD_CURRENT, 0))
         Erase();
      string text = "Barcast: " + State(client) + m_forecast_text;
      if(text == m_shown)
         return;
      m_shown = text;
      Comment(text);
      ChartRedraw();
     }

private:
   string State(const CBarcast &client) const
     {
      if(client.Error() != BARCAST_OK)
         return "NO FORECAST\n" + client.ErrorMessage();
      if(!m_drawn)
         return "waiting for the forecast";
      switch(client.Route())
        {
         case BARCAST_ROUTE_SOCKET: return "connected by socket";
         case BARCAST_ROUTE_MAILBOX: return "connected by mailbox";
         case BARCAST_ROUTE_WINSOCK: return "connected by winsock";
         default: break;
        }
      return "reading the tape";
     }

   void Erase()
     {
      ObjectsDeleteAll(0, DISPLAY_PREFIX);
      m_drawn = false;
      m_forecast_text = "";
     }

   void Draw(const SBarcastForecast &forecast)
     {
      m_drawn = true;
      m_forecast_text = "\nBar of " + TimeToString(forecast.time) + ", after a close of " + Price(forecast.last_close);
      if(ArraySize(forecast.mean) > 0)
        {
         m_forecast_text +=
            StringFormat("\nForecast %s  %s\n%g%% band %s to %s", Price(forecast.rounded[0]), forecast.price.name,
                         100 * m_level, Price(forecast.lower[0]), Price(forecast.upper[0]));
         if(forecast.price.IsRandomWalk())
            m_forecast_text += "\nNo pattern beats the last close, so the forecast repeats it";
         DrawPath("mean", forecast, forecast.mean, STYLE_SOLID);
         DrawPath("lower", forecast, forecast.lower, STYLE_DOT);
         DrawPath("upper", forecast, forecast.upper, STYLE_DOT);
         // Without room on its right the chart would hide the bars ahead. The user may turn it off again.
         if(!m_shifted && forecast.horizon > 1)
            ChartSetInteger(0, CHART_SHIFT, true);
         m_shifted = true;
        }
      if(ArraySize(forecast.variance) > 0)
         m_forecast_text += StringFormat("\nVolatility %.4f%% or %s  %s", MathSqrt(forecast.variance[0]),
                                         Price(forecast.price_std_dev[0]), forecast.volatility.name);
      if(ArraySize(forecast.reach) > 0)
         m_forecast_text += "\nExpected true range " + Price(forecast.true_range[0]) + Reach(forecast, 1) +
                            (forecast.horizon > 1 ? Reach(forecast, forecast.horizon) : "");
      BarcastMarkNews(forecast, DISPLAY_PREFIX);
      for(int i = 0; i < ArraySize(forecast.news); i++)
         m_forecast_text += "\nNews: " + BarcastEventText(forecast.news[i]);
      for(int i = 0; i < ArraySize(forecast.warnings); i++)
         m_forecast_text += "\nNote: " + forecast.warnings[i].message;
     }

   static string Price(const double value) { return DoubleToString(value, _Digits); }

   // A line for each of the two probabilities that are shown.
   static string Reach(const SBarcastForecast &forecast, const int bars)
     {
      string text = "";
      string span = (bars == 1 ? "This bar" : IntegerToString(bars) + " bars");
      int count = ArraySize(forecast.reach);
      for(int k = 0; k < count; k++)
        {
         int percent = (int)MathRound(100 * forecast.reach[k]);
         int at = (bars - 1) * count + k;
         if(percent == 50 || percent == 90)
            text += StringFormat("\n%s, %d%% each: high up to %s, low down to %s", span, percent,
                                 Price(forecast.reach_high[at]), Price(forecast.reach_low[at]));
        }
      return text;
     }

   // One segment for each bar ahead, starting at the last close.
   static void DrawPath(const string path, const SBarcastForecast &forecast, const double &values[],
                        const ENUM_LINE_STYLE style)
     {
      datetime before = iTime(_Symbol, PERIOD_CURRENT, 1);
      for(int step = 0; step < ArraySize(values); step++)
        {
         string name = DISPLAY_PREFIX + path + " " + IntegerToString(step + 1);
         datetime time = (datetime)((long)forecast.time + (long)step * PeriodSeconds());
         double start = (step == 0 ? forecast.last_close : values[step - 1]);
         // Creating an object that exists moves it.
         ObjectCreate(0, name, OBJ_TREND, 0, before, start, time, values[step]);
         ObjectSetInteger(0, name, OBJPROP_COLOR, clrDodgerBlue);
         ObjectSetInteger(0, name, OBJPROP_STYLE, style);
         ObjectSetInteger(0, name, OBJPROP_RAY_RIGHT, false);
         before = time;
        }
     }
  };
