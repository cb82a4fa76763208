// Which past bars still lack their forecast. They are asked for in runs, newest first, since those are on the screen.

#define BARCAST_FIRST_RUN_BARS 24
#define BARCAST_LONGEST_RUN_BARS 2040

class CBarcastBackfill
  {
private:
   uchar m_settled[]; // by the chart's index: whether the bar has had its answer, or its final refusal
   int m_oldest, m_current;
   int m_left;
   int m_run_bars;

public:
   int from, end; // the run that Cut chose

   CBarcastBackfill() { Clear(); }

   void Clear()
     {
      ArrayResize(m_settled, 0);
      m_oldest = m_current = m_left = from = end = 0;
      m_run_bars = BARCAST_FIRST_RUN_BARS;
     }

   // From now on the bars from oldest up to the forming one are wanted.
   void Want(const int oldest, const int current)
     {
      int known = ArraySize(m_settled);
      ArrayResize(m_settled, current + 1, 1000);
      for(int bar = known; bar <= current; bar++)
         m_settled[bar] = 0;
      m_oldest = MathMin(oldest, current);
      m_current = current;
      m_left = 0;
      for(int bar = m_oldest; bar < m_current; bar++)
         m_left += 1 - m_settled[bar];
     }

   bool IsComplete() const { return m_left == 0; }

   // The finished share, given that of the run in flight.
   double Progress(const double of_run) const
     {
      return m_left == 0 ? 1 : MathMin(1 - (m_left - of_run * (end - from)) / (m_current - m_oldest), 0.99);
     }

   // Call this only while something is left.
   void Cut()
     {
      end = m_current;
      while(m_settled[end - 1] != 0)
         end--;
      from = end - 1;
      while(from > m_oldest && end - from < m_run_bars && m_settled[from - 1] == 0)
         from--;
     }

   void Settle(const int first, const int after_last)
     {
      for(int bar = first; bar < after_last; bar++)
        {
         if(m_settled[bar] == 0 && bar >= m_oldest && bar < m_current)
            m_left--;
         m_settled[bar] = 1;
        }
     }

   void Answered()
     {
      Settle(from, end);
      m_run_bars = MathMin(4 * m_run_bars, BARCAST_LONGEST_RUN_BARS);
     }

   // One bar's refusal fails its whole run, so runs are halved until that bar is found. True when it is.
   bool Refused(const bool older_bars_too)
     {
      m_run_bars = MathMax((end - from) / 2, 1);
      if(end - from > 1)
         return false;
      Settle(older_bars_too ? MathMin(m_oldest, from) : from, end);
      return true;
     }
  };
