// What the account's open positions can lose by the day's end. It never trades. The manual is docs/risk-panel.md.
#property description "What the open positions can lose by the day's end, and the chance of touching a daily limit."
#property description "It needs \"barcast serve\" to be running. It never trades."
#property description "Stops, pending orders and gaps through stops are not modelled. A chance is no guarantee."
#property version "1.00"
#property indicator_chart_window
#property indicator_buffers 0
#property indicator_plots 0

// For the Winsock route, which needs DLL permission, remove the two slashes from the next line and compile.
//#include <Barcast/Winsock.mqh>
#include <Barcast/Internal/Charts/Notice.mqh>
#include <Barcast/Internal/Risk/Alarm.mqh>
#include <Barcast/Risk.mqh>

#define PANEL_NAME "Barcast risk"
#define PANEL_TIMER_MS 250
#define PANEL_RESULT_EVERY_MS 1000
#define PANEL_SYMBOLS_LISTED 5

input double InpDailyLimit = 0;                                      // Daily loss limit, in money (0: none)
input int InpResetHour = 0;                                          // Hour of the reset, on the broker's clock
input ENUM_BARCAST_DAY_START InpDayStart = BARCAST_DAY_START_EQUITY; // The day's loss counts from
input double InpAlertPercent = 10;                                   // Alert at this chance, % (0: no alerts)
input long InpMagic = -1;                                            // Magic number (-1: all positions)
input int InpWindow = 5000;                                          // Closed H1 bars in a fit
#include <Barcast/Internal/Charts/Connection.mqh>
#include <Barcast/NewsInputs.mqh>

CBarcastRisk ExtAccount;
SBarcastRisk ExtRisk;
CBarcastNotice ExtNotice;
CBarcastAlarm ExtReached, ExtLikely;
string ExtRefusal = ""; // why the inputs cannot be used
double ExtToday = 0;    // NaN while it is not known
ulong ExtTodayDue = 0;

int OnInit()
  {
   IndicatorSetString(INDICATOR_SHORTNAME, PANEL_NAME);
   SBarcastRiskSettings settings;
   settings.daily_limit = InpDailyLimit;
   settings.reset_hour = InpResetHour;
   settings.day_start = InpDayStart;
   settings.magic = InpMagic;
   settings.window = InpWindow;
   settings.news.source = InpNews;
   BarcastReadNewsOptions(settings.news);
   SBarcastConnection connection;
   BarcastReadConnection(connection);
   // A bad input leaves the indicator on the chart, where it can say what is wrong.
   if(InpAlertPercent < 0 || InpAlertPercent > 100)
      ExtRefusal = "The chance to alert at must lie between 0 and 100";
   else if(!ExtAccount.Init(settings, connection))
      ExtRefusal = ExtAccount.ErrorMessage();
   if(!BarcastInTester())
      EventSetMillisecondTimer(PANEL_TIMER_MS);
   return INIT_SUCCEEDED;
  }

void OnDeinit(const int reason)
  {
   EventKillTimer();
   ExtAccount.Close();
   ExtNotice.Remove();
  }

int OnCalculate(const int rates_total, const int prev_calculated, const int begin, const double &price[])
  {
   // A live chart leaves all to the timer, since the other symbols move while its own has no ticks.
   if(BarcastInTester())
      Work();
   return rates_total;
  }

void OnTimer() { Work(); }

void Work()
  {
   if(ExtRefusal != "")
     {
      ExtNotice.Show(PANEL_NAME + "\nNO FIGURES. " + ExtRefusal, true);
      return;
     }
   bool was_current = ExtAccount.IsCurrent();
   bool answered = ExtAccount.Poll(ExtRisk);
   if(answered || was_current != ExtAccount.IsCurrent() || BarcastInTester() || BarcastClock() >= ExtTodayDue)
     {
      if(!ExtAccount.TodaysResult(ExtToday))
         ExtToday = BarcastNaN();
      ExtTodayDue = BarcastClock() + PANEL_RESULT_EVERY_MS;
     }
   if(InpDailyLimit > 0 && InpAlertPercent > 0)
      RaiseAlerts();
   string text = PANEL_NAME + StringFormat(" until %02d:00, in ", InpResetHour) + AccountInfoString(ACCOUNT_CURRENCY) +
                 TodayLines() + RiskLines();
   if(BarcastIsOffline())
      text += "\nThe terminal is OFFLINE, so positions and prices may be old";
   bool failed = (!ExtAccount.IsCurrent() && ExtAccount.Error() != BARCAST_OK);
   ExtNotice.Show(text, failed || BarcastIsOffline() || IsReached() || IsLikely());
  }

bool KnowsToday() { return MathIsValidNumber(ExtToday); }
bool IsReached() { return InpDailyLimit > 0 && KnowsToday() && InpDailyLimit + ExtToday <= 0; }

bool IsLikely()
  {
   return InpDailyLimit > 0 && InpAlertPercent > 0 && ExtAccount.IsCurrent() &&
          100 * ExtRisk.held.limit_chance >= InpAlertPercent;
  }

void RaiseAlerts()
  {
   datetime day = BarcastDayEnd(BarcastBrokerTime(), InpResetHour);
   if(KnowsToday() && ExtReached.Rings(-ExtToday, InpDailyLimit, day))
      Alert(PANEL_NAME, ": the daily limit is reached. Today's result is ", Money(ExtToday));
   if(ExtAccount.IsCurrent() && ExtLikely.Rings(100 * ExtRisk.held.limit_chance, InpAlertPercent, day) && !IsReached())
      Alert(PANEL_NAME, ": the chance of touching the daily limit is ", Chance(ExtRisk.held.limit_chance));
  }

string Money(const double amount) { return DoubleToString(amount, 2); }

// With the amount, a trader can see that an unusual symbol is valued wrongly.
string Exposure(const double value)
  {
   if(value == 0)
      return "locked";
   return (value > 0 ? "long " : "short ") + DoubleToString(MathAbs(value), 0);
  }

// No chance is shown as 0% or 100%, since neither is ever sure.
string Chance(const double chance)
  {
   if(chance < 0.01)
      return "under 1%";
   return chance > 0.99 ? "over 99%" : DoubleToString(100 * chance, 0) + "%";
  }

string TodayLines()
  {
   if(!KnowsToday())
      return "\nToday's result is not known yet";
   string text = "\nToday's result: " + Money(ExtToday);
   if(InpDailyLimit == 0)
      return text + "\nSet the daily limit to see the chance of touching it";
   return text +
          (IsReached() ? "\nTHE DAILY LIMIT IS REACHED" : "\nLeft to the limit: " + Money(InpDailyLimit + ExtToday));
  }

string RiskLines()
  {
   if(!ExtAccount.IsCurrent())
      return ExtAccount.Error() == BARCAST_OK ? "\nWaiting for the figures"
                                              : "\nNO FIGURES. " + ExtAccount.ErrorMessage();
   string text = "\nNo open positions";
   if(ArraySize(ExtRisk.symbols) > 0)
     {
      text = "\nFurther loss, 95%: at most " + Money(ExtRisk.held.value_at_risk[0]) + "\nFurther loss, 99%: at most " +
             Money(ExtRisk.held.value_at_risk[1]);
      if(InpDailyLimit > 0 && !IsReached())
         text += "\nChance of touching the limit: " + Chance(ExtRisk.held.limit_chance);
      text +=
         ShareLines() + "\nStops, pending orders and gaps through stops are not modelled\nA chance is no guarantee";
     }
   // A parameter on its limit is common, and harms no forecast. Being offline has a line of its own.
   for(int i = 0; i < ArraySize(ExtRisk.warnings); i++)
      if(ExtRisk.warnings[i].code != "parameter_on_limit" && ExtRisk.warnings[i].code != "offline")
         text += "\nNote: " + ExtRisk.warnings[i].message;
   return text;
  }

// The symbols' shares of the risk, largest first.
string ShareLines()
  {
   if(ExtRisk.held.Largest() < 0)
      return "\nThe positions cancel, or are shut until the reset";
   double shares[];
   int count = ArrayCopy(shares, ExtRisk.held.contributions);
   string text = "";
   for(int listed = 0; listed < MathMin(count, PANEL_SYMBOLS_LISTED); listed++)
     {
      int at = ArrayMaximum(shares);
      text += "\n" + ExtRisk.symbols[at] + " " + Exposure(ExtRisk.exposures[at]) + ": " +
              IntegerToString((long)MathRound(100 * shares[at])) + "% of the risk";
      shares[at] = -DBL_MAX;
     }
   if(count > PANEL_SYMBOLS_LISTED)
      text += StringFormat("\nand %d more, all counted", count - PANEL_SYMBOLS_LISTED);
   return text;
  }
