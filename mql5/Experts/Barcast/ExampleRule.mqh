// An example of turning a forecast into orders. It shows the mechanics; no edge is claimed for it.
#include <Barcast/Barcast.mqh>
#include "Refusals.mqh"

// Keeps a quotient that is whole on paper from falling to the wrong side.
#define RULE_SLACK 1e-6
// Says that this rule has Retry and IsWaiting. An upgrade keeps a user's edited rule, which may have only Init and Act.
#define RULE_RETRIES
// Says the same of StopByReach.
#define RULE_REACH

class CExampleRule
  {
private:
   long m_magic;
   int m_margin_points;
   double m_stop_deviations;
   double m_stop_chance;
   int m_stop_bars;
   double m_risk_percent;
   bool m_waiting;
   CRefusals m_refusals;

public:
   CExampleRule()
      : m_magic(0), m_margin_points(0), m_stop_deviations(0), m_stop_chance(0), m_stop_bars(1), m_risk_percent(0),
        m_waiting(false)
     {
     }

   // Positions opened by hand have the magic number 0.
   bool Init(const long magic, const int margin_points, const double stop_deviations, const double risk_percent)
     {
      m_magic = magic;
      m_margin_points = margin_points;
      m_stop_deviations = stop_deviations;
      m_risk_percent = risk_percent;
      m_waiting = false;
      return magic > 0 && margin_points >= 0 && stop_deviations > 0 && risk_percent > 0 && risk_percent <= 100;
     }

   // Places the stop where it is touched with this chance within so many bars. A chance of 0 leaves it to the deviations.
   void StopByReach(const double chance, const int bars)
     {
      m_stop_chance = chance;
      m_stop_bars = bars;
     }

   // Holds a position for as long as each new forecast lies beyond the spread and the margin on its side.
   void Act(const SBarcastForecast &forecast)
     {
      m_refusals.Clear();
      Decide(forecast);
     }

   // Whether this bar's order is held up by something that passes, such as a market that opens after its quotes.
   bool IsWaiting() const { return m_waiting; }

   // Decides afresh at the present quote, for as long as the forecast's bar lasts.
   void Retry(const SBarcastForecast &forecast)
     {
      if(!m_waiting || !m_refusals.IsRetryDue())
         return;
      if(forecast.time == iTime(_Symbol, PERIOD_CURRENT, 0))
         Decide(forecast);
      else
         m_waiting = false;
     }

private:
   void Decide(const SBarcastForecast &forecast)
     {
      MqlTick quote;
      m_waiting = (!SymbolInfoTick(_Symbol, quote) || quote.bid <= 0 || quote.ask < quote.bid);
      if(m_waiting)
         return;
      // After a lost connection quotes can return before the bars do, and the forecast is then of a bar long closed.
      if(MathMax((long)quote.time, (long)TimeCurrent()) >= (long)forecast.time + PeriodSeconds())
        {
         Print("Barcast skips a trade: the bar of ", TimeToString(forecast.time), " is already over");
         return;
        }
      // The forecast knows nothing of the move since the last close, so that move alone must not make a signal.
      double rise = forecast.mean[0] - MathMax(forecast.last_close, quote.bid);
      double fall = MathMin(forecast.last_close, quote.bid) - forecast.mean[0];
      double cost = quote.ask - quote.bid + m_margin_points * _Point;
      int side = (rise > cost ? 1 : fall > cost ? -1 : 0);
      if(CloseAllBut(side) && side != 0)
         Enter(side, forecast, quote);
     }

   // Closes its own positions on any other side. True if the way is clear for a new one.
   bool CloseAllBut(const int side)
     {
      bool hedging = (AccountInfoInteger(ACCOUNT_MARGIN_MODE) == ACCOUNT_MARGIN_MODE_RETAIL_HEDGING);
      bool clear = true;
      for(int i = PositionsTotal() - 1; i >= 0; i--)
        {
         ulong ticket = PositionGetTicket(i);
         if(ticket == 0 || PositionGetString(POSITION_SYMBOL) != _Symbol)
            continue;
         int held = (PositionGetInteger(POSITION_TYPE) == POSITION_TYPE_BUY ? 1 : -1);
         // A netting account would merge a new order into another's position.
         if(PositionGetInteger(POSITION_MAGIC) != m_magic)
            clear = clear && hedging;
         else if(held == side || !Deal(-held, PositionGetDouble(POSITION_VOLUME), 0, ticket))
            clear = false;
        }
      return clear;
     }

   void Enter(const int side, const SBarcastForecast &forecast, const MqlTick &quote)
     {
      ENUM_ORDER_TYPE type = (side > 0 ? ORDER_TYPE_BUY : ORDER_TYPE_SELL);
      double stop = (m_stop_chance > 0 ? BarcastStop(forecast, type, m_stop_chance, m_stop_bars)
                                       : StopByDeviations(side, forecast.price_std_dev[0], quote));
      if(!MathIsValidNumber(stop) || stop <= 0)
        {
         Print("Barcast skips a trade: there is no valid price for its stop");
         return;
        }
      double volume = BarcastLots(_Symbol, type, stop, AccountInfoDouble(ACCOUNT_EQUITY) * m_risk_percent / 100);
      if(volume > 0)
         Deal(side, volume, stop, 0);
      else
         Print("Barcast skips a trade: the smallest volume would risk more than ", m_risk_percent, "% of equity");
     }

   double StopByDeviations(const int side, const double deviation, const MqlTick &quote) const
     {
      // Some brokers leave the tick size at 0.
      double tick = MathMax(SymbolInfoDouble(_Symbol, SYMBOL_TRADE_TICK_SIZE), _Point);
      if(tick <= 0)
         return 0;
      // A stop is measured from the price that would close the position, and is rounded away from it.
      double least = MathMax((double)SymbolInfoInteger(_Symbol, SYMBOL_TRADE_STOPS_LEVEL) * _Point, tick);
      double distance = MathMax(m_stop_deviations * deviation, least);
      double ticks = (side > 0 ? MathFloor((quote.bid - distance) / tick + RULE_SLACK)
                               : MathCeil((quote.ask + distance) / tick - RULE_SLACK));
      return NormalizeDouble(ticks * tick, _Digits);
     }

   static ENUM_ORDER_TYPE_FILLING Filling()
     {
      long allowed = SymbolInfoInteger(_Symbol, SYMBOL_FILLING_MODE);
      if((allowed & SYMBOL_FILLING_FOK) != 0)
         return ORDER_FILLING_FOK;
      return (allowed & SYMBOL_FILLING_IOC) != 0 ? ORDER_FILLING_IOC : ORDER_FILLING_RETURN;
     }

   // True if the whole volume was dealt. A ticket closes that position.
   bool Deal(const int side, const double volume, const double stop, const ulong ticket)
     {
      MqlTradeRequest request;
      MqlTradeResult result;
      ZeroMemory(request);
      ZeroMemory(result);
      request.action = TRADE_ACTION_DEAL;
      request.symbol = _Symbol;
      request.magic = (ulong)m_magic;
      request.position = ticket;
      request.type = (side > 0 ? ORDER_TYPE_BUY : ORDER_TYPE_SELL);
      request.type_filling = Filling();
      request.volume = volume;
      request.price = SymbolInfoDouble(_Symbol, side > 0 ? SYMBOL_ASK : SYMBOL_BID);
      request.sl = stop;
      request.comment = "Barcast example";
      bool sent = OrderSend(request, result);
      if(CRefusals::WillPass(result.retcode))
        {
         m_waiting = true;
         if(m_refusals.Note(result.retcode))
            PrintFormat("Barcast's order was refused for now with code %u: %s. It tries again within this bar",
                        result.retcode, result.comment);
        }
      else if(!sent)
         PrintFormat("Barcast's order was refused with code %u: %s", result.retcode, result.comment);
      else if(result.retcode != TRADE_RETCODE_DONE)
         PrintFormat("Barcast's order is not filled in full; its code is %u: %s", result.retcode, result.comment);
      return result.retcode == TRADE_RETCODE_DONE;
     }
  };
