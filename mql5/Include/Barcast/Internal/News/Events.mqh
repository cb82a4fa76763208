// Scheduled releases, oldest first, on the bars' clock.
#include "../Frames.mqh"
#include "../ResultArrays.mqh"
#include "../Times.mqh"
#include "Currencies.mqh"

#define BARCAST_EVENTS_RESERVE 4096

// From 1 for low to 3 for high, as calendar files and tapes count.
int BarcastImportanceOf(const SBarcastNews &news) { return 3 - (int)news.importance; }

// The server learns from releases of one currency and importance together.
long BarcastGroupOf(const string currency, const int importance)
  {
   return 10 * (long)BarcastCurrencyCode(currency) + importance;
  }

class CBarcastEvents
  {
public:
   datetime times[];
   long kinds[], groups[];
   string names[];

   int Size() const { return ArraySize(times); }
   string Currency(const int at) const { return BarcastCurrencyName((int)(groups[at] / 10)); }
   int Importance(const int at) const { return (int)(groups[at] % 10); }

   void Resize(const int count)
     {
      ArrayResize(times, count, BARCAST_EVENTS_RESERVE);
      ArrayResize(kinds, count, BARCAST_EVENTS_RESERVE);
      ArrayResize(groups, count, BARCAST_EVENTS_RESERVE);
      ArrayResize(names, count, BARCAST_EVENTS_RESERVE);
     }

   void Add(const long time, const long kind, const long its_group, const string name)
     {
      int at = Size();
      Resize(at + 1);
      times[at] = (datetime)time;
      kinds[at] = kind;
      groups[at] = its_group;
      names[at] = name;
     }

   // Replies and tapes give a kind as a double.
   string NameOf(const double kind) const
     {
      for(int at = Size() - 1; at >= 0; at--)
         if((double)kinds[at] == kind)
            return names[at];
      return StringFormat("Release %.0f", kind);
     }

   // The server ignores a surplus, so one event always goes along, and no frame is empty.
   void AddFrames(CBarcastFrames &frames, const string prefix, const long from, const long until) const
     {
      if(Size() == 0)
         return;
      int first = MathMin(BarcastCountBefore(times, from), Size() - 1);
      int end = MathMax(BarcastCountBefore(times, until + 1), first + 1);
      frames.AddTimes(prefix + "eventTimes", times, first, end);
      frames.AddLongs(prefix + "eventKinds", kinds, first, end);
      frames.AddLongs(prefix + "eventGroups", groups, first, end);
     }

   // Names a forecast's coming events, and says how far their list is whole. The server looks a week past the opening.
   void Describe(SBarcastForecast &forecast, const long opening, const long calendar_ends) const
     {
      if(forecast.rows != 1 || ArraySize(forecast.news_multiple) == 0)
         return;
      int count = ArraySize(forecast.news);
      for(int i = 0; i < count; i++)
         forecast.news[i].name = NameOf(forecast.news_next_kind[i]);
      long until = (count == BARCAST_NEXT_EVENTS ? (long)forecast.news[count - 1].time : opening + BARCAST_WEEK);
      forecast.news_until = (datetime)MathMin(until, calendar_ends);
     }
  };

// The events of all currencies, from the terminal or from a file.
class CBarcastCalendar
  {
public:
   CBarcastEvents events;
   long from, to;  // the times between which it holds every event
   string origin;  // how a message begins that speaks of it
   string trouble; // why it could not be read, or ""
   int edition;    // grows with each change

   CBarcastCalendar() : from(0), to(0), origin(""), trouble(""), edition(0) {}

   bool Covers(const long time) const { return time >= from && time < to; }

protected:
   void Empty()
     {
      events.Resize(0);
      from = to = 0;
      edition++;
     }
  };
