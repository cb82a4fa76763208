// Shows Barcast's forecast, its band and the volatility on each new bar. The manual is docs/tester.md.
#property description "Price and volatility forecasts from a Barcast server, on each new bar."
#property description "It trades only if you turn the example rule on."
#property version "1.00"
// Goes to remote and cloud agents, if it exists when this file is compiled.
#property tester_file "Barcast.tape"
// The tester's cache cannot see a change in the server or the tape.
#property tester_no_cache

#include <Barcast/Barcast.mqh>
#include <Barcast/Inputs.mqh>
#include "Display.mqh"
#include "ExampleRule.mqh"

input group "Journal"
input bool InpJournal = false; // Print every forecast with all its digits
input group "Example trading rule (no edge is claimed)"
input bool InpTrade = false;          // Trade
input int InpMarginPoints = 10;       // Points by which the forecast move must exceed the spread
input double InpStopDeviations = 2.0; // Stop, in forecast standard deviations
input double InpRiskPercent = 0.5;    // Equity lost at the stop, %
sinput long InpMagic = 5590;          // Magic number

#define POLL_MS 50
// What the optimiser's custom criterion shows for a pass that lost its forecasts.
#define FAILED_PASS (-1e9)

CBarcast ExtClient;
CDisplay ExtDisplay;
CExampleRule ExtRule;
SBarcastForecast ExtForecast;
string ExtReported; // the last trouble that went to the journal
bool ExtFailed;

int OnInit()
  {
   // Globals outlive a change of chart or inputs, and OnDeinit may not have run.
   ExtForecast.Clear();
   ExtReported = "";
   ExtFailed = false;
   SBarcastSettings settings;
   SBarcastConnection connection;
   BarcastReadInputs(settings, connection);
   ExtDisplay.Init(settings.level);
   if(InpTrade && (InpPrice == BARCAST_PRICE_NONE || InpVolatility == BARCAST_VOLATILITY_NONE ||
                   !ExtRule.Init(InpMagic, InpMarginPoints, InpStopDeviations, InpRiskPercent)))
     {
      Print("Barcast cannot trade: the rule needs both models, a margin of 0 or more, a stop above 0, " +
            "a risk between 0 and 100 and a magic number above 0");
      return INIT_PARAMETERS_INCORRECT;
     }
   // The optimiser prints only from OnInit, so a test finds out here whether answers can come.
   string version;
   bool tester = (MQLInfoInteger(MQL_TESTER) != 0);
   if(!ExtClient.Init(settings, connection) || (tester && InpRoute != BARCAST_ROUTE_TAPE && !ExtClient.Ping(version)))
     {
      Print("Barcast cannot start: ", ExtClient.ErrorMessage());
      return INIT_FAILED;
     }
   if(!tester)
      EventSetMillisecondTimer(POLL_MS);
   return INIT_SUCCEEDED;
  }

void OnDeinit(const int reason)
  {
   EventKillTimer();
   ExtClient.Close();
   ExtDisplay.Remove();
  }

void OnTick() { Work(); }

void OnTimer() { Work(); }

double OnTester() { return ExtFailed ? FAILED_PASS : AccountInfoDouble(ACCOUNT_BALANCE); }

void Work()
  {
   if(ExtFailed)
      return;
   bool fresh = ExtClient.Poll(ExtForecast);
   ReportTrouble();
   if(fresh && InpJournal)
      PrintForecast();
   if(fresh && InpTrade)
      ExtRule.Act(ExtForecast);
   ExtDisplay.Update(ExtClient, ExtForecast, fresh);
  }

void ReportTrouble()
  {
   ENUM_BARCAST_ERROR error = ExtClient.Error();
   if(ExtClient.ErrorMessage() == ExtReported)
      return;
   ExtReported = ExtClient.ErrorMessage();
   // These concern one bar, which a live chart would have gone without too.
   bool passing =
      (error == BARCAST_ERROR_HISTORY || error == BARCAST_ERROR_TOO_FEW_BARS || error == BARCAST_ERROR_FIT_FAILED);
   if(error == BARCAST_OK)
      Print("Barcast is working again");
   else if(passing || MQLInfoInteger(MQL_TESTER) == 0)
      Print("Barcast has no forecast: ", ExtReported);
   else
     {
      Print("Barcast FAILED THE TEST at ", TimeToString(TimeCurrent()), ": ", ExtReported);
      ExtFailed = true;
      TesterStop();
     }
  }

void PrintForecast()
  {
   for(int step = 0; step < ExtForecast.horizon; step++)
     {
      string line = StringFormat("Forecast %s step %d:", TimeToString(ExtForecast.time), step + 1);
      if(ArraySize(ExtForecast.mean) > 0)
         line += StringFormat(" mean %.17g rounded %.17g lower %.17g upper %.17g", ExtForecast.mean[step],
                              ExtForecast.rounded[step], ExtForecast.lower[step], ExtForecast.upper[step]);
      if(ArraySize(ExtForecast.variance) > 0)
         line += StringFormat(" variance %.17g priceStdDev %.17g", ExtForecast.variance[step],
                              ExtForecast.price_std_dev[step]);
      Print(line);
     }
  }
