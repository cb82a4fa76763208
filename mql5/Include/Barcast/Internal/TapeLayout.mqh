// Where a tape's rows hold the arrays that a program wants. Other columns, and other levels of reach, are passed over.
#include "JsonReader.mqh"
#include "TapeFormat.mqh"

class CBarcastTapeLayout
  {
private:
   int m_offsets[]; // of each result array, in bytes from the row's start
   int m_levels[];  // the place of each wanted probability among the tape's
   int m_tape_levels;

public:
   long row_bytes;

   CBarcastTapeLayout() : m_tape_levels(0), row_bytes(0) {}

   // Comes first. False if the tape lacks one of the plan's probabilities.
   bool FindLevels(const CBarcastJsonReader &header, const CBarcastPlan &plan)
     {
      int list = header.Member(0, "reach");
      m_tape_levels = header.Count(list);
      ArrayResize(m_levels, ArraySize(plan.reach));
      for(int k = 0; k < ArraySize(m_levels); k++)
        {
         m_levels[k] = 0;
         int level = header.First(list);
         for(; level >= 0 && !BarcastSameDouble(header.RoughNumber(level), plan.reach[k]); level = header.Next(level))
            m_levels[k]++;
         if(level < 0)
            return false;
        }
      return true;
     }

   // False if a wanted column is missing, or has the wrong size.
   bool FindColumns(const CBarcastJsonReader &header, const long version, const CBarcastPlan &plan)
     {
      CBarcastResultArrays wanted;
      wanted.Expect(plan, true, plan.has_news);
      ArrayResize(m_offsets, ArraySize(wanted.list));
      row_bytes = BARCAST_TAPE_ROW_START;
      // Version 1 names no columns: it holds what its settings ask for, in the order of the list.
      for(int i = 0; i < ArraySize(wanted.list); i++)
        {
         m_offsets[i] = -1;
         if(version == 1 && !AddColumn(wanted, plan, wanted.list[i].path, Values(wanted.list[i], plan)))
            return false;
        }
      for(int column = header.First(header.Member(0, "columns")); version > 1 && column >= 0;
          column = header.Next(column))
        {
         string values = header.Source(header.Member(column, "values"));
         if(IntegerToString(StringToInteger(values)) != values ||
            !AddColumn(wanted, plan, header.Text(header.Member(column, "name")), StringToInteger(values)))
            return false;
        }
      for(int i = 0; i < ArraySize(wanted.list); i++)
         if(wanted.list[i].per_row > 0 && m_offsets[i] < 0)
            return false;
      return true;
     }

   // Takes the arrays from the row that starts at this byte. False if a value is not finite.
   bool Read(const CBarcastBytes &file, const int row, const CBarcastPlan &plan, CBarcastResultArrays &arrays) const
     {
      arrays.Expect(plan, true, plan.has_news);
      for(int i = 0; i < ArraySize(arrays.list); i++)
        {
         if(arrays.list[i].per_row == 0)
            continue;
         if(!file.Doubles(row + m_offsets[i], (int)Values(arrays.list[i], plan), arrays.list[i].values))
            return false;
         if(HoldsLevels(arrays.list[i]))
            KeepWantedLevels(plan.horizon, arrays.list[i].values);
        }
      return true;
     }

private:
   static bool HoldsLevels(const SBarcastResultArray &array)
     {
      return array.per_row > 0 && (array.path == "reach.high" || array.path == "reach.low");
     }

   // How many values a row of the tape must have for this array.
   long Values(const SBarcastResultArray &array, const CBarcastPlan &plan) const
     {
      return HoldsLevels(array) ? (long)plan.horizon * m_tape_levels : array.per_row;
     }

   bool AddColumn(const CBarcastResultArrays &wanted, const CBarcastPlan &plan, const string name, const long values)
     {
      if(values < 0 || values > (BARCAST_TAPE_MOST_BYTES - row_bytes) / 8)
         return false;
      for(int i = 0; i < ArraySize(wanted.list); i++)
         if(wanted.list[i].per_row > 0 && wanted.list[i].path == name)
           {
            if(m_offsets[i] >= 0 || values != Values(wanted.list[i], plan))
               return false;
            m_offsets[i] = (int)row_bytes;
           }
      row_bytes += 8 * values;
      return true;
     }

   void KeepWantedLevels(const int horizon, double &values[]) const
     {
      int count = ArraySize(m_levels);
      double kept[];
      ArrayResize(kept, horizon * count);
      for(int step = 0; step < horizon; step++)
         for(int k = 0; k < count; k++)
            kept[step * count + k] = values[step * m_tape_levels + m_levels[k]];
      ArraySwap(values, kept);
     }
  };
