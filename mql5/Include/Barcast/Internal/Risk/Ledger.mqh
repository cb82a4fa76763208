// The whole account's result since the day's reset. It is rebuilt from the deals each time, so it does not matter when
// the program started.
#include "../../RiskSettings.mqh"
#include "History.mqh"
#include "Holdings.mqh"
#include "Valuation.mqh"

bool BarcastSelectDealsSince(const datetime reset)
  {
   return HistorySelect(reset, (datetime)((long)reset + 2 * BARCAST_DAY));
  }

// A position that is open, or was traded today, as it stood at the reset.
struct SBarcastCarried
  {
   long id;
   string symbol;
   double lots;  // negative for a sale; 0 if it was opened later
   double price; // at which it was opened
   double swap;
   bool traded; // whether it has a deal of today
  };

class CBarcastLedger
  {
private:
   datetime m_reset;
   ENUM_TIMEFRAMES m_timeframe;
   SBarcastCarried m_positions[];

public:
   // A bar of the timeframe must end at the reset.
   CBarcastLedger(const datetime reset, const ENUM_TIMEFRAMES timeframe) : m_reset(reset), m_timeframe(timeframe) {}

   // Call it once. A gain is positive.
   bool Result(const ENUM_BARCAST_DAY_START day_start, double &result, SBarcastFault &fault)
     {
      if(!BarcastSelectDealsSince(m_reset))
         return DealsAreLoading(fault);
      double floating = ReadPositions();
      double over_balance = floating + ReadDeals();
      double carried = 0;
      if(day_start != BARCAST_DAY_START_BALANCE && !FloatingAtReset(carried, fault))
         return false;
      result = over_balance - (day_start == BARCAST_DAY_START_HIGHER ? MathMax(carried, 0.0) : carried);
      return true;
     }

private:
   static bool DealsAreLoading(SBarcastFault &fault)
     {
      return fault.Set(BARCAST_ERROR_HISTORY, "The account's history is still loading");
     }

   // Negative for a sale, and 0 for a deal that is no trade.
   static double DealLots(const ulong deal)
     {
      long type = HistoryDealGetInteger(deal, DEAL_TYPE);
      double lots = HistoryDealGetDouble(deal, DEAL_VOLUME);
      return type == DEAL_TYPE_BUY ? lots : (type == DEAL_TYPE_SELL ? -lots : 0.0);
     }

   int IndexOf(const long id, const string symbol)
     {
      int count = ArraySize(m_positions);
      for(int i = count - 1; i >= 0; i--)
         if(m_positions[i].id == id)
            return i;
      ArrayResize(m_positions, count + 1, 64);
      m_positions[count].id = id;
      m_positions[count].symbol = symbol;
      m_positions[count].lots = 0;
      m_positions[count].price = 0;
      m_positions[count].swap = 0;
      m_positions[count].traded = false;
      return count;
     }

   // Gives the floating result.
   double ReadPositions()
     {
      double floating = 0;
      for(int i = 0; i < PositionsTotal(); i++)
        {
         if(PositionGetTicket(i) == 0)
            continue;
         int at = IndexOf(PositionGetInteger(POSITION_IDENTIFIER), PositionGetString(POSITION_SYMBOL));
         m_positions[at].lots = BarcastPositionLots();
         m_positions[at].price = PositionGetDouble(POSITION_PRICE_OPEN);
         m_positions[at].swap = PositionGetDouble(POSITION_SWAP);
         // A new position can show before its deal does.
         m_positions[at].traded = (PositionGetInteger(POSITION_TIME) >= (long)m_reset);
         floating += PositionGetDouble(POSITION_PROFIT) + m_positions[at].swap;
        }
      return floating;
     }

   // Takes today's trades back out of the positions, and gives what today's deals have booked.
   double ReadDeals()
     {
      double booked = 0;
      for(int i = 0; i < HistoryDealsTotal(); i++)
        {
         ulong deal = HistoryDealGetTicket(i);
         long type = HistoryDealGetInteger(deal, DEAL_TYPE);
         if(type == DEAL_TYPE_BALANCE || type == DEAL_TYPE_CREDIT || type == DEAL_TYPE_BONUS)
            continue;
         booked += HistoryDealGetDouble(deal, DEAL_PROFIT) + HistoryDealGetDouble(deal, DEAL_SWAP) +
                   HistoryDealGetDouble(deal, DEAL_COMMISSION) + HistoryDealGetDouble(deal, DEAL_FEE);
         if(DealLots(deal) == 0)
            continue;
         int at = IndexOf(HistoryDealGetInteger(deal, DEAL_POSITION_ID), HistoryDealGetString(deal, DEAL_SYMBOL));
         m_positions[at].lots = BarcastAddLots(m_positions[at].lots, -DealLots(deal));
         m_positions[at].swap += HistoryDealGetDouble(deal, DEAL_SWAP);
         m_positions[at].traded = true;
        }
      return booked;
     }

   // Finds the average price of a position from its deals before the reset. False if they do not add up to its lots:
   // the terminal selects what deals it has, and never says that some are missing.
   bool Replay(SBarcastCarried &position) const
     {
      if(!HistorySelectByPosition((ulong)position.id))
         return false;
      double held = 0;
      for(int i = 0; i < HistoryDealsTotal(); i++)
        {
         ulong deal = HistoryDealGetTicket(i);
         double lots = DealLots(deal);
         if(lots == 0 || HistoryDealGetInteger(deal, DEAL_TIME) >= (long)m_reset)
            continue;
         double price = HistoryDealGetDouble(deal, DEAL_PRICE);
         double after = BarcastAddLots(held, lots);
         if(held * lots > 0)
            position.price = (position.price * held + price * lots) / after;
         else if(after * lots > 0)
            position.price = price;
         held = after;
        }
      return BarcastAddLots(position.lots, -held) == 0;
     }

   // The terminal does not date a position's swap, so all of it counts as charged before the reset.
   bool FloatingAtReset(double &floating, SBarcastFault &fault)
     {
      for(int i = 0; i < ArraySize(m_positions); i++)
        {
         double lots = m_positions[i].lots;
         if(lots == 0)
            continue;
         if(m_positions[i].traded && !Replay(m_positions[i]))
            return DealsAreLoading(fault);
         string symbol = m_positions[i].symbol;
         double lot_value = 0;
         if(!CBarcastValuation::LotValue(symbol, lot_value, fault))
            return false;
         MqlRates before[];
         if(Bars(symbol, m_timeframe) == 0 || BarcastIsBehind(symbol, m_timeframe) ||
            CopyRates(symbol, m_timeframe, (datetime)((long)m_reset - 1), 1, before) != 1)
            return BarcastStillLoading(symbol, fault);
         double price = before[0].close;
         // A short closes at the ask.
         if(lots < 0 && CBarcastValuation::HasBidBars(symbol))
            price += before[0].spread * SymbolInfoDouble(symbol, SYMBOL_POINT);
         floating += lots * lot_value * (price - m_positions[i].price) + m_positions[i].swap;
        }
      return true;
     }
  };
