// Writes a walk-forward run as a tape.
#include "../Results.mqh"
#include "Fault.mqh"
#include "TapeFormat.mqh"

class CBarcastTapeWriter
  {
private:
   CBarcastPlan m_plan;
   CBarcastBytes m_file;

public:
   CBarcastTapeWriter(const SBarcastSettings &settings) { m_plan.Set(settings); }

   bool Holds(const int rows) const
     {
      CBarcastResultArrays columns;
      columns.Expect(m_plan, true);
      long row_bytes = BARCAST_TAPE_ROW_START;
      for(int i = 0; i < ArraySize(columns.list); i++)
         row_bytes += 8 * (long)m_plan.horizon * columns.list[i].per_step;
      return rows * row_bytes < BARCAST_TAPE_MOST_BYTES - 1048576;
     }

   // The run's rows are those of the newest bars. It is left as it was.
   void Record(const SBarcastBars &bars, SBarcastForecast &run)
     {
      CBarcastResultArrays columns;
      columns.Expect(m_plan, true);
      int version = BarcastOldestTapeVersion(m_plan);
      CBarcastJsonWriter json;
      BarcastTapeHeader(m_plan, run.rows, json);
      if(version > 1)
         json.AddJson("columns", Names(columns));
      CBarcastBytes header;
      header.AddText(json.Json());
      m_file.Clear();
      m_file.AddText("BCTP");
      m_file.AddLittleEndian(version, 4);
      m_file.AddLittleEndian(header.size, 4);
      m_file.Add(header.data, 0, header.size);
      int from = bars.Size() - run.rows;
      columns.Exchange(run);
      for(int row = 0; row < run.rows; row++)
        {
         m_file.AddTimes(bars.times, from + row, 1);
         m_file.AddDoubles(bars.closes, from + row - 1, 1);
         for(int i = 0; i < ArraySize(columns.list); i++)
           {
            int count = run.horizon * columns.list[i].per_step;
            m_file.AddDoubles(columns.list[i].values, row * count, count);
           }
        }
      columns.Exchange(run);
      m_file.AddLittleEndian(BarcastCrc32(m_file.data, m_file.size), 4);
     }

   // place is FILE_COMMON or 0.
   bool Save(const string name, const int place, SBarcastFault &fault) const
     {
      return m_file.Replace(name, place) ||
             fault.Set(BARCAST_ERROR_FILE, "Cannot write the tape " + name +
                                              ". Check its name, the folder's permissions and the free space");
     }

private:
   string Names(const CBarcastResultArrays &columns) const
     {
      string names = "";
      for(int i = 0; i < ArraySize(columns.list); i++)
        {
         if(columns.list[i].per_step == 0)
            continue;
         CBarcastJsonWriter column;
         column.AddText("name", columns.list[i].path);
         column.AddInteger("values", (long)m_plan.horizon * columns.list[i].per_step);
         StringAdd(names, (names == "" ? "" : ",") + column.Json());
        }
      return "[" + names + "]";
     }
  };
