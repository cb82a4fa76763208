// The news filter, and marks for coming events. They ask no server, so call them on any tick. The manual is docs/news-guide.md.
#include "Internal/News/Unknown.mqh"

// Whether a release that really moves the symbol may be due within so many minutes from now. If so, event is the first.
// It fails safe: where the forecast cannot tell, it prints why and gives true, with an event of size 0.
bool BarcastNewsWithin(const SBarcastForecast &forecast, const int minutes, SBarcastEvent &event)
  {
   // TimeCurrent stands still between ticks, and TimeTradeServer errs as the computer's clock does. So both count.
   long start = (long)TimeCurrent();
   long now = MathMax((long)TimeTradeServer(), start);
   long end = now + 60 * (long)minutes;
   if(forecast.news_until == 0 || (long)forecast.time > now)
      return BarcastUnknownNews("it needs a single forecast that has news, and whose bar has opened", now, event);
   if(minutes < 0)
      return BarcastUnknownNews(StringFormat("its minutes must be 0 or more; got %d", minutes), now, event);
   for(int i = 0; i < ArraySize(forecast.news); i++)
      if((long)forecast.news[i].time >= start && (long)forecast.news[i].time <= end)
        {
         event = forecast.news[i];
         return true;
        }
   return end >= (long)forecast.news_until &&
          BarcastUnknownNews("the forecast knows the news only until " + TimeToString(forecast.news_until),
                             MathMax((long)forecast.news_until, now), event);
  }

// Draws a line and a name for each coming event, in place of earlier ones. The objects' names start with prefix.
void BarcastMarkNews(const SBarcastForecast &forecast, const string prefix)
  {
   // An empty prefix alone would match all that the user has drawn.
   string stem = prefix + "event ";
   ObjectsDeleteAll(0, stem);
   for(int i = 0; i < ArraySize(forecast.news); i++)
     {
      // To the right of its last bar a chart has no weekends, so an event goes by its step, as the band does.
      int step = forecast.news[i].step;
      datetime time = forecast.news[i].time;
      if(step >= 0 && forecast.time > 0)
         time = (datetime)((long)forecast.time + (long)step * PeriodSeconds(forecast.timeframe));
      string text = StringFormat("%s x%.1f %s", TimeToString(forecast.news[i].time, TIME_MINUTES),
                                 forecast.news[i].size, forecast.news[i].name);
      string line = stem + "line " + IntegerToString(i + 1);
      ObjectCreate(0, line, OBJ_VLINE, 0, time, 0);
      ObjectSetInteger(0, line, OBJPROP_COLOR, clrOrangeRed);
      ObjectSetInteger(0, line, OBJPROP_STYLE, STYLE_DOT);
      ObjectSetInteger(0, line, OBJPROP_BACK, true);
      ObjectSetString(0, line, OBJPROP_TOOLTIP, text);
      // The names stand upright, in turn above and below the last close, so that two in one bar can both be read.
      string label = stem + "name " + IntegerToString(i + 1);
      ObjectCreate(0, label, OBJ_TEXT, 0, time, forecast.last_close);
      ObjectSetDouble(0, label, OBJPROP_ANGLE, 90);
      ObjectSetInteger(0, label, OBJPROP_ANCHOR, i % 2 == 0 ? ANCHOR_LEFT_UPPER : ANCHOR_RIGHT_UPPER);
      ObjectSetInteger(0, label, OBJPROP_FONTSIZE, 8);
      ObjectSetInteger(0, label, OBJPROP_COLOR, clrOrangeRed);
      ObjectSetString(0, label, OBJPROP_TEXT, text);
     }
  }

// An event in words, such as "2025.06.06 15:30 Nonfarm Payrolls, 3.2 times the usual move".
string BarcastEventText(const SBarcastEvent &event)
  {
   if(event.size == 0)
      return TimeToString(event.time) + " " + event.name;
   return StringFormat("%s %s, %.1f times the usual move", TimeToString(event.time), event.name, event.size);
  }
