// Chances, stops and volumes at the present quote. They ask no server, so call them on any tick. The manual is docs/stops.md.
// A call that has no answer prints why.
#include "Internal/Outlook.mqh"
#include "Internal/TradeRules.mqh"

// The chance, from 0 to 1, that the bid touches this price within so many bars' time from now. NaN on failure.
double BarcastTouchChance(const SBarcastForecast &forecast, const double price, const int bars)
  {
   CBarcastOutlook outlook;
   if(!outlook.Open(forecast, bars))
      return BarcastNaN();
   if(MathIsValidNumber(price) && price > 0)
      return outlook.Chance(forecast, price);
   BarcastExplain(StringFormat("The price must be above 0; got %g", price));
   return BarcastNaN();
  }

// The stop loss that a position on this side touches with this chance within so many bars' time from now. It moves
// outwards to the tick grid and the stops level. NaN on failure, since an order takes 0 for no stop at all.
double BarcastStop(const SBarcastForecast &forecast, const ENUM_ORDER_TYPE side, const double chance, const int bars)
  {
   if(!MathIsValidNumber(chance) || chance <= 0 || chance >= 1)
     {
      BarcastExplain(StringFormat("The chance must lie between 0 and 1, such as 0.1; got %g", chance));
      return BarcastNaN();
     }
   CBarcastOutlook outlook;
   if(!BarcastIsMarketOrder(side) || !outlook.Open(forecast, bars))
      return BarcastNaN();
   bool buy = (side == ORDER_TYPE_BUY);
   // Bars are bids, and a short closes at the ask.
   double spread = (buy ? 0.0 : outlook.quote.ask - outlook.quote.bid);
   CBarcastTradeRules rules(forecast.symbol);
   double stop = rules.Stop(buy, outlook.quote, outlook.Level(forecast, !buy, chance) + spread);
   if(MathIsValidNumber(stop) && stop > 0)
      return stop;
   BarcastExplain("No valid price of " + forecast.symbol + " lies that far away. Raise the chance, or take fewer bars");
   return BarcastNaN();
  }

// The most lots that lose no more than this money, in the account's currency, if opened now and closed at the stop.
// 0 if the smallest volume would lose more, and on failure.
double BarcastLots(const string symbol, const ENUM_ORDER_TYPE side, const double stop, const double money)
  {
   MqlTick quote;
   // BarcastStop has already said why it gave NaN.
   if(!MathIsValidNumber(stop) || !BarcastIsMarketOrder(side) || !BarcastQuote(symbol, quote))
      return 0;
   bool buy = (side == ORDER_TYPE_BUY);
   if(!MathIsValidNumber(money) || money <= 0)
      BarcastExplain(StringFormat("The money at risk must be above 0; got %g", money));
   else if(stop <= 0 || (buy ? stop >= quote.bid : stop <= quote.ask))
      BarcastExplain(StringFormat(
         "The stop must be a price below the bid for a buy, and above the ask for a sell; got %.10g", stop));
   else
     {
      CBarcastTradeRules rules(symbol);
      double loss = rules.LossPerLot(side, buy ? quote.ask : quote.bid, stop);
      if(loss > 0)
         return rules.Volume(money / loss);
      BarcastExplain("The terminal cannot value a loss on " + symbol +
                     ". Show its currencies' pairs in the Market Watch");
     }
   return 0;
  }
