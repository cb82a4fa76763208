// When an indicator works between ticks, and when it tries again after a failure.
#include "../../Client.mqh"

#define BARCAST_INDICATOR_TIMER_MS 50
#define BARCAST_INDICATOR_RETRY_MS 1000

class CBarcastPace
  {
private:
   ulong m_retry_at;

public:
   CBarcastPace() : m_retry_at(0) {}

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
   void BeginTick() const { ExtBarcastLiveCalendar.in_tick = true; }

   void BeginTimer() const
     {
      ExtBarcastLiveCalendar.in_tick = false;
      ExtBarcastLiveCalendar.Work();
     }

   // The terminal redraws by itself only after a tick.
   void Redraw() const
     {
      if(!BarcastInTester())
         ChartRedraw();
     }
  };
