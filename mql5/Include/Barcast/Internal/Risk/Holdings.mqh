// The open positions, netted by symbol.
#include "../../Settings.mqh"
#include "../Runtime.mqh"

// The volume of the selected position; negative for a sale.
double BarcastPositionLots()
  {
   double lots = PositionGetDouble(POSITION_VOLUME);
   return PositionGetInteger(POSITION_TYPE) == POSITION_TYPE_BUY ? lots : -lots;
  }

// Sums of volumes leave a residue that would keep a closed or locked position open.
double BarcastAddLots(const double lots, const double more) { return NormalizeDouble(lots + more, 8); }

bool BarcastIsOffline() { return !BarcastInTester() && TerminalInfoInteger(TERMINAL_CONNECTED) == 0; }

class CBarcastHoldings
  {
public:
   string symbols[];
   double lots[];
   int left_out; // positions with another magic number
   bool offline;

   CBarcastHoldings() : left_out(0), offline(false) {}

   void Read(const long magic)
     {
      ArrayResize(symbols, 0);
      ArrayResize(lots, 0);
      left_out = 0;
      offline = BarcastIsOffline();
      for(int i = 0; i < PositionsTotal(); i++)
        {
         if(PositionGetTicket(i) == 0)
            continue;
         if(magic != BARCAST_DEFAULT && PositionGetInteger(POSITION_MAGIC) != magic)
           {
            left_out++;
            continue;
           }
         int at = IndexOf(PositionGetString(POSITION_SYMBOL));
         lots[at] = BarcastAddLots(lots[at], BarcastPositionLots());
        }
     }

   // A symbol that is not held is added, with no lots.
   int IndexOf(const string symbol)
     {
      int count = ArraySize(symbols);
      for(int i = 0; i < count; i++)
         if(symbols[i] == symbol)
            return i;
      ArrayResize(symbols, count + 1);
      ArrayResize(lots, count + 1);
      symbols[count] = symbol;
      lots[count] = 0;
      return count;
     }

   // Differs whenever the holdings do.
   string Key() const
     {
      string key = IntegerToString(left_out) + (offline ? " offline" : "");
      for(int i = 0; i < ArraySize(symbols); i++)
         StringAdd(key, " " + symbols[i] + " " + DoubleToString(lots[i]));
      return key;
     }
  };
