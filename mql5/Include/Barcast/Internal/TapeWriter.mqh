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

   bool Holds(const int rows) const { return rows * BarcastTapeRowBytes(m_plan) < BARCAST_TAPE_MOST_BYTES - 1048576; }

   // The run's rows are those of the newest bars.
   void Record(const SBarcastBars &bars, const SBarcastForecast &run)
     {
      CBarcastBytes header;
      header.AddText(BarcastTapeHeader(m_plan, run.rows));
      m_file.Clear();
      m_file.AddText("BCTP");
      m_file.AddLittleEndian(BARCAST_TAPE_VERSION, 4);
      m_file.AddLittleEndian(header.size, 4);
      m_file.Add(header.data, 0, header.size);
      int from = bars.Size() - run.rows;
      int prices = (m_plan.has_price ? run.horizon : 0);
      int variances = (m_plan.has_volatility ? run.horizon : 0);
      for(int row = 0; row < run.rows; row++)
        {
         int at = row * run.horizon;
         m_file.AddTimes(bars.times, from + row, 1);
         m_file.AddDoubles(bars.closes, from + row - 1, 1);
         m_file.AddDoubles(run.mean, at, prices);
         m_file.AddDoubles(run.rounded, at, prices);
         m_file.AddDoubles(run.lower, at, prices);
         m_file.AddDoubles(run.upper, at, prices);
         m_file.AddDoubles(run.variance, at, variances);
         m_file.AddDoubles(run.price_std_dev, at, variances);
        }
      m_file.AddLittleEndian(BarcastCrc32(m_file.data, m_file.size), 4);
     }

   // place is FILE_COMMON or 0.
   bool Save(const string name, const int place, SBarcastFault &fault) const
     {
      return m_file.Replace(name, place) ||
             fault.Set(BARCAST_ERROR_FILE, "Cannot write the tape " + name +
                                              ". Check its name, the folder's permissions and the free space");
     }
  };
