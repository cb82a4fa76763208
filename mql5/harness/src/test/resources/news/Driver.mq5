// Lays the library's news open to the tests.
#include <Barcast/Inputs.mqh>
#include <Barcast/NewsInputs.mqh>

input int InpMinutes = 30;
input bool InpTimes = true;

CBarcast Client;
SBarcastForecast Result;
SBarcastEvent Found;

int OnInit()
  {
   SBarcastSettings settings;
   SBarcastConnection connection;
   BarcastReadInputs(settings, connection);
   BarcastReadNewsInputs(settings);
   Client.Init(settings, connection);
   return INIT_SUCCEEDED;
  }

void OnTick() {}

// The name of the event that the filter finds, or "".
string Filter() { return BarcastNewsWithin(Result, InpMinutes, Found) ? Found.name : ""; }

// Waits for a forecast of the chart's current bar.
bool Forecast()
  {
   SBarcastBars bars;
   bars.Load(_Symbol, PERIOD_CURRENT, InpWindow + 3000);
   if(!InpTimes)
      ArrayResize(bars.times, 0);
   return Client.Forecast(bars, Result);
  }

string Warnings()
  {
   string text = "";
   for(int i = 0; i < ArraySize(Result.warnings); i++)
      text += Result.warnings[i].code + ": " + Result.warnings[i].message + "\n";
   return text;
  }

string Currencies()
  {
   SBarcastSettings settings;
   BarcastReadNewsInputs(settings);
   return BarcastCurrenciesOf(_Symbol, settings.news);
  }
