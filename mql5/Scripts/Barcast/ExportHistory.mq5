// Writes closed bars to a CSV file that the command line reads. The manual is docs/charts.md.
#property description "Writes closed bars to a CSV file in MQL5\\Files, for Barcast's command line."
#property version "1.00"
#property script_show_inputs

#include <Barcast/Internal/Charts/History.mqh>
#include <Barcast/Internal/Bytes.mqh>

input string InpFile = "";    // File (empty for SYMBOL_TIMEFRAME.csv)
input bool InpCommon = false; // Write to Common\Files

void OnStart()
  {
   SBarcastFault fault;
   if(!Export(fault))
      Alert("Barcast exported nothing: ", fault.message);
  }

bool Export(SBarcastFault &fault)
  {
   CBarcastHistory history;
   if(!history.Load(fault))
      return false;
   int count = history.bars.Size();
   MqlRates rates[];
   if(CopyRates(history.symbol, history.timeframe, history.bars.times[count - 1], count, rates) != count)
      return fault.Set(BARCAST_ERROR_HISTORY, "The history changed while it was read. Run the script again");
   int digits = (int)SymbolInfoInteger(history.symbol, SYMBOL_DIGITS);
   CBarcastBytes file;
   file.AddText("time,open,high,low,close,tick_volume,volume,spread\r\n");
   for(int i = 0; i < count; i++)
      file.AddText(Row(rates[i], digits));
   string name = (StringLen(InpFile) > 0 ? InpFile : Harmless(history.symbol) + "_" + history.TimeframeName() + ".csv");
   string path =
      (InpCommon ? TerminalInfoString(TERMINAL_COMMONDATA_PATH) : TerminalInfoString(TERMINAL_DATA_PATH) + "\\MQL5") +
      "\\Files\\" + name;
   if(!file.Replace(name, InpCommon ? FILE_COMMON : 0))
      return fault.Set(BARCAST_ERROR_FILE, "Cannot write " + path +
                                              ". Check the name and the free space, and close the file if it is open");
   Print("Barcast wrote ", history.Name(), ", ", history.Span(), ", to ", path);
   return true;
  }

string Row(const MqlRates &bar, const int digits)
  {
   string time = TimeToString(bar.time, TIME_DATE | TIME_SECONDS);
   StringReplace(time, ".", "-");
   return StringFormat("%s,%s,%s,%s,%s,%I64d,%I64d,%d\r\n", time, DoubleToString(bar.open, digits),
                       DoubleToString(bar.high, digits), DoubleToString(bar.low, digits),
                       DoubleToString(bar.close, digits), bar.tick_volume, bar.real_volume, bar.spread);
  }

// A symbol such as BTC/USD would name a folder.
string Harmless(const string symbol)
  {
   string name = symbol;
   for(int i = 0; i < StringLen(name); i++)
      if(StringFind("\\/:*?\"<>|", StringSubstr(name, i, 1)) >= 0)
         StringSetCharacter(name, i, '_');
   return name;
  }
