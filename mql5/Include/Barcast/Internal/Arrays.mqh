// Arrays that the caller may have flagged as series.

template <typename T>
void BarcastResize(T &values[], const int count)
  {
   ArraySetAsSeries(values, false);
   ArrayResize(values, count);
  }

// Copies count values, oldest first. start counts from the oldest, also in an array flagged as a series.
template <typename T>
void BarcastCopyOldestFirst(T &target[], const T &source[], const int start, const int count)
  {
   int size = ArraySize(source);
   int first = MathMin(MathMax(start, 0), size);
   int taken = (count < 0 ? size - first : MathMin(count, size - first));
   BarcastResize(target, taken);
   if(ArrayGetAsSeries(source))
     {
      for(int i = 0; i < taken; i++)
         target[i] = source[size - 1 - first - i];
     }
   else if(taken > 0)
      ArrayCopy(target, source, 0, first, taken);
  }
