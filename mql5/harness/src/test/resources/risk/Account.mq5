// Drives CBarcastRisk for the tests.
#include <Barcast/Risk.mqh>
#include <Barcast/NewsInputs.mqh>

input double InpLimit = 0;
input int InpResetHour = 0;
input ENUM_BARCAST_DAY_START InpDayStart = BARCAST_DAY_START_EQUITY;
input long InpMagic = -1;
input ENUM_TIMEFRAMES InpTimeframe = PERIOD_H1;
input int InpWindow = 300;
input int InpRefresh = -1;
input ENUM_BARCAST_ROUTE InpRoute = BARCAST_ROUTE_AUTO;
input int InpPort = 1;
input string InpSymbol = "";
input ENUM_ORDER_TYPE InpSide = ORDER_TYPE_BUY;
input double InpLots = 1;

CBarcastRisk Account;
SBarcastRisk Risk;
int Answers = 0;

void OnInit()
  {
   SBarcastRiskSettings settings;
   settings.daily_limit = InpLimit;
   settings.reset_hour = InpResetHour;
   settings.day_start = InpDayStart;
   settings.magic = InpMagic;
   settings.timeframe = InpTimeframe;
   settings.window = InpWindow;
   settings.refresh_seconds = InpRefresh;
   settings.news.source = InpNews;
   SBarcastConnection connection;
   connection.route = InpRoute;
   connection.port = InpPort;
   Account.Init(settings, connection);
  }

bool Poll()
  {
   bool answered = Account.Poll(Risk);
   if(answered)
      Answers++;
   return answered;
  }

void OnTick() {}

bool WhatIf() { return Account.WhatIf(InpSymbol, InpSide, InpLots, Risk); }
bool StartWhatIf() { return Account.StartWhatIf(InpSymbol, InpSide, InpLots); }

double Today()
  {
   double result = 0;
   return Account.TodaysResult(result) ? result : BarcastNaN();
  }

string Symbols()
  {
   string names = "";
   for(int i = 0; i < ArraySize(Risk.symbols); i++)
      names += (i > 0 ? " " : "") + Risk.symbols[i];
   return names;
  }

string Warnings()
  {
   string text = "";
   for(int i = 0; i < ArraySize(Risk.warnings); i++)
      text += Risk.warnings[i].code + ": " + Risk.warnings[i].message + "\n";
   return text;
  }

// The value of a lot of InpSymbol, or the reason why there is none.
string LotValue()
  {
   double value = 0;
   SBarcastFault fault;
   return CBarcastValuation::LotValue(InpSymbol, value, fault) ? DoubleToString(value) : fault.message;
  }
