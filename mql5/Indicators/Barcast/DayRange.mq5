// The levels that today's high and low stay within, and the share of the expected range used. The manual is docs/charts.md.
// Callers of iCustom rely on the order of the inputs and on the buffers' numbers: never change either.
#property description "The levels that the day's high and low each stay within, with chances of 50% and 90%."
#property description "It needs \"barcast serve\" to be running."
#property description "Each past level is the one that stood when that bar opened."
#property version "1.00"
#property indicator_chart_window
#property indicator_buffers 8
#property indicator_plots 4
#property indicator_label1 "High, 50%"
#property indicator_type1 DRAW_LINE
#property indicator_color1 clrDodgerBlue
#property indicator_label2 "Low, 50%"
#property indicator_type2 DRAW_LINE
#property indicator_color2 clrDodgerBlue
#property indicator_label3 "High, 90%"
#property indicator_type3 DRAW_LINE
#property indicator_color3 clrDarkOrange
#property indicator_width3 2
#property indicator_label4 "Low, 90%"
#property indicator_type4 DRAW_LINE
#property indicator_color4 clrDarkOrange
#property indicator_width4 2

// For the Winsock route, which needs DLL permission, remove the two slashes from the next line and compile.
//#include <Barcast/Winsock.mqh>
#include <Barcast/Internal/Charts/Buffers.mqh>
#include <Barcast/Internal/Charts/DayForecasts.mqh>
#include <Barcast/Internal/Charts/Pace.mqh>
#include <Barcast/Internal/Charts/Status.mqh>

input int InpPastDays = 3;                                             // Past days to draw
input ENUM_BARCAST_VOLATILITY InpVolatility = BARCAST_VOLATILITY_AUTO; // Volatility model
input int InpWindow = 5000;                                            // Closed bars in a fit
#include <Barcast/Internal/Charts/Connection.mqh>
input string InpTape = "Barcast.tape"; // Tape file
#include <Barcast/NewsInputs.mqh>

enum ENUM_DAY_BUFFER
  {
   BUFFER_HIGH_50,
   BUFFER_LOW_50,
   BUFFER_HIGH_90,
   BUFFER_LOW_90,
   BUFFER_USED,
   BUFFER_EXPECTED,
   BUFFER_ERROR,
   BUFFER_PROGRESS
  };

CBarcastDayForecasts ExtForecasts;
CBarcastBuffers ExtBuffers;
CBarcastStatus ExtStatus;
CBarcastPace ExtPace;
SBarcastDayOutlook ExtOutlook; // the newest
bool ExtUsable = false;
int ExtTotal = 0;       // the chart's bars
datetime ExtNewest = 0; // when the last of them opened

int OnInit()
  {
   ExtBuffers.Bind(BUFFER_PROGRESS + 1, BUFFER_USED, 0, 0);
   ExtStatus.name = "Barcast day range";
   IndicatorSetString(INDICATOR_SHORTNAME, ExtStatus.name);
   IndicatorSetInteger(INDICATOR_DIGITS, _Digits);
   // A bad input leaves the indicator on the chart, where it can say what is wrong.
   ExtUsable = Connect();
   ExtPace.StartTimer();
   return INIT_SUCCEEDED;
  }

void OnDeinit(const int reason)
  {
   EventKillTimer();
   ExtForecasts.client.Close();
   ExtStatus.Remove();
  }

int OnCalculate(const int rates_total, const int prev_calculated, const datetime &time[], const double &open[],
                const double &high[], const double &low[], const double &close[], const long &tick_volume[],
                const long &volume[], const int &spread[])
  {
   ExtPace.BeginTick();
   if(prev_calculated == 0 || rates_total < ExtTotal)
     {
      ExtTotal = 0;
      ExtOutlook.time = 0;
      ExtForecasts.Forget();
     }
   if(rates_total == 0)
      return 0;
   if(rates_total != ExtTotal)
     {
      ExtBuffers.Extend(ExtTotal, rates_total, 0);
      ExtTotal = rates_total;
      ArraySetAsSeries(time, false);
      ExtNewest = time[rates_total - 1];
      ExtPace.Resume();
     }
   Work();
   return rates_total;
  }

// Under iCustom there is no timer, and ticks alone move the work on.
void OnTimer()
  {
   ExtPace.BeginTimer();
   // The history can change before OnCalculate hears of it.
   if(ExtTotal > 0 && ExtBuffers.Size() >= ExtTotal && iTime(_Symbol, PERIOD_CURRENT, 0) == ExtNewest)
      Work();
  }

// A window of bars below M15 holds too few days to show how far a day goes. The chart's bars must fit into the longer ones.
ENUM_TIMEFRAMES ForecastTimeframe()
  {
   int minutes = PeriodSeconds() / 60;
   if(15 % minutes == 0)
      return PERIOD_M15;
   if(20 % minutes == 0)
      return PERIOD_M20;
   if(30 % minutes == 0)
      return PERIOD_M30;
   if(60 % minutes == 0)
      return PERIOD_H1;
   return Period();
  }

bool Connect()
  {
   if(PeriodSeconds() >= BARCAST_DAY)
      return ExtForecasts.fault.Set(BARCAST_ERROR_USAGE, "Today's range needs a chart below D1");
   if(InpPastDays < 0)
      return ExtForecasts.fault.Set(BARCAST_ERROR_USAGE, "The number of past days must be 0 or more");
   if(InpVolatility == BARCAST_VOLATILITY_NONE)
      return ExtForecasts.fault.Set(BARCAST_ERROR_USAGE, "Choose a volatility model");
   SBarcastSettings settings;
   settings.timeframe = ForecastTimeframe();
   settings.volatility.model = InpVolatility;
   settings.window = InpWindow;
   BarcastReadNewsInputs(settings);
   SBarcastConnection connection;
   BarcastReadConnection(connection);
   connection.tape = InpTape;
   return ExtForecasts.Init(settings, connection, InpPastDays);
  }

void Work()
  {
   double progress = 0;
   if(ExtUsable)
     {
      datetime now = BarcastStartOf(ExtNewest, ExtForecasts.BarSeconds());
      Draw();
      // In the tester each call waits for its answer, so all is drawn before the tick goes on.
      bool more = true;
      while(more && !ExtForecasts.HasReached(now) && ExtPace.IsDue())
         more = Fetch(now);
      progress = ExtForecasts.Progress(now);
     }
   bool answered = (ExtBuffers.Get(BUFFER_HIGH_50, ExtTotal - 1) != EMPTY_VALUE);
   ExtBuffers.PutStatus(ExtTotal - 1, (double)ExtForecasts.fault.code, progress);
   ExtStatus.summary = (answered ? Summary(ExtTotal - 1) + ExtForecasts.news_lines : "");
   SBarcastFault none;
   ExtStatus.Show(ExtForecasts.fault, answered, none, progress);
  }

// True if a job has just been settled, one way or the other.
bool Fetch(const datetime now)
  {
   SBarcastDayOutlook outlooks[];
   if(!ExtForecasts.Collect(now, outlooks))
     {
      ExtPace.PauseAfter(ExtForecasts.client, ExtForecasts.fault);
      return false;
     }
   for(int i = 0; i < ArraySize(outlooks); i++)
     {
      ExtOutlook = outlooks[i];
      Draw();
     }
   if(ArraySize(outlooks) > 0)
      ExtStatus.Recovered();
   ExtPace.Redraw();
   return true;
  }

// Draws the newest outlook on each bar of the chart that opened while it stood.
void Draw()
  {
   if(ExtOutlook.time == 0)
      return;
   datetime last = (datetime)((long)ExtOutlook.time + ExtForecasts.BarSeconds() - 1);
   MqlRates rates[];
   int count = CopyRates(_Symbol, PERIOD_CURRENT, ExtOutlook.time, last, rates);
   int shift = (count > 0 ? iBarShift(_Symbol, PERIOD_CURRENT, rates[0].time) : -1);
   if(shift < count - 1 || shift >= ExtTotal)
      return;
   double top = ExtOutlook.high, bottom = ExtOutlook.low;
   for(int i = 0; i < count; i++)
     {
      int bar = ExtTotal - 1 - shift + i;
      top = MathMax(top, rates[i].open);
      bottom = MathMin(bottom, rates[i].open);
      ExtBuffers.Put(BUFFER_HIGH_50, bar, MathMax(top, ExtOutlook.high50));
      ExtBuffers.Put(BUFFER_LOW_50, bar, MathMin(bottom, ExtOutlook.low50));
      ExtBuffers.Put(BUFFER_HIGH_90, bar, MathMax(top, ExtOutlook.high90));
      ExtBuffers.Put(BUFFER_LOW_90, bar, MathMin(bottom, ExtOutlook.low90));
      top = MathMax(top, rates[i].high);
      bottom = MathMin(bottom, rates[i].low);
      if(ExtOutlook.expected_range <= 0)
         continue;
      double true_range = MathMax(top, ExtOutlook.previous_close) - MathMin(bottom, ExtOutlook.previous_close);
      ExtBuffers.Put(BUFFER_USED, bar, true_range / ExtOutlook.expected_range);
      ExtBuffers.Put(BUFFER_EXPECTED, bar, ExtOutlook.expected_range);
     }
  }

string Shown(const int buffer, const int bar) { return DoubleToString(ExtBuffers.Get(buffer, bar), _Digits); }

string Summary(const int bar)
  {
   string text = "\nHigh: 50% up to " + Shown(BUFFER_HIGH_50, bar) + ", 90% up to " + Shown(BUFFER_HIGH_90, bar) +
                 "\nLow: 50% down to " + Shown(BUFFER_LOW_50, bar) + ", 90% down to " + Shown(BUFFER_LOW_90, bar);
   if(ExtBuffers.Get(BUFFER_USED, bar) != EMPTY_VALUE)
      text += "\nUsed: " + DoubleToString(100 * ExtBuffers.Get(BUFFER_USED, bar), 0) + "% of the expected range, " +
              Shown(BUFFER_EXPECTED, bar);
   return text;
  }
