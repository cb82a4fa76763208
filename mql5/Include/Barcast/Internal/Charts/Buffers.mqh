// An indicator's buffers. Each plot has one, and the last two hold the error and the progress.

#define BARCAST_MOST_BUFFERS 8
// The server refuses more, and the terminal should not see an absurd shift in the meantime.
#define BARCAST_MOST_BARS_AHEAD 5000

class CBarcastBuffer
  {
public:
   double values[];
  };

class CBarcastBuffers
  {
private:
   CBarcastBuffer m_buffers[BARCAST_MOST_BUFFERS];
   int m_count;
   int m_first_ahead, m_end_ahead; // the buffers that are shifted into the future

public:
   CBarcastBuffers() : m_count(0), m_first_ahead(0), m_end_ahead(0) {}

   void Bind(const int buffers, const int plots, const int first_ahead, const int end_ahead)
     {
      m_count = buffers;
      m_first_ahead = first_ahead;
      m_end_ahead = end_ahead;
      for(int i = 0; i < buffers; i++)
         SetIndexBuffer(i, m_buffers[i].values, i < plots ? INDICATOR_DATA : INDICATOR_CALCULATIONS);
      for(int i = 0; i < plots; i++)
         PlotIndexSetDouble(i, PLOT_EMPTY_VALUE, EMPTY_VALUE);
     }

   void ShiftAhead(const int horizon)
     {
      for(int i = m_first_ahead; i < m_end_ahead; i++)
         PlotIndexSetInteger(i, PLOT_SHIFT, MathMax(MathMin(horizon, BARCAST_MOST_BARS_AHEAD), 1) - 1);
     }

   bool DrawsAhead() const { return m_first_ahead < m_end_ahead; }
   int Size() const { return ArraySize(m_buffers[0].values); }
   double Get(const int buffer, const int at) const { return m_buffers[buffer].values[at]; }
   void Put(const int buffer, const int at, const double value) { m_buffers[buffer].values[at] = value; }

   void PutStatus(const int bar, const double error, const double progress)
     {
      Put(m_count - 2, bar, error);
      Put(m_count - 1, bar, progress);
     }

   // Empties the bars after the known ones, and what was drawn ahead of those or said of the last of them.
   void Extend(const int known, const int total, const int horizon)
     {
      for(int i = 0; i < m_count; i++)
        {
         int stale = (i >= m_first_ahead && i < m_end_ahead ? MathMax(horizon, 1) : i >= m_count - 2 ? 1 : 0);
         for(int at = MathMax(known - stale, 0); at < total; at++)
            Put(i, at, EMPTY_VALUE);
        }
     }
  };
