// Where the program runs, and how it may wait there.

// How long a file may stay locked before that counts as a failure. A virus scanner holds each new file for a moment.
#define BARCAST_FILE_PATIENCE_MS 2000
#define BARCAST_FILE_PAUSE_MS 10
// Ends a wait even if the clock should stand still, which nothing rules out for the tester.
#define BARCAST_SPINS_PER_INSTANT 2000000

// Milliseconds on the real clock. The tester simulates every Time function.
ulong BarcastClock() { return GetMicrosecondCount() / 1000; }

bool BarcastInTester() { return MQLInfoInteger(MQL_TESTER) != 0; }
bool BarcastInIndicator() { return MQLInfoInteger(MQL_PROGRAM_TYPE) == PROGRAM_INDICATOR; }

// Sleep is banned in an indicator, and would play ticks in the tester.
bool BarcastMaySleep() { return !BarcastInTester() && !BarcastInIndicator(); }

// Paces the attempts at a file operation that Windows has refused.
class CBarcastFileRetry
  {
private:
   int m_pauses;

public:
   CBarcastFileRetry() : m_pauses(0) {}

   // Pauses before the next attempt. False once it is time to give up.
   bool Again()
     {
      m_pauses++;
      if(m_pauses * BARCAST_FILE_PAUSE_MS > BARCAST_FILE_PATIENCE_MS || IsStopped())
         return false;
      ulong end = BarcastClock() + BARCAST_FILE_PAUSE_MS;
      if(BarcastMaySleep())
         Sleep(BARCAST_FILE_PAUSE_MS);
      int spins = 0;
      while(spins < BARCAST_SPINS_PER_INSTANT && BarcastClock() < end)
         spins++;
      return true;
     }
  };
