// Shows Barcast's forecast, its band, the volatility and the reach on each new bar. The manual is docs/tester.md.
#property description "Price and volatility forecasts from a Barcast server, on each new bar."
#property description "It trades only if you turn the example rule on."
#property version "1.00"
// These go to remote and cloud agents, if they exist when this file is compiled.
#property tester_file "Barcast.tape"
#property tester_file "Barcast.calendar"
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
input group "Reach"
input bool InpShowReach = true; // Show how far the price may go
input double InpStopChance = 0; // Chance that the rule's stop is touched, as 0.1 (0 for off)
input int InpStopBars = 1;      // Bars within which that chance holds
input group "News"
#include <Barcast/NewsInputs.mqh>

#define POLL_MS 50
#define TESTER_RETRY_SECONDS 60
// What the optimiser's custom criterion shows for a pass that lost its forecasts.
#define FAILED_PASS (-1e9)

CBarcast ExtClient;
CDisplay ExtDisplay;
CExampleRule ExtRule;
SBarcastForecast ExtForecast;
string ExtReported; // the last trouble that went to the journal
bool ExtFailed;
bool ExtRetryTimer; // whether the tester's timer runs

int OnInit()
  {
   // Globals outlive a change of chart or inputs, and OnDeinit may not have run.
   ExtForecast.Clear();
   ExtReported = "";
   ExtFailed = false;
   ExtRetryTimer = false;
   SBarcastSettings settings;
   SBarcastConnection connection;
   BarcastReadInputs(settings, connection);
   BarcastReadNewsInputs(settings);
   ExtDisplay.Init(settings.level);
   if(InpTrade && (InpPrice == BARCAST_PRICE_NONE || InpVolatility == BARCAST_VOLATILITY_NONE ||
                   !ExtRule.Init(InpMagic, InpMarginPoints, InpStopDeviations, InpRiskPercent)))
     {
      Print("Barcast cannot trade: the rule needs both models, a margin of 0 or more, a stop above 0, " +
            "a risk between 0 and 100 and a magic number above 0");
      return INIT_PARAMETERS_INCORRECT;
     }
   if(InpTrade && !ChooseStop())
      return INIT_PARAMETERS_INCORRECT;
   // The optimiser prints only from OnInit, so a test finds out here whether answers can come.
   string version;
   bool tester = (MQLInfoInteger(MQL_TESTER) != 0);
   if(!StartClient(settings, connection) || (tester && InpRoute != BARCAST_ROUTE_TAPE && !ExtClient.Ping(version)))
     {
      Print("Barcast cannot start: ", ExtClient.ErrorMessage());
      return IsUnsuitableAgent() ? INIT_AGENT_NOT_SUITABLE : INIT_FAILED;
     }
   if(!tester)
      EventSetMillisecondTimer(POLL_MS);
   return INIT_SUCCEEDED;
  }

bool ChooseStop()
  {
#ifdef RULE_REACH
   bool chosen =
      (InpStopChance == 0 || (InpStopChance > 0 && InpStopChance < 1 && InpStopBars >= 1 && InpStopBars <= InpHorizon));
   ExtRule.StopByReach(InpStopChance, InpStopBars);
   if(!chosen)
      PrintFormat(
         "Barcast cannot trade: a stop from reach needs a chance between 0 and 1, and 1 to %d bars; got %g and %d",
         InpHorizon, InpStopChance, InpStopBars);
#else
   bool chosen = (InpStopChance == 0);
   if(!chosen)
      Print("Barcast cannot trade: your edited ExampleRule.mqh takes no stop from reach. Set the stop's chance to 0");
#endif
   return chosen;
  }

bool StartClient(SBarcastSettings &settings, const SBarcastConnection &connection)
  {
   bool needs_reach = (InpTrade && InpStopChance > 0);
   if(InpVolatility != BARCAST_VOLATILITY_NONE && (needs_reach || InpShowReach))
      settings.SetReach();
   if(ExtClient.Init(settings, connection))
      return true;
   if(needs_reach || ExtClient.Error() != BARCAST_ERROR_TAPE)
      return false;
   // A tape without reach still serves everything else.
   ArrayResize(settings.reach, 0);
   return ExtClient.Init(settings, connection);
  }

// A remote agent that was sent no tape or calendar, or that lies where no server has ever run,
// would fail each pass it is given.
bool IsUnsuitableAgent()
  {
   if(MQLInfoInteger(MQL_OPTIMIZATION) == 0 || ExtClient.Error() == BARCAST_ERROR_USAGE)
      return false;
   if(InpRoute == BARCAST_ROUTE_TAPE)
      return IsMissing(InpTape);
   if(ExtClient.Error() == BARCAST_ERROR_NEWS)
      return IsMissing(InpNewsFile);
   return !FileIsExist("Barcast\\server.lock", FILE_COMMON);
  }

bool IsMissing(const string file) { return !FileIsExist(file) && !FileIsExist(file, FILE_COMMON); }

void OnDeinit(const int reason)
  {
   EventKillTimer();
   ExtClient.Close();
   ExtDisplay.Remove();
  }

void OnTick() { Work(true); }

// On a live chart a refused order waits for a new quote.
void OnTimer() { Work(ExtRetryTimer); }

double OnTester() { return ExtFailed ? FAILED_PASS : AccountInfoDouble(ACCOUNT_BALANCE); }

void Work(const bool may_retry)
  {
   if(ExtFailed)
      return;
   bool fresh = ExtClient.Poll(ExtForecast);
   ReportTrouble();
   if(fresh && InpJournal)
      PrintForecast();
   if(InpTrade && (fresh || may_retry))
      ApplyExampleRule(fresh);
   ExtDisplay.Update(ExtClient, ExtForecast, fresh);
  }

void ApplyExampleRule(const bool fresh)
  {
   if(fresh)
      ExtRule.Act(ExtForecast);
#ifdef RULE_RETRIES
   if(!fresh)
      ExtRule.Retry(ExtForecast);
   // A test on open prices has no second tick in a bar, so a timer stands in for it.
   if(MQLInfoInteger(MQL_TESTER) == 0 || ExtRetryTimer == ExtRule.IsWaiting())
      return;
   ExtRetryTimer = ExtRule.IsWaiting();
   if(ExtRetryTimer)
      EventSetTimer(TESTER_RETRY_SECONDS);
   else
      EventKillTimer();
#endif
  }

void ReportTrouble()
  {
   ENUM_BARCAST_ERROR error = ExtClient.Error();
   if(ExtClient.ErrorMessage() == ExtReported)
      return;
   ExtReported = ExtClient.ErrorMessage();
   // These concern one bar, which a live chart would have gone without too.
   bool passing = (error == BARCAST_ERROR_HISTORY || error == BARCAST_ERROR_TOO_FEW_BARS ||
                   error == BARCAST_ERROR_FIT_FAILED || iClose(_Symbol, PERIOD_CURRENT, 1) <= 0);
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
      if(ArraySize(ExtForecast.reach) > 0)
         PrintReach(step);
      if(ArraySize(ExtForecast.news_multiple) > 0)
         PrintFormat("News %s step %d: multiple %.17g", TimeToString(ExtForecast.time), step + 1,
                     ExtForecast.news_multiple[step]);
     }
   for(int i = 0; i < ArraySize(ExtForecast.news); i++)
      Print("Coming at ", TimeToString(ExtForecast.time), ": ", BarcastEventText(ExtForecast.news[i]));
  }

void PrintReach(const int step)
  {
   string line = StringFormat("Reach %s step %d: trueRange %.17g", TimeToString(ExtForecast.time), step + 1,
                              ExtForecast.true_range[step]);
   int count = ArraySize(ExtForecast.reach);
   for(int k = 0; k < count; k++)
      line += StringFormat(" at %g high %.17g low %.17g", ExtForecast.reach[k],
                           ExtForecast.reach_high[step * count + k], ExtForecast.reach_low[step * count + k]);
   Print(line);
  }
