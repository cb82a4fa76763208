// What a symbol's broker accepts as a stop and as a volume, and what a loss costs.
#include "Runtime.mqh"

// Keeps a quotient that is whole on paper from falling to the wrong side.
#define BARCAST_GRID_SLACK 1e-6

class CBarcastTradeRules
  {
private:
   string m_symbol;

public:
   CBarcastTradeRules(const string symbol) : m_symbol(symbol) {}

   // The nearest stop at or beyond the wanted one that the broker accepts, or 0. A long closes at the bid, a short at the ask.
   double Stop(const bool buy, const MqlTick &quote, const double wanted) const
     {
      double tick = Tick();
      if(tick <= 0)
         return 0;
      double point = SymbolInfoDouble(m_symbol, SYMBOL_POINT);
      double least = MathMax((double)SymbolInfoInteger(m_symbol, SYMBOL_TRADE_STOPS_LEVEL) * point, tick);
      double ticks = (buy ? MathFloor(MathMin(wanted, quote.bid - least) / tick + BARCAST_GRID_SLACK)
                          : MathCeil(MathMax(wanted, quote.ask + least) / tick - BARCAST_GRID_SLACK));
      return NormalizeDouble(MathMax(ticks, 0.0) * tick, (int)SymbolInfoInteger(m_symbol, SYMBOL_DIGITS));
     }

   // In the account's currency; 0 if the terminal cannot tell.
   double LossPerLot(const ENUM_ORDER_TYPE side, const double entry, const double stop) const
     {
      // The terminal bans OrderCalcProfit in indicators.
      if(BarcastInIndicator())
        {
         double tick = Tick();
         return tick > 0 ? MathAbs(entry - stop) / tick * SymbolInfoDouble(m_symbol, SYMBOL_TRADE_TICK_VALUE_LOSS)
                         : 0.0;
        }
      // The largest volume gives the loss with the least rounding to the account's cents.
      double largest = SymbolInfoDouble(m_symbol, SYMBOL_VOLUME_MAX);
      double profit = 0;
      return largest > 0 && OrderCalcProfit(side, m_symbol, largest, entry, stop, profit) ? -profit / largest : 0.0;
     }

   // The largest volume up to the wanted one that the broker accepts, or 0.
   double Volume(const double wanted) const
     {
      double step = SymbolInfoDouble(m_symbol, SYMBOL_VOLUME_STEP);
      if(step <= 0)
         return 0;
      double most = MathMin(wanted, SymbolInfoDouble(m_symbol, SYMBOL_VOLUME_MAX));
      double limit = SymbolInfoDouble(m_symbol, SYMBOL_VOLUME_LIMIT);
      if(limit > 0)
         most = MathMin(most, limit);
      double volume = NormalizeDouble(MathFloor(most / step + BARCAST_GRID_SLACK) * step, 8);
      return volume >= SymbolInfoDouble(m_symbol, SYMBOL_VOLUME_MIN) - BARCAST_GRID_SLACK * step ? volume : 0.0;
     }

private:
   // Some brokers leave the tick size at 0.
   double Tick() const
     {
      return MathMax(SymbolInfoDouble(m_symbol, SYMBOL_TRADE_TICK_SIZE), SymbolInfoDouble(m_symbol, SYMBOL_POINT));
     }
  };
