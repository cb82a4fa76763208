// Whose releases concern a symbol. A list of currencies is written as "GBP,USD".
#include "../../Settings.mqh"

#define BARCAST_CALENDAR_CURRENCIES                                                                                    \
   "AUD,BRL,CAD,CHF,CNY,CZK,DKK,EUR,GBP,HKD,HUF,ILS,INR,JPY,KRW,MXN,NOK,NZD,PLN,RUB,SEK,SGD,TRY,USD,ZAR"

// The three capitals read as a number to the base 26, or -1.
int BarcastCurrencyCode(const string currency)
  {
   int code = 0;
   for(int i = 0; i < StringLen(currency) && i < 3; i++)
     {
      int letter = (int)StringGetCharacter(currency, i) - 'A';
      if(letter < 0 || letter > 25)
         return -1;
      code = 26 * code + letter;
     }
   return StringLen(currency) == 3 ? code : -1;
  }

string BarcastCurrencyName(const int code)
  {
   return ShortToString((ushort)('A' + code / 676)) + ShortToString((ushort)('A' + code / 26 % 26)) +
          ShortToString((ushort)('A' + code % 26));
  }

bool BarcastIsAmong(const string currency, const string list)
  {
   return BarcastCurrencyCode(currency) >= 0 && StringFind(list, currency) >= 0;
  }

// Puts what a user has typed into order, without repeats. Empty unless every part is a currency.
string BarcastSortCurrencies(const string typed)
  {
   string text = typed;
   StringToUpper(text);
   StringReplace(text, " ", "");
   string parts[];
   int count = StringSplit(text, ',', parts);
   int codes[];
   ArrayResize(codes, MathMax(count, 0));
   for(int i = 0; i < count; i++)
      codes[i] = BarcastCurrencyCode(parts[i]);
   if(count < 1 || !ArraySort(codes) || codes[0] < 0)
      return "";
   string list = BarcastCurrencyName(codes[0]);
   for(int i = 1; i < count; i++)
      if(codes[i] != codes[i - 1])
         list += "," + BarcastCurrencyName(codes[i]);
   return list;
  }

// The currency after a comma, or nothing if the calendar has none such, as for gold.
string BarcastListedCurrency(const string currency)
  {
   string listed = (currency == "CNH" ? "CNY" : currency);
   return BarcastIsAmong(listed, BARCAST_CALENDAR_CURRENCIES) ? "," + listed : "";
  }

string BarcastCurrenciesOf(const string symbol, const SBarcastNews &news)
  {
   if(StringLen(news.currencies) > 0)
      return BarcastSortCurrencies(news.currencies);
   return BarcastSortCurrencies("USD" + BarcastListedCurrency(SymbolInfoString(symbol, SYMBOL_CURRENCY_BASE)) +
                                BarcastListedCurrency(SymbolInfoString(symbol, SYMBOL_CURRENCY_PROFIT)));
  }
