// Arithmetic on the bars' clock.

#define BARCAST_HOUR 3600
#define BARCAST_DAY 86400
#define BARCAST_WEEK 604800

datetime BarcastStartOf(const datetime time, const int seconds)
  {
   return (datetime)((long)time - (long)time % seconds);
  }

// How many of these ascending times lie before this one.
int BarcastCountBefore(const datetime &times[], const long time)
  {
   int low = 0, high = ArraySize(times);
   while(low < high)
     {
      int middle = (low + high) / 2;
      if((long)times[middle] < time)
         low = middle + 1;
      else
         high = middle;
     }
   return low;
  }

// Weeks start on Sunday, and day 0 was a Thursday.
long BarcastWeekStart(const long time)
  {
   long day = time / BARCAST_DAY;
   return (day - (day + 4) % 7) * BARCAST_DAY;
  }
