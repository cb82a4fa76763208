// The account's history. A deal's ticket is its place in it, counted from 1.
#include "terminal.h"

namespace mql {
static std::vector<Deal> deals;
static std::vector<ulong> selectedDeals;
static size_t withheldDeals;

void book(const Deal& deal) {
  deals.push_back(deal);
  settings.balance += deal.profit + deal.swap + deal.commission;
}

void withholdDeals(bool withheld) { withheldDeals = withheld ? deals.size() : 0; }

template <class Matches>
static bool selectDeals(Matches matches) {
  selectedDeals.clear();
  for (size_t i = withheldDeals; i < deals.size(); i++) {
    if (matches(deals[i])) selectedDeals.push_back(i + 1);
  }
  return true;
}

static Value dealValue(ulong ticket, int property) {
  if (!std::binary_search(selectedDeals.begin(), selectedDeals.end(), ticket)) fail("this deal is not selected");
  const Deal& deal = deals[ticket - 1];
  switch (property) {
    case DEAL_TIME: return deal.time;
    case DEAL_TYPE: return deal.type;
    case DEAL_POSITION_ID: return deal.position;
    case DEAL_VOLUME: return deal.volume;
    case DEAL_PRICE: return deal.price;
    case DEAL_PROFIT: return deal.profit;
    case DEAL_SWAP: return deal.swap;
    case DEAL_COMMISSION: return deal.commission;
    case DEAL_FEE: return 0.0;
    case DEAL_SYMBOL: return deal.symbol;
    default: fail("the double lacks this property of a deal");
  }
}
}  // namespace mql

namespace mql5 {
using namespace mql;

bool HistorySelect(datetime from, datetime to) {
  return selectDeals([&](const Deal& deal) { return deal.time >= from && deal.time <= to; });
}

bool HistorySelectByPosition(ulong identifier) {
  return selectDeals([&](const Deal& deal) { return deal.position == identifier; });
}

int HistoryDealsTotal() { return selectedDeals.size(); }

ulong HistoryDealGetTicket(int index) {
  return index >= 0 && index < HistoryDealsTotal() ? selectedDeals[index] : failed<ulong>(ERR_TRADE_DEAL_NOT_FOUND);
}

double HistoryDealGetDouble(ulong ticket, ENUM_DEAL_PROPERTY_DOUBLE property) {
  return dealValue(ticket, property).real;
}
long HistoryDealGetInteger(ulong ticket, ENUM_DEAL_PROPERTY_INTEGER property) {
  return dealValue(ticket, property).integer;
}
string HistoryDealGetString(ulong ticket, ENUM_DEAL_PROPERTY_STRING property) {
  return dealValue(ticket, property).text;
}
}  // namespace mql5
