// What an indicator says about its work, on the chart and in the log.
#include "../News/Feed.mqh"
#include "NewsLines.mqh"
#include "Notice.mqh"

class CBarcastStatus
  {
private:
   CBarcastNotice m_notice;
   string m_notes, m_printed;

public:
   string name;
   string summary; // the indicator's own lines, each after a line break

   CBarcastStatus() : m_notes(""), m_printed(""), name(""), summary("") {}

   void Remove() { m_notice.Remove(); }
   void ClearNotes() { m_notes = ""; }
   void Note(const string text) { m_notes += "\nNote: " + text; }

   void NoteForecast(const SBarcastForecast &next)
     {
      if(next.price.IsRandomWalk())
         m_notes += "\nNo pattern beats the last close, so the forecast repeats it";
      // A parameter on its limit is common, and harms no forecast.
      for(int i = 0; i < ArraySize(next.warnings); i++)
         if(next.warnings[i].code != "parameter_on_limit" && !BarcastIsAboutNews(next.warnings[i]))
            Note(next.warnings[i].message);
      m_notes += BarcastNewsLines(next);
     }

   // The next failure is logged, even if it repeats the last one.
   void Recovered() { m_printed = ""; }

   // now is the fault of the forming bar's forecast; past and progress are those of the past bars.
   void Show(const SBarcastFault &now, const bool answered, const SBarcastFault &past, const double progress)
     {
      string text = summary;
      if(now.code != BARCAST_OK)
         text += "\nNO FORECAST. " + now.message;
      else if(!answered)
         text += "\nWaiting for the forecast";
      if(now.code == BARCAST_OK && progress < 1)
         text += StringFormat("\nPast forecasts: %.0f%%", 100 * progress) +
                 (past.code != BARCAST_OK ? ". " + past.message : "");
      text += m_notes;
      if(IsSeen())
         m_notice.Show(text == "" ? "" : name + text, now.code != BARCAST_OK);
      if(now.code != BARCAST_OK)
         Log("NO FORECAST. " + now.message);
      BarcastFailTestWithoutNews(now);
     }

private:
   // Under iCustom the log is the only place for words. They are not repeated until all has been well in between.
   void Log(const string text)
     {
      if(text != m_printed)
         Print(name, ": ", text);
      m_printed = text;
     }

   static bool IsSeen() { return !BarcastInTester() || MQLInfoInteger(MQL_VISUAL_MODE) != 0; }
  };
