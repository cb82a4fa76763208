// What the terminal's calendar says of each recurring release.
#include "Events.mqh"

class CBarcastKinds
  {
public:
   long ids[];    // ascending
   long groups[]; // -1 for a release that is not wanted
   string names[];

   // Looks up each kind among these values once. False if the calendar stops answering.
   bool Describe(const MqlCalendarValue &values[], const int count, const int least_importance)
     {
      ArrayResize(ids, count);
      for(int i = 0; i < count; i++)
         ids[i] = (long)values[i].event_id;
      ArraySort(ids);
      int distinct = 0;
      for(int i = 0; i < count; i++)
         if(i == 0 || ids[i] != ids[distinct - 1])
           {
            ids[distinct] = ids[i];
            distinct++;
           }
      ArrayResize(ids, distinct);
      ArrayResize(groups, distinct);
      ArrayResize(names, distinct);
      for(int at = 0; at < distinct; at++)
         if(!LookUp(at, least_importance) && ::GetLastError() != ERR_CALENDAR_NO_DATA)
            return false;
      return true;
     }

private:
   bool LookUp(const int at, const int least_importance)
     {
      groups[at] = -1;
      MqlCalendarEvent kind;
      if(!CalendarEventById((ulong)ids[at], kind))
         return false;
      int importance = ImportanceOf(kind.importance);
      if(importance < least_importance || kind.time_mode != CALENDAR_TIMEMODE_DATETIME ||
         kind.type == CALENDAR_TYPE_HOLIDAY)
         return true;
      MqlCalendarCountry country;
      if(!CalendarCountryById((long)kind.country_id, country))
         return false;
      if(BarcastCurrencyCode(country.currency) >= 0)
         groups[at] = BarcastGroupOf(country.currency, importance);
      string name = kind.name;
      StringReplace(name, "\r", " ");
      StringReplace(name, "\n", " ");
      names[at] = name;
      return true;
     }

   static int ImportanceOf(const ENUM_CALENDAR_EVENT_IMPORTANCE importance)
     {
      if(importance == CALENDAR_IMPORTANCE_HIGH)
         return 3;
      if(importance == CALENDAR_IMPORTANCE_MODERATE)
         return 2;
      return importance == CALENDAR_IMPORTANCE_LOW ? 1 : 0;
     }
  };
