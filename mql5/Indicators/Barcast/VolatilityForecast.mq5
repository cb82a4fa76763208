// The forecast standard deviation of each bar's return, beside the move that came. The manual is docs/charts.md.
// Callers of iCustom rely on the order of the inputs and on the buffers' numbers: never change either.
#property description "Barcast's volatility forecast, in percent for each bar."
#property description "It needs \"barcast serve\" to be running."
#property description "Each past value is the forecast that was made when that bar opened."
#property version "1.00"
#property indicator_separate_window
#property indicator_minimum 0
#property indicator_buffers 7
#property indicator_plots 3
#property indicator_label1 "Volatility, %"
#property indicator_type1 DRAW_LINE
#property indicator_color1 clrDodgerBlue
#property indicator_width1 2
#property indicator_label2 "Ahead, %"
#property indicator_type2 DRAW_LINE
#property indicator_color2 clrDarkOrange
#property indicator_width2 2
#property indicator_label3 "Actual move, %"
#property indicator_type3 DRAW_HISTOGRAM
#property indicator_color3 clrDarkGray

// For the Winsock route, which needs DLL permission, remove the two slashes from the next line and compile.
//#include <Barcast/Winsock.mqh>
#include <Barcast/Internal/Charts/Indicator.mqh>

input ENUM_BARCAST_VOLATILITY InpVolatility = BARCAST_VOLATILITY_AUTO;         // Volatility model
input int InpPastBars = 300;                                                   // Past bars to draw
input int InpWindow = 5000;                                                    // Closed bars in a fit
input ENUM_BARCAST_REFIT InpRefit = BARCAST_REFIT_BAR;                         // Refit
input int InpHorizon = 12;                                                     // Bars ahead
input bool InpSeasonal = false;                                                // Not automatic: follow the time of day
input ENUM_BARCAST_DISTRIBUTION InpDistribution = BARCAST_DISTRIBUTION_NORMAL; // Not automatic: distribution
input string InpLags = "";                                                     // HARCH: lags (empty for 1,5,22)
#include <Barcast/Internal/Charts/Connection.mqh>
input string InpTape = "Barcast.tape"; // Tape file
#include <Barcast/NewsInputs.mqh>

enum ENUM_VOLATILITY_BUFFER
  {
   BUFFER_VOLATILITY,
   BUFFER_AHEAD,
   BUFFER_MOVE,
   BUFFER_VARIANCE,
   BUFFER_PRICE_STD_DEV,
   BUFFER_ERROR,
   BUFFER_PROGRESS
  };

class CVolatilityIndicator : public CBarcastIndicator
  {
protected:
   virtual void DrawBar(const int bar, const SBarcastForecast &forecast, const int index) override
     {
      Put(BUFFER_VOLATILITY, bar, MathSqrt(forecast.variance[index]));
      Put(BUFFER_VARIANCE, bar, forecast.variance[index]);
      Put(BUFFER_PRICE_STD_DEV, bar, forecast.price_std_dev[index]);
     }

   virtual void DrawAhead(const int at, const SBarcastForecast &forecast, const int step) override
     {
      Put(BUFFER_AHEAD, at, MathSqrt(forecast.variance[step]));
     }

   virtual void DrawOutcome(const int bar, const double before, const double close) override
     {
      if(before > 0 && close > 0)
         Put(BUFFER_MOVE, bar, 100 * MathAbs(MathLog(close / before)));
     }
  };

CVolatilityIndicator ExtIndicator;

int OnInit()
  {
   SBarcastSettings settings;
   settings.price.model = BARCAST_PRICE_NONE;
   settings.volatility.model = InpVolatility;
   settings.window = InpWindow;
   settings.refit = InpRefit;
   settings.horizon = InpHorizon;
   // Options of another model are ignored, so that changing the model takes one input.
   if(InpVolatility != BARCAST_VOLATILITY_AUTO)
     {
      settings.volatility.seasonal = InpSeasonal;
      settings.volatility.distribution = InpDistribution;
     }
   if(InpVolatility == BARCAST_VOLATILITY_HARCH && !BarcastParseLags(InpLags, settings.volatility.lags))
      ExtIndicator.RefuseInput("Write the lags as whole numbers with commas, such as 1,5,22");
   if(InpVolatility == BARCAST_VOLATILITY_NONE)
      ExtIndicator.RefuseInput("Choose a volatility model");
   BarcastReadNewsInputs(settings);
   SBarcastConnection connection;
   BarcastReadConnection(connection);
   connection.tape = InpTape;
   IndicatorSetInteger(INDICATOR_DIGITS, 4);
   ExtIndicator.Bind(BUFFER_PROGRESS + 1, BUFFER_VARIANCE, BUFFER_AHEAD, BUFFER_AHEAD + 1);
   ExtIndicator.Start(
      StringFormat("Barcast volatility (%s, %d)", BarcastWireName(EnumToString(InpVolatility)), InpWindow), settings,
      connection, InpPastBars, true);
   return INIT_SUCCEEDED;
  }

void OnDeinit(const int reason) { ExtIndicator.Stop(); }
void OnTimer() { ExtIndicator.Timer(); }

int OnCalculate(const int rates_total, const int prev_calculated, const datetime &time[], const double &open[],
                const double &high[], const double &low[], const double &close[], const long &tick_volume[],
                const long &volume[], const int &spread[])
  {
   return ExtIndicator.Calculate(rates_total, prev_calculated, 0, close);
  }
