// The inputs, buffers and lines that PriceForecast and NewsForecast share.
#include "Indicator.mqh"

input ENUM_BARCAST_PRICE InpPrice = BARCAST_PRICE_ARIMA;               // Price model
input ENUM_BARCAST_VOLATILITY InpVolatility = BARCAST_VOLATILITY_AUTO; // Volatility model, for the band
input int InpPastBars = 300;                                           // Past bars to draw
input int InpWindow = 5000;                                            // Closed bars in a fit
input ENUM_BARCAST_REFIT InpRefit = BARCAST_REFIT_BAR;                 // Refit
input int InpHorizon = 12;                                             // Bars ahead
input double InpLevel = 0.95;                                          // Coverage of the band
input ENUM_BARCAST_TRANSFORM InpTransform = BARCAST_TRANSFORM_NONE;    // Transform
input string InpOrder = "";                                            // ARIMA: order p,d,q (empty to search)
input ENUM_BARCAST_TREND InpTrend = BARCAST_TREND_AUTO;                // Smoothing: trend
input int InpSeason = 1;                                               // Smoothing: bars in a season
#include "Connection.mqh"
input string InpTape = "Barcast.tape"; // Tape file

enum ENUM_PRICE_BUFFER
  {
   BUFFER_FORECAST,
   BUFFER_LOWER,
   BUFFER_UPPER,
   BUFFER_AHEAD,
   BUFFER_AHEAD_LOWER,
   BUFFER_AHEAD_UPPER,
   BUFFER_ERROR,
   BUFFER_PROGRESS
  };

// The values of _AppliedTo for the close, and for the last of the prices. Another indicator's data comes after them.
#define APPLIED_TO_CLOSE 1
#define APPLIED_TO_LAST_PRICE 7

class CPriceIndicator : public CBarcastIndicator
  {
protected:
   virtual void DrawBar(const int bar, const SBarcastForecast &forecast, const int index) override
     {
      Put(BUFFER_FORECAST, bar, forecast.mean[index]);
      Put(BUFFER_LOWER, bar, forecast.lower[index]);
      Put(BUFFER_UPPER, bar, forecast.upper[index]);
     }

   virtual void DrawAhead(const int at, const SBarcastForecast &forecast, const int step) override
     {
      Put(BUFFER_AHEAD, at, forecast.mean[step]);
      Put(BUFFER_AHEAD_LOWER, at, forecast.lower[step]);
      Put(BUFFER_AHEAD_UPPER, at, forecast.upper[step]);
     }
  };

CPriceIndicator ExtIndicator;

// Completes the settings from the inputs.
void StartPriceIndicator(const string title, SBarcastSettings &settings)
  {
   settings.price.model = InpPrice;
   settings.volatility.model = InpVolatility;
   settings.window = InpWindow;
   settings.refit = InpRefit;
   settings.horizon = InpHorizon;
   settings.level = InpLevel;
   settings.price.transform = InpTransform;
   settings.price.smoothing.trend = InpTrend;
   settings.price.smoothing.period = InpSeason;
   if(_AppliedTo > APPLIED_TO_LAST_PRICE)
     {
      // Another indicator's data has no tick, and no returns once it reaches zero.
      settings.tick_size = 0;
      if(InpVolatility == BARCAST_VOLATILITY_AUTO)
         settings.volatility.model = BARCAST_VOLATILITY_NONE;
     }
   if(InpPrice == BARCAST_PRICE_NONE)
      ExtIndicator.RefuseInput("Choose a price model");
   if(!ReadOrder(settings.price.arima))
      ExtIndicator.RefuseInput("Write the ARIMA order as p,d,q, such as 1,1,1, or leave it empty");
   SBarcastConnection connection;
   BarcastReadConnection(connection);
   connection.tape = InpTape;
   ExtIndicator.Bind(BUFFER_PROGRESS + 1, BUFFER_ERROR, BUFFER_AHEAD, BUFFER_AHEAD_UPPER + 1);
   ExtIndicator.Start(StringFormat("Barcast %s (%s, %s, %d)", title, BarcastWireName(EnumToString(InpPrice)),
                                   BarcastWireName(EnumToString(settings.volatility.model)), InpWindow),
                      settings, connection, InpPastBars, _AppliedTo == APPLIED_TO_CLOSE);
   ExtIndicator.MarkNews();
  }

bool ReadOrder(SBarcastArima &arima)
  {
   string text = InpOrder;
   StringReplace(text, " ", "");
   if(StringLen(text) == 0)
      return true;
   string parts[];
   if(StringSplit(text, ',', parts) != 3)
      return false;
   arima.p = (int)StringToInteger(parts[0]);
   arima.d = (int)StringToInteger(parts[1]);
   arima.q = (int)StringToInteger(parts[2]);
   return StringFind(text, "-") < 0 && text == StringFormat("%d,%d,%d", arima.p, arima.d, arima.q);
  }
