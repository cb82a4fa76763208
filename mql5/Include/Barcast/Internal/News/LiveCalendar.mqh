// The terminal's calendar, read once for the whole program, and from then on each hour for the newest weeks alone.
#include "BrokerClock.mqh"
#include "Kinds.mqh"

// Further ahead the calendar lists only some releases.
#define BARCAST_CALENDAR_WEEKS_AHEAD 4
#define BARCAST_CALENDAR_REFRESH_MS 3600000
// The first call may time out while the terminal fetches its calendar. For so long a forecast waits for other tries.
#define BARCAST_CALENDAR_PATIENCE_MS 5000
#define BARCAST_CALENDAR_FIRST_REST_MS 250
// After that, an indicator spends at most 1% of its symbol's time on a calendar that does not answer.
#define BARCAST_CALENDAR_COST_FACTOR 100
// An event's time and the index of its kind are sorted as one number.
#define BARCAST_MOST_KINDS 16777216

class CBarcastLiveCalendar : public CBarcastCalendar
  {
private:
   ENUM_BARCAST_SUMMER m_asked_rule, m_read_rule;
   int m_importance;
   long m_wanted_from; // LONG_MAX while nothing is wanted
   long m_winter_offset;
   bool m_read_offline;
   bool m_whole; // whether all that is wanted has been read
   int m_failures;
   ulong m_patience_ends, m_due, m_rest_ms;

public:
   CBarcastBrokerClock clock;
   bool left_to_timer; // during the tick of an indicator whose timer reads the calendar

   CBarcastLiveCalendar()
      : m_asked_rule(BARCAST_SUMMER_AUTO), m_read_rule(BARCAST_SUMMER_AUTO), m_importance(3), m_wanted_from(LONG_MAX),
        m_winter_offset(0), m_read_offline(false), m_whole(true), m_failures(0), m_patience_ends(0), m_due(0),
        m_rest_ms(0), left_to_timer(false)
     {
      origin = "The terminal's calendar";
     }

   // False while it is worth waiting for these events.
   bool Want(const ENUM_BARCAST_SUMMER rule, const int importance, const long oldest)
     {
      if(rule != m_asked_rule || importance < m_importance || oldest < m_wanted_from || (m_whole && IsOutdated()))
        {
         if(m_whole)
           {
            m_whole = false;
            m_failures = 0;
            m_due = m_rest_ms = 0;
            m_patience_ends = BarcastClock() + BARCAST_CALENDAR_PATIENCE_MS;
           }
         // Older events only add to what has been read. With these changes it would mislead.
         if(rule != m_asked_rule || importance < m_importance)
            Empty();
         m_asked_rule = rule;
         m_importance = MathMin(m_importance, importance);
         m_wanted_from = MathMin(m_wanted_from, oldest);
        }
      Work();
      return !IsPatient();
     }

   // Reads the calendar if that is due.
   void Work()
     {
      ulong start = BarcastClock();
      if(m_wanted_from == LONG_MAX || start < m_due || left_to_timer)
         return;
      if(!clock.Learn(m_asked_rule) && start < m_patience_ends)
         m_due = start + BARCAST_CALENDAR_FIRST_REST_MS;
      else if(Read())
        {
         trouble = "";
         m_whole = true;
         m_rest_ms = 0;
         m_due = BarcastClock() + BARCAST_CALENDAR_REFRESH_MS;
        }
      else
         Rest(BarcastClock() - start);
     }

private:
   bool IsPatient() const { return !m_whole && (m_failures < 2 || BarcastClock() < m_patience_ends); }

   // Another offset means another broker, or a reading between the broker's change of the clock and the law's.
   // A terminal may start its programs before it connects, with the calendar that it had when it was closed.
   bool IsOutdated() const
     {
      return m_winter_offset != CBarcastBrokerClock::WinterOffset(m_read_rule) ||
             (m_read_offline && TerminalInfoInteger(TERMINAL_CONNECTED) != 0);
     }

   void Rest(const ulong cost_ms)
     {
      m_failures++;
      m_rest_ms = MathMax(2 * m_rest_ms, (ulong)BARCAST_CALENDAR_FIRST_REST_MS);
      if(BarcastInIndicator() && !IsPatient())
         m_rest_ms = MathMax(m_rest_ms, BARCAST_CALENDAR_COST_FACTOR * cost_ms);
      m_rest_ms = MathMin(m_rest_ms, (ulong)BARCAST_CALENDAR_REFRESH_MS);
      m_due = BarcastClock() + m_rest_ms;
     }

   // A failure leaves what was read before.
   bool Read()
     {
      long now = (long)TimeTradeServer();
      bool anew = (!m_whole || clock.rule != m_read_rule || IsOutdated());
      long first = (anew ? m_wanted_from : MathMin(now, to) - BARCAST_WEEK);
      long end = now + BARCAST_CALENDAR_WEEKS_AHEAD * BARCAST_WEEK;
      MqlCalendarValue values[];
      CBarcastKinds kinds;
      ResetLastError();
      int count =
         CalendarValueHistory(values, (datetime)MathMax(first - BARCAST_HOUR, (long)1), (datetime)(end + BARCAST_HOUR));
      if(count <= 0 || !kinds.Describe(values, count, m_importance))
        {
         trouble = StringFormat("gives no events (error %d). Open the Toolbox's Calendar tab to see whether the " +
                                   "broker has one",
                                ::GetLastError());
         return false;
        }
      long keys[];
      long oldest = end, newest = first;
      ArrayResize(keys, count);
      long offset = CBarcastBrokerClock::Offset(), winter = CBarcastBrokerClock::WinterOffset(clock.rule);
      int kept = 0;
      for(int i = 0; i < count; i++)
        {
         long gmt = (long)values[i].time - offset;
         oldest = MathMin(oldest, gmt);
         newest = MathMax(newest, gmt);
         int kind = ArrayBsearch(kinds.ids, (long)values[i].event_id);
         long time = (kinds.groups[kind] < 0 ? end : gmt + winter + BarcastSummerShift(clock.rule, gmt));
         if(time >= first && time < end)
            keys[kept++] = time * BARCAST_MOST_KINDS + kind;
        }
      ArrayResize(keys, kept);
      Replace(anew ? 0 : first, keys, kinds);
      // A calendar has releases in every week, so a longer silence lies beyond its ends.
      to = MathMin(end, newest + BARCAST_WEEK);
      if(anew)
        {
         from = MathMax(first, oldest - BARCAST_WEEK);
         m_read_rule = clock.rule;
         m_winter_offset = winter;
         m_read_offline = (TerminalInfoInteger(TERMINAL_CONNECTED) == 0);
        }
      return true;
     }

   // Puts these events in place of those from this time on.
   void Replace(const long first, long &keys[], const CBarcastKinds &kinds)
     {
      ArraySort(keys);
      events.Resize(BarcastCountBefore(events.times, first));
      for(int i = 0; i < ArraySize(keys); i++)
        {
         int kind = (int)(keys[i] % BARCAST_MOST_KINDS);
         events.Add(keys[i] / BARCAST_MOST_KINDS, kinds.ids[kind], kinds.groups[kind], kinds.names[kind]);
        }
      edition++;
     }
  };

CBarcastLiveCalendar ExtBarcastLiveCalendar;
