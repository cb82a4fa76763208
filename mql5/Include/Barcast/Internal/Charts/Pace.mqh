// When an indicator works between ticks, and when it tries again after a failure.
#include "../../Client.mqh"

#define BARCAST_INDICATOR_TIMER_MS 50
#define BARCAST_INDICATOR_RETRY_MS 1000
// After so many ticks without one timer event, an indicator counts as having no timer.
#define BARCAST_TICKS_BEFORE_TIMER 5

class CBarcastPace
  {
private:
   ulong m_retry_at;
   bool m_has_timer;
   long m_ticks;

public:
   CBarcastPace() : m_retry_at(0), m_has_timer(false), m_ticks(0) {}

   bool IsDue() const { return BarcastClock() >= m_retry_at; }
   void Resume() { m_retry_at = 0; }

   void PauseAfter(const CBarcast &client, const SBarcastFault &fault)
     {
      // The tester has waited already, so it tries again only with the next bar.
      if(!client.IsPending() && !fault.IsFinal())
         m_retry_at = (BarcastInTester() ? ULONG_MAX : BarcastClock() + BARCAST_INDICATOR_RETRY_MS);
     }

   void StartTimer() const
     {
      if(!BarcastInTester())
         EventSetMillisecondTimer(BARCAST_INDICATOR_TIMER_MS);
     }

   // A chart's ticks never wait for the terminal's calendar: its timer reads it.
   // An indicator that iCustom has made has no timer, even after ChartIndicatorAdd has put it on a chart.
   void BeginTick()
     {
      m_ticks++;
      ExtBarcastLiveCalendar.left_to_timer =
         (m_has_timer || (m_ticks <= BARCAST_TICKS_BEFORE_TIMER && ChartWindowFind() >= 0));
     }

   void BeginTimer()
     {
      m_has_timer = true;
      ExtBarcastLiveCalendar.left_to_timer = false;
      ExtBarcastLiveCalendar.Work();
     }

   // The terminal redraws by itself only after a tick.
   void Redraw() const
     {
      if(!BarcastInTester())
         ChartRedraw();
     }
  };
