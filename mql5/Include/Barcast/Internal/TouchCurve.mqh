// The chance that the price travels a distance to one side, and its inverse, through the levels of one step of reach.
// A distance is the logarithm of a ratio of prices. The levels may come in any order, and may be equal.
#include "../Results.mqh"

class CBarcastTouchCurve
  {
private:
   double m_chances[], m_distances[];

public:
   // scale stretches every distance.
   void Set(const SBarcastForecast &forecast, const bool upwards, const int step, const double scale)
     {
      int count = ArraySize(forecast.reach);
      ArrayResize(m_chances, count + 1);
      ArrayResize(m_distances, count + 1);
      // The present price is touched for certain.
      m_chances[0] = 1;
      m_distances[0] = 0;
      for(int k = 0; k < count; k++)
        {
         double level = (upwards ? forecast.reach_high[step * count + k] : forecast.reach_low[step * count + k]);
         m_chances[k + 1] = 1 - forecast.reach[k];
         m_distances[k + 1] = scale * MathAbs(MathLog(level / forecast.last_close));
        }
     }

   double Chance(const double distance) const
     {
      if(distance <= 0)
         return 1;
      int inner = 0, outer = -1;
      for(int k = 1; k < ArraySize(m_chances); k++)
        {
         if(m_distances[k] < distance && m_chances[k] < m_chances[inner])
            inner = k;
         if(m_distances[k] >= distance && (outer < 0 || m_chances[k] > m_chances[outer]))
            outer = k;
        }
      // Beyond the last level the tail is exponential.
      if(outer < 0)
         return m_distances[inner] > 0 ? MathExp(MathLog(m_chances[inner]) * distance / m_distances[inner]) : 0.0;
      double quantile = Interpolate(distance, m_distances[inner], m_distances[outer], Quantile(m_chances[inner]),
                                    Quantile(m_chances[outer]));
      return ChanceAt(quantile);
     }

   // The chance must lie between 0 and 1.
   double Distance(const double chance) const
     {
      int inner = 0, outer = -1;
      for(int k = 1; k < ArraySize(m_chances); k++)
        {
         if(m_chances[k] > chance && m_chances[k] < m_chances[inner])
            inner = k;
         if(m_chances[k] <= chance && (outer < 0 || m_chances[k] > m_chances[outer]))
            outer = k;
        }
      if(outer < 0)
         return Interpolate(-MathLog(chance), 0, -MathLog(m_chances[inner]), 0, m_distances[inner]);
      return Interpolate(Quantile(chance), Quantile(m_chances[inner]), Quantile(m_chances[outer]), m_distances[inner],
                         m_distances[outer]);
     }

private:
   // In proportion to the level that a Brownian motion touches with this chance: the reflection principle, with Polya's
   // (1949) approximation of the normal distribution, which has an exact inverse.
   static double Quantile(const double chance) { return MathSqrt(MathAbs(MathLog(chance * (2 - chance)))); }

   static double ChanceAt(const double quantile)
     {
      double tail = MathExp(-quantile * quantile);
      return tail / (1 + MathSqrt(1 - tail));
     }

   static double Interpolate(const double x, const double start, const double end, const double at_start,
                             const double at_end)
     {
      return end > start ? at_start + (at_end - at_start) * (x - start) / (end - start) : at_end;
     }
  };
