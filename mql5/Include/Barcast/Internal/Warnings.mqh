// The warnings that go with a result.
#include "../Results.mqh"

// Keeps one warning of each code: the newest.
void BarcastWarn(SBarcastWarning &warnings[], const string code, const string message)
  {
   int at = 0;
   while(at < ArraySize(warnings) && warnings[at].code != code)
      at++;
   if(at == ArraySize(warnings))
      ArrayResize(warnings, at + 1);
   warnings[at].code = code;
   warnings[at].message = message;
  }

bool BarcastIsAboutNews(const SBarcastWarning &warning) { return StringFind(warning.code, "news_") == 0; }

// A program that shows no warnings would never tell that its news is missing or misplaced, so each code is logged once.
void BarcastLogNewsWarnings(const SBarcastWarning &warnings[])
  {
   static string logged = "";
   for(int i = 0; i < ArraySize(warnings); i++)
      if(BarcastIsAboutNews(warnings[i]) && StringFind(logged, warnings[i].code) < 0)
        {
         Print("Barcast: ", warnings[i].message);
         logged += warnings[i].code + " ";
        }
  }
