// Rings when a figure reaches a line. A figure that hovers there must not ring on and on, so the next ring needs a new
// day, or a fall to half of the line in between.

class CBarcastAlarm
  {
private:
   datetime m_rang_on; // the day of the last ring, or 0 when armed

public:
   CBarcastAlarm() : m_rang_on(0) {}

   // Any time that stays the same all day can name the day.
   bool Rings(const double figure, const double line, const datetime day)
     {
      if(figure <= line / 2)
         m_rang_on = 0;
      if(figure < line || day == m_rang_on)
         return false;
      m_rang_on = day;
      return true;
     }
  };
