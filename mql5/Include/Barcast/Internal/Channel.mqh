// One request at a time to a server: picks the route, matches the reply, keeps the deadline, retries and backs off.
#include "Mailbox.mqh"
#include "Reply.mqh"
#include "Request.mqh"
#include "SocketStream.mqh"
#include "StreamTransport.mqh"
#include "Token.mqh"

#define BARCAST_FIRST_REST_MS 125
#define BARCAST_LONGEST_REST_MS 4000
// A program that polls only on rare ticks has not been waiting in between.
#define BARCAST_LONGEST_GAP_MS 1000
// On Windows the shortest Sleep lasts 15.6 ms, so an answer gets twice that long to come without one.
#define BARCAST_SLEEPLESS_MS 32
// From the mailbox the automatic route tries its socket again this often, but spends at most 1% of the time on that.
#define BARCAST_PROBE_EVERY_MS 10000
#define BARCAST_PROBE_COST_FACTOR 100

class CBarcastChannel
  {
private:
   CBarcastTransport *m_current;
   CBarcastTransport *m_spare; // the automatic route's other way, or NULL
   int m_timeout_ms;
   bool m_proven;  // whether the server has answered, and has not been given up since
   bool m_reused;  // whether the connection has served an earlier request
   bool m_patient; // whether this request sits out a restart
   bool m_probing; // whether the socket is on trial, while the mailbox is known to work
   ulong m_next_probe;
   bool m_sent, m_retrying, m_switched;
   ulong m_waited_ms, m_last_step;
   ulong m_rest_ms, m_rest_until;
   SBarcastFault m_fault;   // of the last attempt
   SBarcastFault m_earlier; // of the route that was tried first

public:
   CBarcastRequest request;
   CBarcastReply reply;

   CBarcastChannel() : m_current(NULL), m_spare(NULL), m_timeout_ms(0), m_patient(false), m_waited_ms(0), m_last_step(0)
     {
      Close();
     }
   ~CBarcastChannel() { Close(); }

   // Connects only when the first request comes.
   bool Open(const SBarcastConnection &connection, SBarcastFault &fault)
     {
      Close();
      string token;
      if(!Check(connection, fault) || !BarcastReadToken(connection, token, fault))
         return false;
      m_timeout_ms = connection.timeout_ms;
      request.SetDeadline(m_timeout_ms);
      ENUM_BARCAST_ROUTE route = (connection.route == BARCAST_ROUTE_AUTO ? BestRoute() : connection.route);
      if(route == BARCAST_ROUTE_SOCKET)
         m_current = new CBarcastStreamTransport(new CBarcastSocketStream(), route, connection, token);
      else if(route == BARCAST_ROUTE_WINSOCK)
         m_current = new CBarcastStreamTransport(ExtBarcastWinsock.Create(), route, connection, token);
      else
         m_current = new CBarcastMailbox();
      if(connection.route == BARCAST_ROUTE_AUTO && route != BARCAST_ROUTE_MAILBOX)
         m_spare = new CBarcastMailbox();
      return true;
     }

   void Close()
     {
      if(m_current != NULL)
         delete m_current;
      if(m_spare != NULL)
         delete m_spare;
      m_current = NULL;
      m_spare = NULL;
      m_proven = m_reused = m_sent = m_retrying = m_switched = m_probing = false;
      m_rest_ms = m_rest_until = m_next_probe = 0;
     }

   ENUM_BARCAST_ROUTE Route() const { return m_current == NULL ? BARCAST_ROUTE_AUTO : m_current.Route(); }

   // Whether a failure is too recent for another attempt.
   bool IsResting() const { return BarcastClock() < m_rest_until; }

   // Call this once request is built.
   void Begin(const bool patient)
     {
      Cancel();
      m_patient = patient;
      m_retrying = m_switched = false;
      m_waited_ms = 0;
      m_last_step = BarcastClock();
      // Simulated bars pass in no real time, and each of them needs its answer.
      if(BarcastInTester())
         m_rest_until = 0;
      // The user may have listed the address since.
      if(m_spare != NULL && Route() == BARCAST_ROUTE_MAILBOX && m_last_step >= m_next_probe)
        {
         Drop();
         Swap();
         m_probing = true;
        }
     }

   void Cancel()
     {
      if(m_sent)
         Drop();
     }

   // Never waits. While a request is being retried, fault says why.
   ENUM_BARCAST_STEP Step(SBarcastFault &fault, const bool may_idle = false)
     {
      ulong now = BarcastClock();
      m_waited_ms += MathMin(now - m_last_step, (ulong)BARCAST_LONGEST_GAP_MS);
      m_last_step = now;
      ENUM_BARCAST_STEP step = BARCAST_STEP_FAILED;
      if(m_sent || !IsResting())
        {
         do
            step = Attempt(may_idle);
         while(step == BARCAST_STEP_FAILED && TryAnotherWay());
         if(step == BARCAST_STEP_FAILED)
            Rest();
        }
      if(step == BARCAST_STEP_DONE)
        {
         fault.Clear();
         m_rest_ms = 0;
        }
      if(step != BARCAST_STEP_FAILED)
         return step;
      fault.Set(m_fault.code, m_fault.message);
      if(m_retrying && !IsOverdue())
         return BARCAST_STEP_PENDING;
      m_proven = m_proven && !m_fault.IsOutage();
      return BARCAST_STEP_FAILED;
     }

   // Steps until the request is done or has failed. Where it may not sleep, the loop spins.
   ENUM_BARCAST_STEP Await(SBarcastFault &fault)
     {
      bool may_sleep = BarcastMaySleep();
      for(int spins = 0; spins < BARCAST_SPINS_PER_INSTANT && !IsStopped(); spins++)
        {
         ulong before = m_last_step;
         ENUM_BARCAST_STEP step = Step(fault, true);
         if(step != BARCAST_STEP_PENDING)
            return step;
         if(m_last_step != before)
            spins = 0;
         if(may_sleep && m_waited_ms >= BARCAST_SLEEPLESS_MS)
            Sleep(1);
        }
      Cancel();
      if(IsStopped())
         fault.Set(BARCAST_ERROR_USAGE, "The program was stopped before the answer came");
      else
         BarcastTooSlow(fault);
      return BARCAST_STEP_FAILED;
     }

private:
   static ENUM_BARCAST_ROUTE BestRoute()
     {
      if(!BarcastInTester() && !BarcastInIndicator())
         return BARCAST_ROUTE_SOCKET;
      return ExtBarcastWinsock != NULL ? BARCAST_ROUTE_WINSOCK : BARCAST_ROUTE_MAILBOX;
     }

   static bool Check(const SBarcastConnection &connection, SBarcastFault &fault)
     {
      if(connection.route == BARCAST_ROUTE_WINSOCK && ExtBarcastWinsock == NULL)
         return fault.Set(BARCAST_ERROR_USAGE,
                          "The Winsock route is not built in. Add #include <Barcast/Winsock.mqh> and compile again");
      if(connection.port < 1 || connection.port > 65535)
         return fault.Set(BARCAST_ERROR_USAGE, "The port must lie between 1 and 65535");
      if(connection.timeout_ms < 1 || connection.timeout_ms > 600000)
         return fault.Set(BARCAST_ERROR_USAGE, "The time-out must lie between 1 and 600000 milliseconds");
      return true;
     }

   bool IsOverdue() const { return m_waited_ms >= (ulong)m_timeout_ms; }

   void Drop()
     {
      m_current.Reset();
      m_sent = m_reused = false;
     }

   ENUM_BARCAST_STEP Attempt(const bool may_idle)
     {
      if(!m_sent && !m_current.Send(request.message, m_fault))
         return BARCAST_STEP_FAILED;
      m_sent = true;
      ENUM_BARCAST_STEP step = m_current.Receive(reply.message, may_idle, m_fault);
      if(step == BARCAST_STEP_FAILED || (step == BARCAST_STEP_DONE && !reply.Parse(m_fault)))
         return BARCAST_STEP_FAILED;
      if(step == BARCAST_STEP_DONE && reply.Answers(request.Id()))
        {
         m_sent = m_probing = false;
         m_proven = m_reused = true;
         return reply.Succeeded(m_fault) ? BARCAST_STEP_DONE : BARCAST_STEP_FAILED;
        }
      if(!IsOverdue())
         return BARCAST_STEP_PENDING;
      m_current.ExplainSilence(m_fault);
      return BARCAST_STEP_FAILED;
     }

   // After a failed attempt: whether a new connection, or the other route, deserves one at once.
   bool TryAnotherWay()
     {
      // An idle connection dies unnoticed when the server restarts between two bars.
      bool went_stale = (m_reused && m_fault.code == BARCAST_ERROR_CONNECTION_LOST);
      if(m_sent || m_fault.IsOutage())
         Drop();
      if(went_stale)
         return true;
      bool unreachable = (m_fault.code == BARCAST_ERROR_NOT_RUNNING || m_fault.code == BARCAST_ERROR_NOT_ALLOWED);
      if(m_spare == NULL || !(unreachable || m_probing))
         return false;
      if(!m_switched)
        {
         m_switched = true;
         m_earlier.Set(m_fault.code, m_fault.message);
         Swap();
         PostponeProbe();
         return true;
        }
      // Both failed. The next attempt starts on the socket again, and the report with what went wrong there.
      if(m_current.Route() == BARCAST_ROUTE_MAILBOX)
        {
         m_fault.Set(m_earlier.code, m_earlier.message + "\n" + m_fault.message);
         Swap();
        }
      else
         m_fault.message += "\n" + m_earlier.message;
      return false;
     }

   void PostponeProbe()
     {
      ulong now = BarcastClock();
      ulong cost = m_waited_ms + now - m_last_step;
      m_next_probe = now + MathMax(BARCAST_PROBE_COST_FACTOR * cost, (ulong)BARCAST_PROBE_EVERY_MS);
      // A trial takes nothing from the mailbox's time-out.
      if(m_probing)
         m_waited_ms = 0;
      m_probing = false;
     }

   void Swap()
     {
      CBarcastTransport *other = m_spare;
      m_spare = m_current;
      m_current = other;
     }

   void Rest()
     {
      m_switched = false;
      bool may_pass = (m_fault.IsOutage() || m_fault.code == BARCAST_ERROR_FILE);
      m_retrying = (m_fault.code == BARCAST_ERROR_BUSY || (m_patient && m_proven && may_pass));
      if(m_fault.IsFinal())
         return;
      m_rest_ms = (m_rest_ms == 0 ? BARCAST_FIRST_REST_MS : MathMin(2 * m_rest_ms, (ulong)BARCAST_LONGEST_REST_MS));
      m_rest_until = BarcastClock() + m_rest_ms;
     }
  };
