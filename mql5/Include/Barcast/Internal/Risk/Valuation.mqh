// What a symbol's moves are worth in the account's currency. Indicators may not call OrderCalcProfit, so this follows
// the profit formulas that the MQL5 Reference gives for ENUM_SYMBOL_CALC_MODE.
#include "../Fault.mqh"

class CBarcastValuation
  {
public:
   // The price that the bars are made of, or 0 before the first quote.
   static double Price(const string symbol)
     {
      double last = SymbolInfoDouble(symbol, SYMBOL_LAST);
      return last > 0 && !HasBidBars(symbol) ? last : SymbolInfoDouble(symbol, SYMBOL_BID);
     }

   static bool HasBidBars(const string symbol)
     {
      return SymbolInfoInteger(symbol, SYMBOL_CHART_MODE) == SYMBOL_CHART_MODE_BID;
     }

   // What one lot gains when the price rises by 1.
   static bool LotValue(const string symbol, double &value, SBarcastFault &fault)
     {
      if(!Select(symbol))
         return fault.Set(BARCAST_ERROR_USAGE, "The broker has no symbol named " + symbol + ". Check the name");
      double units = Units(symbol);
      if(units <= 0)
         return fault.Set(BARCAST_ERROR_USAGE, "No formula values a lot of " + symbol +
                                                  ". Only currency pairs, CFDs, shares and futures can be measured");
      string currency = SymbolInfoString(symbol, SYMBOL_CURRENCY_PROFIT);
      double rate = ProfitRate(symbol);
      if(rate <= 0)
         rate = FindRate(currency);
      value = units * rate;
      return rate > 0 ||
             fault.Set(
                BARCAST_ERROR_HISTORY,
                StringFormat("No rate is known from %s to %s, which %s needs. Show a pair with %s in the Market Watch",
                             currency, AccountInfoString(ACCOUNT_CURRENCY), symbol, currency));
     }

private:
   static bool Select(const string symbol)
     {
      return SymbolInfoInteger(symbol, SYMBOL_SELECT) != 0 || SymbolSelect(symbol, true);
     }

   static bool IsForex(const string symbol)
     {
      long mode = SymbolInfoInteger(symbol, SYMBOL_TRADE_CALC_MODE);
      return mode == SYMBOL_CALC_MODE_FOREX || mode == SYMBOL_CALC_MODE_FOREX_NO_LEVERAGE;
     }

   static double TickValueOverSize(const string symbol)
     {
      // Some brokers leave the tick size at 0.
      double tick = MathMax(SymbolInfoDouble(symbol, SYMBOL_TRADE_TICK_SIZE), SymbolInfoDouble(symbol, SYMBOL_POINT));
      return tick > 0 ? SymbolInfoDouble(symbol, SYMBOL_TRADE_TICK_VALUE) / tick : 0.0;
     }

   // The lot's value in the symbol's own currency; 0 for bonds, options and collateral.
   static double Units(const string symbol)
     {
      long mode = SymbolInfoInteger(symbol, SYMBOL_TRADE_CALC_MODE);
      if(mode == SYMBOL_CALC_MODE_FUTURES || mode == SYMBOL_CALC_MODE_EXCH_FUTURES ||
         mode == SYMBOL_CALC_MODE_EXCH_FUTURES_FORTS)
         return TickValueOverSize(symbol);
      bool by_contract = (IsForex(symbol) || mode == SYMBOL_CALC_MODE_CFD || mode == SYMBOL_CALC_MODE_CFDINDEX ||
                          mode == SYMBOL_CALC_MODE_CFDLEVERAGE || mode == SYMBOL_CALC_MODE_EXCH_STOCKS ||
                          mode == SYMBOL_CALC_MODE_EXCH_STOCKS_MOEX);
      return by_contract ? SymbolInfoDouble(symbol, SYMBOL_TRADE_CONTRACT_SIZE) : 0.0;
     }

   // Brokers give indices and shares a base currency too, so the name must bear it out.
   static bool IsPair(const string symbol)
     {
      string base = SymbolInfoString(symbol, SYMBOL_CURRENCY_BASE);
      string profit = SymbolInfoString(symbol, SYMBOL_CURRENCY_PROFIT);
      return base != profit && Names(symbol, base, profit);
     }

   static bool Names(const string symbol, const string one, const string other)
     {
      return StringLen(one) > 0 && StringLen(other) > 0 && StringFind(symbol, one) >= 0 &&
             StringFind(symbol, other) >= 0;
     }

   // The rate of a symbol's own currency, as far as the symbol itself tells it; otherwise 0.
   static double ProfitRate(const string symbol)
     {
      string account = AccountInfoString(ACCOUNT_CURRENCY);
      if(SymbolInfoString(symbol, SYMBOL_CURRENCY_PROFIT) == account)
         return 1;
      double price = Price(symbol);
      if(price > 0 && IsPair(symbol) && SymbolInfoString(symbol, SYMBOL_CURRENCY_BASE) == account)
         return 1 / price;
      // Only in the forex modes can the tick value be trusted to be in the account's currency.
      double units = (IsForex(symbol) ? Units(symbol) : 0.0);
      return units > 0 ? TickValueOverSize(symbol) / units : 0.0;
     }

   // The rate of a currency by a pair that holds it, or 0.
   static double RateBy(const string pair, const string currency)
     {
      if(!IsPair(pair))
         return 0;
      if(SymbolInfoString(pair, SYMBOL_CURRENCY_PROFIT) == currency)
         return ProfitRate(pair);
      return SymbolInfoString(pair, SYMBOL_CURRENCY_BASE) == currency ? Price(pair) * ProfitRate(pair) : 0.0;
     }

   // Tries the Market Watch, then adds a pair to it: one with the account's currency, or else one with the dollar.
   static double FindRate(const string currency)
     {
      double rate = Search(true, currency, currency);
      if(rate <= 0)
         rate = Search(false, currency, AccountInfoString(ACCOUNT_CURRENCY));
      if(rate <= 0 && currency != "USD")
         rate = Search(false, currency, "USD");
      return rate;
     }

   // Names are sifted first, because the tester downloads the history of each symbol whose properties are read.
   static double Search(const bool watched, const string currency, const string other)
     {
      double rate = 0;
      for(int i = 0; rate <= 0 && i < SymbolsTotal(watched); i++)
        {
         string pair = SymbolName(i, watched);
         if(Names(pair, currency, other) && Select(pair))
            rate = RateBy(pair, currency);
        }
      return rate;
     }
  };
