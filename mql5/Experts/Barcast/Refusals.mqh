// Says whether, and when, to send an order again that the broker has refused.

// So many refusals are retried at the next quote. After them the pause doubles, up to the longest.
#define REFUSALS_WITHOUT_PAUSE 3
#define REFUSALS_LONGEST_PAUSE_SECONDS 60

class CRefusals
  {
private:
   int m_count;
   uint m_last_code;
   int m_pause;
   long m_due; // on the broker's clock, which the tester simulates

public:
   CRefusals() { Clear(); }

   void Clear()
     {
      m_count = 0;
      m_last_code = 0;
      m_pause = 0;
      m_due = 0;
     }

   // Whether nothing was dealt, for a reason that passes. After a time-out or a lost connection the order may have been
   // filled, and a second one would double the position.
   static bool WillPass(const uint code)
     {
      return code == TRADE_RETCODE_MARKET_CLOSED || code == TRADE_RETCODE_REQUOTE ||
             code == TRADE_RETCODE_PRICE_CHANGED || code == TRADE_RETCODE_PRICE_OFF ||
             code == TRADE_RETCODE_TOO_MANY_REQUESTS;
     }

   // True if the reason is another than last time.
   bool Note(const uint code)
     {
      m_count++;
      if(m_count > REFUSALS_WITHOUT_PAUSE)
         m_pause = MathMin(MathMax(2 * m_pause, 1), REFUSALS_LONGEST_PAUSE_SECONDS);
      // TimeCurrent stands still between ticks, and a test on open prices has only one in a bar.
      m_due = (long)TimeTradeServer() + m_pause;
      bool other = (code != m_last_code);
      m_last_code = code;
      return other;
     }

   bool IsRetryDue() const { return (long)TimeTradeServer() >= m_due; }
  };
