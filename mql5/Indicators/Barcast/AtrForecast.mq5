// Takes the place of ATR: the mean expected true range of the next bars. The manual is docs/replace-atr.md.
// Callers of iCustom rely on the order of the inputs and on the buffers' numbers: never change either.
#property description "Barcast's forecast of the average true range, in price units."
#property description "It needs \"barcast serve\" to be running, and gives the plain ATR while it is not."
#property version "1.00"
#property indicator_separate_window
#property indicator_buffers 5
#property indicator_plots 2
#property indicator_label1 "Expected ATR"
#property indicator_type1 DRAW_LINE
#property indicator_color1 clrDodgerBlue
#property indicator_width1 2
#property indicator_label2 "Plain ATR"
#property indicator_type2 DRAW_LINE
#property indicator_color2 clrDarkGray

// For the Winsock route, which needs DLL permission, remove the two slashes from the next line and compile.
//#include <Barcast/Winsock.mqh>
#include <Barcast/Internal/Charts/Indicator.mqh>
#include <Barcast/Internal/Charts/PlainAtr.mqh>

input int InpPeriod = 14;                                              // Period: bars ahead
input bool InpFallback = true;                                         // Give the plain ATR when there is no forecast
input ENUM_BARCAST_VOLATILITY InpVolatility = BARCAST_VOLATILITY_AUTO; // Volatility model
input int InpPastBars = 300;                                           // Past bars to forecast
input int InpWindow = 5000;                                            // Closed bars in a fit
input ENUM_BARCAST_REFIT InpRefit = BARCAST_REFIT_DAY;                 // Refit
input int InpWaitMs = 1000;                                            // Longest wait on a bar's first tick, ms
#include <Barcast/Internal/Charts/Connection.mqh>
input string InpTape = "Barcast.tape"; // Tape file
#include <Barcast/NewsInputs.mqh>

enum ENUM_ATR_BUFFER
  {
   BUFFER_VALUE,
   BUFFER_PLAIN,
   BUFFER_IS_PLAIN,
   BUFFER_ERROR,
   BUFFER_PROGRESS
  };

#define USUAL_PERIOD 14
#define LONGEST_WAIT_MS 10000

// A bad period is refused, but a caller that does not check still gets an ATR.
int PlainPeriod() { return InpPeriod > 0 ? InpPeriod : USUAL_PERIOD; }

class CAtrIndicator : public CBarcastIndicator
  {
private:
   CBarcastPlainAtr m_plain;
   int m_bars;
   int m_changed;     // the oldest bar whose plain ATR is not in the buffers yet
   int m_loading_end; // before this bar, a forecast may still replace the plain ATR
   bool m_test_failed;

public:
   CAtrIndicator() : m_bars(0), m_changed(0), m_loading_end(0), m_test_failed(false) {}

   int CalculateRanges(const int total, const int calculated, const double &high[], const double &low[],
                       const double &close[])
     {
      if(calculated == 0 || total < m_bars || m_bars == 0)
        {
         m_changed = 0;
         m_loading_end = total - 1;
        }
      else if(total > m_bars)
        {
         // The bar that has closed held a forecast that did not know it.
         Put(BUFFER_VALUE, m_bars - 1, EMPTY_VALUE);
         Put(BUFFER_IS_PLAIN, m_bars - 1, EMPTY_VALUE);
        }
      m_bars = total;
      m_plain.Update(PlainPeriod(), m_changed, total, high, low, close);
      return Calculate(total, calculated, 0, close);
     }

protected:
   // The forecast that is made when a bar opens belongs to the bar before it, the last that it knows.
   virtual void DrawBar(const int bar, const SBarcastForecast &forecast, const int index) override
     {
      double sum = 0;
      for(int step = 0; step < forecast.horizon; step++)
         sum += forecast.true_range[index + step];
      double mean = sum / forecast.horizon;
      if(bar - 1 < m_loading_end || Get(BUFFER_VALUE, bar - 1) == EMPTY_VALUE)
         Give(bar - 1, mean, false);
      if(bar == m_bars - 1)
         Give(bar, mean, false);
     }

   virtual string Conclude(const SBarcastFault &fault) override
     {
      for(int bar = m_changed; bar < m_bars; bar++)
        {
         Put(BUFFER_PLAIN, bar, m_plain.values[bar]);
         if(InpFallback && m_plain.values[bar] != EMPTY_VALUE && Get(BUFFER_IS_PLAIN, bar) != 0)
            Give(bar, m_plain.values[bar], true);
        }
      m_changed = m_bars - 1;
      if(fault.code != BARCAST_OK && fault.code != BARCAST_ERROR_HISTORY)
        {
         m_loading_end = 0;
         FailTest(fault);
        }
      if(Get(BUFFER_IS_PLAIN, m_bars - 1) == 1)
         return "\nThis is the plain ATR";
      return m_bars > 1 && Get(BUFFER_IS_PLAIN, m_bars - 2) == 1 ? "\nThe last closed bar keeps the plain ATR" : "";
     }

private:
   void Give(const int bar, const double value, const bool is_plain)
     {
      Put(BUFFER_VALUE, bar, value);
      Put(BUFFER_IS_PLAIN, bar, is_plain ? 1 : 0);
     }

   // A test that went on with the plain ATR would pass for a test of the forecast.
   void FailTest(const SBarcastFault &fault)
     {
      // These concern one bar, which a live chart would have gone without too.
      bool passing = (fault.code == BARCAST_ERROR_TOO_FEW_BARS || fault.code == BARCAST_ERROR_FIT_FAILED);
      if(passing || m_test_failed || !BarcastInTester())
         return;
      Print("Barcast FAILED THE TEST at ", TimeToString(TimeCurrent()), ": ", fault.message);
      m_test_failed = true;
      TesterStop();
     }
  };

CAtrIndicator ExtIndicator;

int OnInit()
  {
   SBarcastSettings settings;
   settings.price.model = BARCAST_PRICE_NONE;
   settings.volatility.model = InpVolatility;
   settings.window = InpWindow;
   settings.refit = InpRefit;
   settings.horizon = InpPeriod;
   // The true range comes with reach, and does not depend on the probability.
   ArrayResize(settings.reach, 1);
   settings.reach[0] = 0.5;
   if(InpPeriod < 1 || InpPeriod > BARCAST_MOST_BARS_AHEAD)
      ExtIndicator.RefuseInput(StringFormat("The period must lie between 1 and %d", BARCAST_MOST_BARS_AHEAD));
   if(InpVolatility == BARCAST_VOLATILITY_NONE)
      ExtIndicator.RefuseInput("Choose a volatility model");
   if(InpWaitMs < 1 || InpWaitMs > LONGEST_WAIT_MS)
      ExtIndicator.RefuseInput(StringFormat("The wait must lie between 1 and %d milliseconds", LONGEST_WAIT_MS));
   BarcastReadNewsInputs(settings);
   SBarcastConnection connection;
   BarcastReadConnection(connection);
   connection.tape = InpTape;
   IndicatorSetInteger(INDICATOR_DIGITS, _Digits);
   ExtIndicator.Bind(BUFFER_PROGRESS + 1, BUFFER_IS_PLAIN, 0, 0);
   ExtIndicator.WaitOnNewBars(InpWaitMs);
   ExtIndicator.Start(StringFormat("Barcast ATR (%d)", InpPeriod), settings, connection, InpPastBars, true);
   return INIT_SUCCEEDED;
  }

void OnDeinit(const int reason) { ExtIndicator.Stop(); }
void OnTimer() { ExtIndicator.Timer(); }

int OnCalculate(const int rates_total, const int prev_calculated, const datetime &time[], const double &open[],
                const double &high[], const double &low[], const double &close[], const long &tick_volume[],
                const long &volume[], const int &spread[])
  {
   ArraySetAsSeries(high, false);
   ArraySetAsSeries(low, false);
   ArraySetAsSeries(close, false);
   return ExtIndicator.CalculateRanges(rates_total, prev_calculated, high, low, close);
  }
