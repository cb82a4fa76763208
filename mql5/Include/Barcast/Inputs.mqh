// The usual forecast and connection inputs. The script MakeTape has them too, so its tapes suit a program that does.
#include "Barcast.mqh"

input group "Forecast"
input ENUM_BARCAST_PRICE InpPrice = BARCAST_PRICE_ARIMA;               // Price model
input ENUM_BARCAST_VOLATILITY InpVolatility = BARCAST_VOLATILITY_AUTO; // Volatility model
input int InpWindow = 5000;                                            // Closed bars in a fit
input ENUM_BARCAST_REFIT InpRefit = BARCAST_REFIT_BAR;                 // Refit
input int InpHorizon = 12;                                             // Bars ahead
input double InpLevel = 0.95;                                          // Coverage of the band
input group "Connection"
sinput ENUM_BARCAST_ROUTE InpRoute = BARCAST_ROUTE_AUTO; // Route
sinput string InpHost = "127.0.0.1";                     // Host
sinput int InpPort = 5590;                               // Port
sinput string InpTokenFile = "";                         // File with the token, in Common\Files
sinput int InpTimeoutMs = 30000;                         // Time-out, ms
sinput string InpTape = "Barcast.tape";                  // Tape file

void BarcastReadInputs(SBarcastSettings &settings, SBarcastConnection &connection)
  {
   settings.price.model = InpPrice;
   settings.volatility.model = InpVolatility;
   settings.window = InpWindow;
   settings.refit = InpRefit;
   settings.horizon = InpHorizon;
   settings.level = InpLevel;
   connection.route = InpRoute;
   connection.host = InpHost;
   connection.port = InpPort;
   connection.token_file = InpTokenFile;
   connection.timeout_ms = InpTimeoutMs;
   connection.tape = InpTape;
  }
