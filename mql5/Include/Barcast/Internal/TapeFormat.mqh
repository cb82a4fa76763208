// What the reader and the writer of protocol/tape.md share.
#include "Bytes.mqh"
#include "ResultArrays.mqh"

#define BARCAST_TAPE_VERSION 1
// Version 1 holds the first of the result arrays, and can gain none.
#define BARCAST_TAPE_COLUMNS 6
#define BARCAST_TAPE_PREAMBLE 12
#define BARCAST_TAPE_MOST_BYTES 1073741824

string BarcastTapeHeader(const CBarcastPlan &plan, const int rows)
  {
   CBarcastJsonWriter json;
   json.AddText("symbol", plan.SymbolName());
   json.AddInteger("periodSeconds", PeriodSeconds(plan.Timeframe()));
   json.AddInteger("rows", rows);
   plan.Write(json);
   return json.Json();
  }

long BarcastTapeRowBytes(const CBarcastPlan &plan)
  {
   CBarcastResultArrays columns;
   columns.Expect(plan, true);
   long bytes = 16;
   for(int i = 0; i < BARCAST_TAPE_COLUMNS; i++)
      bytes += 8 * (long)plan.horizon * columns.list[i].per_step;
   return bytes;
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
