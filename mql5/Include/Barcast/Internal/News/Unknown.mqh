// The news filter's answer for a time of which it knows nothing.
#include "../Outlook.mqh"

// Always true.
bool BarcastUnknownNews(const string reason, const long time, SBarcastEvent &event)
  {
   BarcastExplain("The news filter is blind, and answers true: " + reason);
   event.time = (datetime)time;
   event.name = "Unknown news";
   event.kind = 0;
   event.size = 0;
   event.step = -1;
   return true;
  }
