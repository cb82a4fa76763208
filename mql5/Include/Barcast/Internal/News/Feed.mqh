// One symbol's events, out of the calendar that the settings name.
#include "../Transport.mqh"
#include "../Warnings.mqh"
#include "LiveCalendar.mqh"
#include "SavedCalendar.mqh"

// Short bars learn the sizes of events from so many weeks of older bars.
#define BARCAST_NEWS_WEEKS 26

// A test that went on without its news would pass for a test with it.
void BarcastFailTestWithoutNews(const SBarcastFault &fault)
  {
   static bool failed = false;
   if(failed || fault.code != BARCAST_ERROR_NEWS || !BarcastInTester())
      return;
   failed = true;
   Print("Barcast stops the test, since it has no news. ", fault.message);
   TesterStop();
  }

class CBarcastNewsFeed
  {
private:
   SBarcastNews m_settings;
   string m_currencies; // that the events were chosen for
   int m_edition;       // of the calendar that they were chosen from
   string m_absent;     // the currencies of which it has none
   string m_missing;    // why there is no news, or ""
   string m_short;      // how the calendar falls short, or ""

public:
   CBarcastEvents events;
   long known_until;

   CBarcastNewsFeed() : m_currencies(""), m_edition(-1), m_absent(""), m_missing(""), m_short(""), known_until(0) {}

   bool Set(const SBarcastNews &settings, SBarcastFault &fault)
     {
      m_settings = settings;
      m_edition = -1;
      m_missing = "";
      events.Resize(0);
      if(IsOn() && StringLen(settings.currencies) > 0 && BarcastSortCurrencies(settings.currencies) == "")
         return fault.Set(BARCAST_ERROR_USAGE,
                          "Write the news currencies with three letters each and commas, as in EUR,USD; got " +
                             settings.currencies);
      return true;
     }

   bool IsOn() const { return m_settings.source != BARCAST_NEWS_OFF; }
   bool HasNews() const { return m_missing == "" && events.Size() > 0; }
   string WhyMissing() const { return m_missing; }

   // Gets the events for forecasts of the bars that open from first to last, which read none before oldest.
   // It is pending while the terminal's calendar loads. Without news a live program goes on, and a test fails.
   ENUM_BARCAST_STEP Gather(const string symbol, const long oldest, const long first, const long last,
                            SBarcastFault &fault)
     {
      if(!IsOn())
         return BARCAST_STEP_DONE;
      int importance = BarcastImportanceOf(m_settings);
      if(IsLive())
        {
         if(!ExtBarcastLiveCalendar.Want(m_settings.summer_time, importance, BarcastWeekStart(oldest - BARCAST_DAY)))
           {
            fault.Set(BARCAST_ERROR_HISTORY, "The terminal's calendar is still loading");
            return BARCAST_STEP_PENDING;
           }
         Take(ExtBarcastLiveCalendar, symbol, oldest, first, last);
        }
      else
        {
         ExtBarcastSavedCalendar.Want(m_settings.file, importance);
         Take(ExtBarcastSavedCalendar, symbol, oldest, first, last);
        }
      if(HasNews() || !BarcastInTester())
         return BARCAST_STEP_DONE;
      fault.Set(BARCAST_ERROR_NEWS, m_missing);
      return BARCAST_STEP_FAILED;
     }

   // Adds what the user should know of the last gathering, and logs it.
   void Warn(SBarcastWarning &warnings[]) const
     {
      if(m_missing != "")
         BarcastWarn(warnings, "news_missing", "This forecast knows of NO NEWS. " + m_missing);
      if(HasNews() && m_short != "")
         BarcastWarn(warnings, "news_short", m_short);
      if(HasNews() && m_absent != "")
         BarcastWarn(warnings, "news_currency",
                     "The calendar has no events for" + m_absent + ". Check the spelling, or lower the importance");
      if(HasNews() && IsLive() && ExtBarcastLiveCalendar.clock.guessed)
         BarcastWarn(warnings, "news_clock",
                     "The bars do not show the broker's summer time, so Barcast assumes that it " +
                        ExtBarcastLiveCalendar.clock.Describe() + ". Set the summer time to be sure");
      for(int i = 0; i < ArraySize(warnings); i++)
         if(warnings[i].code == "news_offset")
            warnings[i].message +=
               (IsLive() ? ". Barcast takes it that the broker " + ExtBarcastLiveCalendar.clock.Describe()
                         : ". Then save the calendar again, at this broker");
      BarcastLogNewsWarnings(warnings);
     }

private:
   // In the tester every call of the calendar fails.
   bool IsLive() const { return m_settings.source == BARCAST_NEWS_CALENDAR && !BarcastInTester(); }

   void Take(const CBarcastCalendar &calendar, const string symbol, const long oldest, const long first,
             const long last)
     {
      string currencies = BarcastCurrenciesOf(symbol, m_settings);
      if(m_edition != calendar.edition || m_currencies != currencies)
         Choose(calendar.events, currencies);
      m_edition = calendar.edition;
      known_until = calendar.to;
      m_missing = m_short = "";
      bool covered = (calendar.Covers(first) && calendar.Covers(last));
      if(!covered && calendar.trouble != "")
         m_missing = calendar.origin + " " + calendar.trouble;
      else if(!covered)
         m_missing = calendar.origin + " covers " + TimeToString((datetime)calendar.from) + " to " +
                     TimeToString((datetime)calendar.to) + ", and not " +
                     TimeToString((datetime)(calendar.Covers(first) ? last : first)) +
                     (IsLive() ? "" : ". Run the script SaveCalendar for these dates");
      else if(events.Size() == 0)
         m_missing = calendar.origin + " has no events of this importance for " + currencies +
                     ". Check the currencies, or lower the importance";
      else if(calendar.from > MathMax(oldest, first - BARCAST_NEWS_WEEKS * BARCAST_WEEK))
         m_short = calendar.origin + " starts on " + TimeToString((datetime)calendar.from, TIME_DATE) +
                   ", which leaves under half a year to learn from";
     }

   void Choose(const CBarcastEvents &all, const string currencies)
     {
      m_currencies = currencies;
      int importance = BarcastImportanceOf(m_settings);
      string absent = "," + currencies;
      events.Resize(0);
      for(int i = 0; i < all.Size(); i++)
         if(all.Importance(i) >= importance && StringFind(currencies, all.Currency(i)) >= 0)
           {
            events.Add((long)all.times[i], all.kinds[i], all.groups[i], all.names[i]);
            if(absent != "")
               StringReplace(absent, "," + all.Currency(i), "");
           }
      StringReplace(absent, ",", " ");
      m_absent = absent;
     }
  };
