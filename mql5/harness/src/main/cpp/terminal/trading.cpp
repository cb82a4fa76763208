// An account with market orders and stops, which refuses what a broker would.
#include "terminal.h"

namespace mql {
constexpr int LEVERAGE = 100;

struct Position {
  ulong ticket, magic;
  string symbol, comment;
  bool buy;
  double volume, price, stopLoss, takeProfit;
  datetime time;
  /// The first ticket, which stays when a netting account adds to the position or reverses it.
  ulong identifier;
  double swap = 0;
};

static std::vector<Position> positions;
/// Selecting a position copies it, so the copy goes stale as it does in the terminal.
static Position selected;
static ulong lastTicket = 1000;
static int refusalsLeft, refusalCode;

void refuseOrders(int count, int code) {
  refusalsLeft = count;
  refusalCode = code;
}

static double worth(const History& history, double volume, double price) {
  return volume * price * market.lotValue(history);
}
static double dealPrice(const History& history, bool buy) { return buy ? history.ask() : history.bid(); }
static double profitAt(const Position& position, double volume, double price) {
  return worth(*market.find(position.symbol), volume, position.buy ? price - position.price : position.price - price);
}
static double closingPrice(const Position& position) { return dealPrice(*market.find(position.symbol), !position.buy); }

static void bookTrade(const Position& position, bool buy, double volume, double price, double profit, double swap) {
  book({buy ? DEAL_TYPE_BUY : DEAL_TYPE_SELL, profit, swap, -settings.commission * volume, position.identifier,
        position.symbol, volume, price});
}

static void reduce(Position& position, double volume, double price) {
  double swap = position.swap * volume / position.volume;
  bookTrade(position, !position.buy, volume, price, profitAt(position, volume, price), swap);
  position.swap -= swap;
  position.volume = NormalizeDouble(position.volume - volume, 8);
}

static void dropClosed() {
  std::erase_if(positions, [](const Position& position) { return position.volume == 0; });
}

/// Takes the range of the bid. If it reaches both stops, the loss comes first.
void triggerStops(const History& history, double low, double high) {
  for (Position& position : positions) {
    if (position.symbol != history.symbol) continue;
    double spread = position.buy ? 0 : history.ask() - history.bid();
    double worst = (position.buy ? low : high) + spread, best = (position.buy ? high : low) + spread;
    double sign = position.buy ? 1 : -1;
    bool lost = position.stopLoss > 0 && sign * (worst - position.stopLoss) <= 0;
    bool won = position.takeProfit > 0 && sign * (best - position.takeProfit) >= 0;
    if (lost || won)
      reduce(position, position.volume,
             std::clamp(lost ? position.stopLoss : position.takeProfit, low + spread, high + spread));
  }
  dropClosed();
}

void reportPositions() {
  for (const Position& p : positions)
    emit({"value", whole(p.ticket), utf8(p.symbol), whole(p.buy), field(p.volume), field(p.price), field(p.stopLoss),
          field(p.takeProfit), whole(p.magic)});
}

static Position& withTicket(ulong ticket) {
  for (Position& position : positions) {
    if (position.ticket == ticket) return position;
  }
  fail("the account has no such position");
}

void closePosition(ulong ticket, double volume) {
  reduce(withTicket(ticket), volume, closingPrice(withTicket(ticket)));
  dropClosed();
}

void chargeSwap(ulong ticket, double money) { withTicket(ticket).swap += money; }

static bool isMultiple(double value, double step) { return std::abs(value / step - std::round(value / step)) < 1e-6; }

static bool stopsAreValid(const History& history, bool buy, double stopLoss, double takeProfit) {
  const Instrument& instrument = history.instrument;
  double price = dealPrice(history, !buy), sign = buy ? 1 : -1;
  double least = std::max(instrument.stopsLevel - 1e-6, 1e-6) * instrument.point();
  auto valid = [&](double stop, double distance) {
    return stop == 0 || (stop > 0 && distance >= least && isMultiple(stop, instrument.tickSize));
  };
  return valid(stopLoss, sign * (price - stopLoss)) && valid(takeProfit, sign * (takeProfit - price));
}

static bool fillingIsValid(int modes, ENUM_ORDER_TYPE_FILLING filling) {
  if (filling == ORDER_FILLING_RETURN) return modes == 0;
  return (filling == ORDER_FILLING_FOK && modes & SYMBOL_FILLING_FOK) ||
         (filling == ORDER_FILLING_IOC && modes & SYMBOL_FILLING_IOC);
}

/// The position that a request changes. A netting account has one for each symbol, whoever opened it.
static Position* affected(const MqlTradeRequest& request) {
  for (Position& position : positions) {
    if (position.symbol == request.symbol &&
        (request.position ? position.ticket == request.position : !settings.hedging))
      return &position;
  }
  return nullptr;
}

static int checkDeal(const MqlTradeRequest& request, const History& history, const Position* position) {
  const Instrument& instrument = history.instrument;
  bool buy = request.type == ORDER_TYPE_BUY, closing = position && position->buy != buy;
  if (!buy && request.type != ORDER_TYPE_SELL) return TRADE_RETCODE_INVALID;
  if (!(request.volume > instrument.volumeMin - 1e-9 && request.volume < instrument.volumeMax + 1e-9) ||
      !isMultiple(request.volume, instrument.volumeStep))
    return TRADE_RETCODE_INVALID_VOLUME;
  if (!fillingIsValid(instrument.fillingModes, request.type_filling)) return TRADE_RETCODE_INVALID_FILL;
  if (request.price < 0 || !isMultiple(request.price, instrument.tickSize)) return TRADE_RETCODE_INVALID_PRICE;
  if (!stopsAreValid(history, buy, request.sl, request.tp)) return TRADE_RETCODE_INVALID_STOPS;
  if (request.position && settings.hedging && !closing) return TRADE_RETCODE_INVALID;
  if (request.position && closing && request.volume > position->volume + 1e-9)
    return TRADE_RETCODE_INVALID_CLOSE_VOLUME;
  bool affordable =
      worth(history, request.volume, dealPrice(history, buy)) / LEVERAGE <= AccountInfoDouble(ACCOUNT_MARGIN_FREE);
  return closing || affordable ? TRADE_RETCODE_DONE : TRADE_RETCODE_NO_MONEY;
}

static void banInIndicators() {
  if (current->type == PROGRAM_INDICATOR) fail("trade functions are not allowed in an indicator");
}

static int check(const MqlTradeRequest& request) {
  banInIndicators();
  if (request.action == TRADE_ACTION_PENDING) fail("the double has no pending orders");
  // Rubbish in a field shows that the request was not zeroed.
  if (request.stoplimit != 0 || request.position_by != 0 || request.symbol.length() == 0 ||
      !market.find(request.symbol))
    return TRADE_RETCODE_INVALID;
  if (!settings.tradeAllowed) return TRADE_RETCODE_CLIENT_DISABLES_AT;
  if (market.now % 86400 < settings.tradingOpens) return TRADE_RETCODE_MARKET_CLOSED;
  if (refusalsLeft > 0) {
    refusalsLeft--;
    return refusalCode;
  }
  const History& history = *market.find(request.symbol);
  Position* position = affected(request);
  if (request.position && !position) return TRADE_RETCODE_POSITION_CLOSED;
  if (request.action == TRADE_ACTION_DEAL) return checkDeal(request, history, position);
  if (request.action != TRADE_ACTION_SLTP || !position) return TRADE_RETCODE_INVALID;
  if (request.sl == position->stopLoss && request.tp == position->takeProfit) return TRADE_RETCODE_NO_CHANGES;
  return stopsAreValid(history, position->buy, request.sl, request.tp) ? TRADE_RETCODE_DONE
                                                                       : TRADE_RETCODE_INVALID_STOPS;
}

static void deal(const MqlTradeRequest& request, MqlTradeResult& result) {
  bool buy = request.type == ORDER_TYPE_BUY;
  result.volume = request.volume;
  result.price = dealPrice(*market.find(request.symbol), buy);
  result.deal = result.order = ++lastTicket;
  Position* old = affected(request);
  Position next = {result.order,
                   request.magic,
                   request.symbol,
                   request.comment,
                   buy,
                   request.volume,
                   result.price,
                   request.sl,
                   request.tp,
                   market.now,
                   old ? old->identifier : result.order};
  if (old && old->buy != buy) {
    double closed = MathMin(next.volume, old->volume);
    reduce(*old, closed, next.price);
    next.volume = NormalizeDouble(next.volume - closed, 8);
  }
  if (next.volume > 0) bookTrade(next, buy, next.volume, next.price, 0, 0);
  if (old && old->buy == buy) {
    next.price = (next.price * next.volume + old->price * old->volume) / (next.volume + old->volume);
    next.volume += std::exchange(old->volume, 0);
    next.time = old->time;
    next.swap = old->swap;
  }
  positions.push_back(next);
  dropClosed();
}

void trade(const string& symbol, bool buy, double volume, long magic) {
  MqlTradeRequest request = {TRADE_ACTION_DEAL, (ulong)magic, 0, symbol, volume};
  request.type = buy ? ORDER_TYPE_BUY : ORDER_TYPE_SELL;
  request.comment = u""_mql;
  MqlTradeResult result;
  deal(request, result);
}
}  // namespace mql

namespace mql5 {
using namespace mql;

double AccountInfoDouble(ENUM_ACCOUNT_INFO_DOUBLE property) {
  double profit = 0, margin = 0;
  for (const Position& position : positions) {
    profit += profitAt(position, position.volume, closingPrice(position)) + position.swap;
    margin += worth(*market.find(position.symbol), position.volume, position.price) / LEVERAGE;
  }
  switch (property) {
    case ACCOUNT_BALANCE: return settings.balance;
    case ACCOUNT_PROFIT: return profit;
    case ACCOUNT_EQUITY: return settings.balance + profit;
    case ACCOUNT_MARGIN: return margin;
    case ACCOUNT_MARGIN_FREE: return settings.balance + profit - margin;
    default: fail("the double lacks " + utf8(EnumToString(property)));
  }
}

long AccountInfoInteger(ENUM_ACCOUNT_INFO_INTEGER property) {
  switch (property) {
    case ACCOUNT_LOGIN: return 1;
    case ACCOUNT_LEVERAGE: return LEVERAGE;
    case ACCOUNT_TRADE_MODE: return ACCOUNT_TRADE_MODE_DEMO;
    case ACCOUNT_TRADE_ALLOWED:
    case ACCOUNT_TRADE_EXPERT: return true;
    case ACCOUNT_MARGIN_MODE:
      return settings.hedging ? ACCOUNT_MARGIN_MODE_RETAIL_HEDGING : ACCOUNT_MARGIN_MODE_RETAIL_NETTING;
    default: fail("the double lacks " + utf8(EnumToString(property)));
  }
}

string AccountInfoString(ENUM_ACCOUNT_INFO_STRING property) {
  if (property != ACCOUNT_CURRENCY) fail("the double lacks " + utf8(EnumToString(property)));
  return decode(settings.currency);
}

bool OrderCalcProfit(ENUM_ORDER_TYPE type, string symbol, double volume, double open, double close, double& profit) {
  banInIndicators();
  History* history = market.find(symbol);
  if (history) profit = worth(*history, volume, type == ORDER_TYPE_BUY ? close - open : open - close);
  return history;
}

bool OrderSend(MqlTradeRequest& request, MqlTradeResult& result) {
  result = {(uint)check(request)};
  bool done = result.retcode == TRADE_RETCODE_DONE;
  if (done && request.action == TRADE_ACTION_DEAL) {
    deal(request, result);
  } else if (done) {
    affected(request)->stopLoss = request.sl;
    affected(request)->takeProfit = request.tp;
  }
  emit({"order", whole(market.now), whole(request.action == TRADE_ACTION_DEAL), whole(request.type == ORDER_TYPE_BUY),
        field(request.volume), field(result.price), field(request.sl), field(request.tp), whole(request.magic),
        whole(request.position), whole(result.retcode)});
  return done || failed(ERR_TRADE_SEND_FAILED);
}

int PositionsTotal() { return positions.size(); }

ulong PositionGetTicket(int index) {
  bool found = index >= 0 && index < PositionsTotal();
  selected = found ? positions[index] : Position();
  return found ? selected.ticket : failed<ulong>(ERR_TRADE_POSITION_NOT_FOUND);
}

static Value positionValue(int property) {
  switch (property) {
    case POSITION_TICKET: return selected.ticket;
    case POSITION_IDENTIFIER: return selected.identifier;
    case POSITION_SWAP: return selected.swap;
    case POSITION_TIME: return selected.time;
    case POSITION_TYPE: return selected.buy ? POSITION_TYPE_BUY : POSITION_TYPE_SELL;
    case POSITION_MAGIC: return selected.magic;
    case POSITION_VOLUME: return selected.volume;
    case POSITION_PRICE_OPEN: return selected.price;
    case POSITION_SL: return selected.stopLoss;
    case POSITION_TP: return selected.takeProfit;
    case POSITION_PRICE_CURRENT: return closingPrice(selected);
    case POSITION_PROFIT: return profitAt(selected, selected.volume, closingPrice(selected));
    case POSITION_SYMBOL: return selected.symbol;
    case POSITION_COMMENT: return selected.comment;
    default: fail("the double lacks this property of a position");
  }
}

#define POSITION_PROPERTY(Suffix, Property, T, part)                \
  bool PositionGet##Suffix(Property property, T& value) {           \
    if (selected.ticket) value = positionValue(property).part;      \
    return selected.ticket || failed(ERR_TRADE_POSITION_NOT_FOUND); \
  }                                                                 \
  T PositionGet##Suffix(Property property) { return valueOf<T, Property, T&>(PositionGet##Suffix, property); }

POSITION_PROPERTY(Double, ENUM_POSITION_PROPERTY_DOUBLE, double, real)
POSITION_PROPERTY(Integer, ENUM_POSITION_PROPERTY_INTEGER, long, integer)
POSITION_PROPERTY(String, ENUM_POSITION_PROPERTY_STRING, string, text)
}  // namespace mql5
