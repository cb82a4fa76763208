// The broker's day, and how much of it is left by the hours that a symbol has lately kept.
#include "../Times.mqh"

#define BARCAST_DAYS_COMPARED 5

// The bars from the one that opens at time to the day's end: as many as the same weekday had in two of the last five
// weeks. The server times its steps by the same rule, and one holiday changes nothing. Times before the index oldest
// are not read. With under two weeks of them, the last five days are compared.
int BarcastBarsLeftInDay(const datetime &times[], const int oldest, const datetime time)
  {
   long start = (long)time;
   long end = (long)BarcastStartOf(time, BARCAST_DAY) + BARCAST_DAY;
   long known = (long)times[oldest];
   long stride = (start - known >= 2 * BARCAST_WEEK ? BARCAST_WEEK : BARCAST_DAY);
   int most = 0, second = 0;
   for(long back = stride; back <= BARCAST_DAYS_COMPARED * stride && start - back >= known; back += stride)
     {
      int count = BarcastCountBefore(times, end - back) - BarcastCountBefore(times, start - back);
      second = MathMax(second, MathMin(most, count));
      most = MathMax(most, count);
     }
   return second > 0 ? second : MathMax(most, 1);
  }
