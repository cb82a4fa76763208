// What an indicator's corner says about news.
#include "../../News.mqh"
#include "../Warnings.mqh"

// The next event and the warnings, each after a line break.
string BarcastNewsLines(const SBarcastForecast &forecast)
  {
   string lines = "";
   if(ArraySize(forecast.news) > 0)
      lines = "\nNews: " + BarcastEventText(forecast.news[0]);
   for(int i = 0; i < ArraySize(forecast.warnings); i++)
      if(BarcastIsAboutNews(forecast.warnings[i]))
         lines += "\nNote: " + forecast.warnings[i].message;
   return lines;
  }
