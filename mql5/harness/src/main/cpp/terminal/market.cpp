// Symbols and the state of their histories.
#include "terminal.h"

namespace mql {
int History::countUntil(datetime time) const {
  auto start = bars.begin() + first;
  return std::partition_point(start, start + count(), [&](const MqlRates& bar) { return bar.time <= time; }) - start;
}

void History::open(int index) {
  last = index;
  double price = bars[index].open;
  forming = {bars[index].time, price, price, price, price, 1, instrument.spread, 0};
}

void History::quote(double price) {
  forming.close = price;
  if (price > forming.high) forming.high = price;
  if (price < forming.low) forming.low = price;
  forming.tick_volume++;
}

History* Market::find(const string& symbol, ENUM_TIMEFRAMES timeframe) {
  for (History& history : histories) {
    if (history.symbol == (symbol.length() ? symbol : Symbol()) &&
        history.timeframe == (timeframe ? timeframe : Period()))
      return &history;
  }
  return failed<History*>(find(symbol) ? ERR_HISTORY_NOT_FOUND : ERR_MARKET_UNKNOWN_SYMBOL);
}

History* Market::find(const string& symbol) {
  string name = symbol.length() ? symbol : Symbol();
  if (name == chart->symbol) return chart;
  for (History& history : histories) {
    if (history.symbol == name) return &history;
  }
  return failed<History*>(ERR_MARKET_UNKNOWN_SYMBOL);
}

/// Unless a test says otherwise, a name of six letters or more starts with its two currencies.
Contract Market::contractOf(const History& history) const {
  Text name = utf8(history.symbol);
  if (contracts.count(name)) return contracts.at(name);
  if (name.size() < 6) name = "USDUSD";
  return {SYMBOL_CALC_MODE_FOREX, history.instrument.tickValue / history.instrument.tickSize, decode(name.substr(0, 3)),
          decode(name.substr(3, 3))};
}

/// What one unit of a currency is worth in another, by a pair of the two or else through the dollar.
static double exchangeRate(const Text& from, const Text& to) {
  if (from == to) return 1;
  for (History& each : market.histories) {
    Contract pair = market.contractOf(each);
    double bid = market.find(each.symbol)->bid();
    if (utf8(pair.base) == from && utf8(pair.profit) == to) return bid;
    if (utf8(pair.base) == to && utf8(pair.profit) == from) return 1 / bid;
  }
  return from == "USD" || to == "USD" ? 0 : exchangeRate(from, "USD") * exchangeRate("USD", to);
}

double Market::lotValue(const History& history) {
  Contract contract = contractOf(history);
  if (!contracts.count(utf8(history.symbol))) return contract.size;
  bool byTicks = contract.mode == SYMBOL_CALC_MODE_FUTURES || contract.mode == SYMBOL_CALC_MODE_EXCH_FUTURES ||
                 contract.mode == SYMBOL_CALC_MODE_EXCH_FUTURES_FORTS;
  return (byTicks ? history.instrument.tickValue / history.instrument.tickSize : contract.size) *
         exchangeRate(utf8(contract.profit), settings.currency);
}

/// A bar that has not closed shows only its opening price, so no history gives the future away.
void Market::moveTo(datetime time) {
  now = time;
  for (History& history : histories) {
    int last = history.last;
    while (last + 1 < (int)history.bars.size() && history.bars[last + 1].time <= time) last++;
    if (last != history.last) history.open(last);
    // Another symbol's market may be shut, and its last bar is then whole.
    if (last >= 0 && history.symbol != chart->symbol && history.timeframe <= PERIOD_D1 &&
        time >= history.bars[last].time + PeriodSeconds(history.timeframe))
      history.forming = history.bars[last];
  }
}
}  // namespace mql

namespace mql5 {
using namespace mql;

static const MqlRates& barAt(const string& symbol, ENUM_TIMEFRAMES timeframe, int shift) {
  static const MqlRates none{};
  History* history = market.find(symbol, timeframe);
  if (history && shift >= 0 && shift < history->count()) return history->at(history->count() - 1 - shift);
  if (history) failed(ERR_HISTORY_NOT_FOUND);
  return none;
}

string Symbol() { return current->history->symbol; }
ENUM_TIMEFRAMES Period() { return current->history->timeframe; }
int Digits() { return current->history->instrument.digits; }
double Point() { return current->history->instrument.point(); }

static std::vector<string> symbolNames(bool selected) {
  std::vector<string> names;
  for (const History& history : market.histories) {
    if (!(selected && market.hidden.count(utf8(history.symbol))) &&
        std::find(names.begin(), names.end(), history.symbol) == names.end())
      names.push_back(history.symbol);
  }
  return names;
}

int SymbolsTotal(bool selected) { return symbolNames(selected).size(); }

string SymbolName(int index, bool selected) {
  if (index < 0 || index >= SymbolsTotal(selected)) return failed<string>(ERR_MARKET_UNKNOWN_SYMBOL);
  return symbolNames(selected)[index];
}

bool SymbolExist(string symbol, bool& custom) {
  custom = false;
  return market.find(symbol);
}

bool SymbolSelect(string symbol, bool select) {
  if (select) market.hidden.erase(utf8(symbol));
  return market.find(symbol);
}

bool SymbolIsSynchronized(string symbol) {
  return market.find(symbol) && !market.find(symbol)->loading && !market.unsynchronized.count(utf8(symbol));
}

double SymbolInfoDouble(string symbol, ENUM_SYMBOL_INFO_DOUBLE property) {
  return valueOf<double, string, ENUM_SYMBOL_INFO_DOUBLE, double&>(SymbolInfoDouble, symbol, property);
}

/// Only a currency pair's is converted to the account's currency.
static double tickValue(const History& history) {
  bool converted = market.contracts.count(utf8(history.symbol)) &&
                   market.contractOf(history).mode <= SYMBOL_CALC_MODE_FOREX_NO_LEVERAGE;
  return converted ? market.lotValue(history) * history.instrument.tickSize : history.instrument.tickValue;
}

static double symbolDouble(const History& history, ENUM_SYMBOL_INFO_DOUBLE property) {
  const Instrument& instrument = history.instrument;
  switch (property) {
    case SYMBOL_BID: return history.bid();
    case SYMBOL_ASK: return history.ask();
    case SYMBOL_LAST:
    case SYMBOL_VOLUME_LIMIT: return 0;
    case SYMBOL_POINT: return instrument.point();
    case SYMBOL_TRADE_TICK_SIZE: return instrument.tickSize;
    case SYMBOL_TRADE_TICK_VALUE:
    case SYMBOL_TRADE_TICK_VALUE_PROFIT:
    case SYMBOL_TRADE_TICK_VALUE_LOSS: return tickValue(history);
    case SYMBOL_TRADE_CONTRACT_SIZE: return market.contractOf(history).size;
    case SYMBOL_VOLUME_MIN: return instrument.volumeMin;
    case SYMBOL_VOLUME_MAX: return instrument.volumeMax;
    case SYMBOL_VOLUME_STEP: return instrument.volumeStep;
    default: fail("the double lacks " + utf8(EnumToString(property)));
  }
}

bool SymbolInfoDouble(string symbol, ENUM_SYMBOL_INFO_DOUBLE property, double& value) {
  History* history = market.find(symbol);
  if (market.hidden.count(utf8(symbol))) return failed(ERR_MARKET_NOT_SELECTED);
  if (history) value = symbolDouble(*history, property);
  return history;
}

long SymbolInfoInteger(string symbol, ENUM_SYMBOL_INFO_INTEGER property) {
  return valueOf<long, string, ENUM_SYMBOL_INFO_INTEGER, long&>(SymbolInfoInteger, symbol, property);
}

static long symbolInteger(const History& history, ENUM_SYMBOL_INFO_INTEGER property) {
  const Instrument& instrument = history.instrument;
  switch (property) {
    case SYMBOL_TRADE_CALC_MODE: return market.contractOf(history).mode;
    case SYMBOL_DIGITS: return instrument.digits;
    case SYMBOL_SPREAD: return instrument.spread;
    case SYMBOL_TRADE_STOPS_LEVEL: return instrument.stopsLevel;
    case SYMBOL_FILLING_MODE: return instrument.fillingModes;
    case SYMBOL_TRADE_EXEMODE:
      return instrument.fillingModes ? SYMBOL_TRADE_EXECUTION_MARKET : SYMBOL_TRADE_EXECUTION_EXCHANGE;
    case SYMBOL_TRADE_MODE: return SYMBOL_TRADE_MODE_FULL;
    case SYMBOL_CHART_MODE: return SYMBOL_CHART_MODE_BID;
    case SYMBOL_ORDER_MODE: return SYMBOL_ORDER_MARKET | SYMBOL_ORDER_SL | SYMBOL_ORDER_TP;
    case SYMBOL_TIME: return market.now;
    case SYMBOL_EXIST: return true;
    case SYMBOL_SELECT:
    case SYMBOL_VISIBLE: return !market.hidden.count(utf8(history.symbol));
    case SYMBOL_CUSTOM:
    case SYMBOL_TRADE_FREEZE_LEVEL: return 0;
    default: fail("the double lacks " + utf8(EnumToString(property)));
  }
}

bool SymbolInfoInteger(string symbol, ENUM_SYMBOL_INFO_INTEGER property, long& value) {
  History* history = market.find(symbol);
  if (history) value = symbolInteger(*history, property);
  return history;
}

string SymbolInfoString(string symbol, ENUM_SYMBOL_INFO_STRING property) {
  return valueOf<string, string, ENUM_SYMBOL_INFO_STRING, string&>(SymbolInfoString, symbol, property);
}

bool SymbolInfoString(string symbol, ENUM_SYMBOL_INFO_STRING property, string& value) {
  History* history = market.find(symbol);
  if (!history) return false;
  if (property == SYMBOL_CURRENCY_PROFIT) value = market.contractOf(*history).profit;
  else if (property == SYMBOL_CURRENCY_BASE || property == SYMBOL_CURRENCY_MARGIN)
    value = market.contractOf(*history).base;
  else fail("the double lacks " + utf8(EnumToString(property)));
  return true;
}

bool SymbolInfoTick(string symbol, MqlTick& tick) {
  History* history = market.find(symbol);
  if (history) tick = {market.now, history->bid(), history->ask(), 0, 0, (long)market.now * 1000, 0, 0};
  return history;
}

long SeriesInfoInteger(string symbol, ENUM_TIMEFRAMES timeframe, ENUM_SERIES_INFO_INTEGER property) {
  return valueOf<long, string, ENUM_TIMEFRAMES, ENUM_SERIES_INFO_INTEGER, long&>(SeriesInfoInteger, symbol, timeframe,
                                                                                 property);
}

bool SeriesInfoInteger(string symbol, ENUM_TIMEFRAMES timeframe, ENUM_SERIES_INFO_INTEGER property, long& value) {
  History* history = market.find(symbol, timeframe);
  if (!history) return false;
  // The book's own example gets false for a whole and current chart, so no program may wait for true.
  if (property == SERIES_SYNCHRONIZED) value = false;
  else if (property == SERIES_BARS_COUNT) value = history->synchronizing ? 0 : history->count();
  else value = iTime(symbol, timeframe, property == SERIES_LASTBAR_DATE ? 0 : history->count() - 1);
  return true;
}

int Bars(string symbol, ENUM_TIMEFRAMES timeframe) { return SeriesInfoInteger(symbol, timeframe, SERIES_BARS_COUNT); }

int Bars(string symbol, ENUM_TIMEFRAMES timeframe, datetime from, datetime to) {
  History* history = market.find(symbol, timeframe);
  return history ? history->countUntil(std::max(from, to)) - history->countUntil(std::min(from, to) - 1) : 0;
}

int iBarShift(string symbol, ENUM_TIMEFRAMES timeframe, datetime time, bool exact) {
  History* history = market.find(symbol, timeframe);
  int until = history ? history->countUntil(time) : 0;
  if (until == 0 || (exact && time >= history->at(until - 1).time + PeriodSeconds(history->timeframe))) return -1;
  return history->count() - until;
}

datetime iTime(string symbol, ENUM_TIMEFRAMES timeframe, int shift) { return barAt(symbol, timeframe, shift).time; }
double iClose(string symbol, ENUM_TIMEFRAMES timeframe, int shift) { return barAt(symbol, timeframe, shift).close; }
}  // namespace mql5
