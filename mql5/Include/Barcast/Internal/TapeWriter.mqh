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
      columns.Expect(m_plan, true, m_plan.has_news);
      long row_bytes = BARCAST_TAPE_ROW_START;
      for(int i = 0; i < ArraySize(columns.list); i++)
         row_bytes += 8 * columns.list[i].per_row;
      return rows * row_bytes < BARCAST_TAPE_MOST_BYTES - 1048576;
     }

   // For an edited MakeTape of release 1.0.0, which an upgrade keeps.
   void Record(const SBarcastBars &bars, SBarcastForecast &run)
     {
      CBarcastEvents none;
      Record(bars, none, run);
     }

   // The run's rows are those of the newest bars. It is left as it was.
   void Record(const SBarcastBars &bars, const CBarcastEvents &events, SBarcastForecast &run)
     {
      CBarcastResultArrays columns;
      columns.Expect(m_plan, true, m_plan.has_news);
      int version = BarcastOldestTapeVersion(m_plan);
      CBarcastJsonWriter json;
      BarcastTapeHeader(m_plan, run.rows, json);
      if(m_plan.has_news)
         json.AddJson("news", News(events, (long)bars.times[bars.Size() - 1], run));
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
            int count = (int)columns.list[i].per_row;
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
   string News(const CBarcastEvents &events, const long last, const SBarcastForecast &run) const
     {
      double kinds[];
      for(int i = 0; i < ArraySize(run.news_next_kind); i++)
         if(run.news_next_time[i] > 0)
           {
            ArrayResize(kinds, ArraySize(kinds) + 1, ArraySize(run.news_next_kind));
            kinds[ArraySize(kinds) - 1] = run.news_next_kind[i];
           }
      ArraySort(kinds);
      string numbers = "", names = "";
      for(int i = 0; i < ArraySize(kinds); i++)
         if(i == 0 || kinds[i] != kinds[i - 1])
           {
            StringAdd(numbers, (i > 0 ? "," : "") + IntegerToString((long)kinds[i]));
            StringAdd(names, (i > 0 ? "," : "") + CBarcastJsonWriter::Quoted(events.NameOf(kinds[i])));
           }
      CBarcastJsonWriter json;
      BarcastTapeNews(m_plan, json);
      json.AddInteger("events",
                      BarcastCountBefore(events.times, last + 1) - BarcastCountBefore(events.times, (long)run.time));
      json.AddJson("kinds", "[" + numbers + "]");
      json.AddJson("names", "[" + names + "]");
      return json.Json();
     }

   string Names(const CBarcastResultArrays &columns) const
     {
      string names = "";
      for(int i = 0; i < ArraySize(columns.list); i++)
        {
         if(columns.list[i].per_row == 0)
            continue;
         CBarcastJsonWriter column;
         column.AddText("name", columns.list[i].path);
         column.AddInteger("values", columns.list[i].per_row);
         StringAdd(names, (names == "" ? "" : ",") + column.Json());
        }
      return "[" + names + "]";
     }
  };
