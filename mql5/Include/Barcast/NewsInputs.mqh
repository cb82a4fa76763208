// The usual inputs for news. Include this after a program's other inputs, so that theirs keep their positions.
#include "Barcast.mqh"

input ENUM_BARCAST_NEWS InpNews = BARCAST_NEWS_OFF; // News
#include "Internal/News/Options.mqh"

void BarcastReadNewsInputs(SBarcastSettings &settings)
  {
   settings.news.source = InpNews;
   BarcastReadNewsOptions(settings.news);
  }
