// What the reader and the writer of protocol/tape.md share.
#include "News/Events.mqh"
#include "ResultArrays.mqh"

#define BARCAST_TAPE_NEWEST_VERSION 2
#define BARCAST_TAPE_PREAMBLE 12
// A row's time and previous close.
#define BARCAST_TAPE_ROW_START 16
#define BARCAST_TAPE_MOST_BYTES 1073741824

// The oldest version that holds this plan's arrays, so that as many programs as possible can read the tape.
int BarcastOldestTapeVersion(const CBarcastPlan &plan)
  {
   return ArraySize(plan.reach) > 0 || plan.has_news ? BARCAST_TAPE_NEWEST_VERSION : 1;
  }

// The fields that every version's header has.
void BarcastTapeHeader(const CBarcastPlan &plan, const int rows, CBarcastJsonWriter &json)
  {
   json.AddText("symbol", plan.SymbolName());
   json.AddInteger("periodSeconds", PeriodSeconds(plan.Timeframe()));
   json.AddInteger("rows", rows);
   plan.Write(json);
  }

// The members of the header's news that a tape and a program must agree on.
void BarcastTapeNews(const CBarcastPlan &plan, CBarcastJsonWriter &json)
  {
   if(!plan.has_news)
      return;
   json.AddText("currencies", BarcastCurrenciesOf(plan.SymbolName(), plan.news));
   json.AddInteger("importance", BarcastImportanceOf(plan.news));
  }

// Two spellings of one double may parse a few last bits apart.
bool BarcastSameDouble(const double one, const double other)
  {
   return MathAbs(one - other) <= 4 * DBL_EPSILON * MathAbs(other);
  }

// The CRC-32 of zip files, over the first count bytes.
uint BarcastCrc32(const uchar &data[], const int count)
  {
   uint table[256] = {0};
   for(int entry = 0; entry < 256; entry++)
     {
      uint value = (uint)entry;
      for(int bit = 0; bit < 8; bit++)
         value = ((value & 1) != 0 ? (value >> 1) ^ 0xEDB88320 : value >> 1);
      table[entry] = value;
     }
   uint crc = 0xFFFFFFFF;
   for(int i = 0; i < count; i++)
      crc = table[(int)((crc ^ data[i]) & 0xFF)] ^ (crc >> 8);
   return ~crc;
  }
