// Obeys the Java driver. A command is a line of tab-separated fields; events follow, and then "done".
#include "calendar.h"
#include "replay.h"

namespace mql {
void emit(const Fields& fields) {
  for (const Text& each : fields) {
    for (char letter : each) {
      if (letter == '\t' || letter == '\n' || letter == '\r' || letter == '%') printf("%%%02X", letter);
      else putchar_unlocked(letter);
    }
    putchar_unlocked(&each == &fields.back() ? '\n' : '\t');
  }
}

static Fields splitLine(const char* line) {
  Fields fields(1);
  for (; *line && *line != '\n'; line++) {
    if (*line == '\t') fields.emplace_back();
    else if (*line != '%') fields.back() += *line;
    else fields.back() += std::stoi(Text((line += 2) - 1, 2), nullptr, 16);
  }
  return fields;
}

/// A double travels as its bits.
Text field(double value) { return "d" + whole(__builtin_bit_cast(long, value)); }
Text field(const Value& value) {
  return value.kind == Kind::TEXT   ? "s" + utf8(value.text)
         : value.kind == Kind::REAL ? field(value.real)
                                    : "i" + whole(value.integer);
}

static Value valueIn(const Text& field) {
  if (field[0] == 's') return decode(field.substr(1));
  long number = std::stol(field.substr(1));
  return field[0] == 'd' ? Value(__builtin_bit_cast(double, number)) : Value(number);
}

void Report::send(const Value& value) { emit({"value", field(value)}); }

void Report::send(const View& array) {
  Fields fields = {"value"};
  for (int i = 0; i < array.cells(); i++) fields.push_back(field(readCell(array.cell(i), *array.element)));
  emit(fields);
}

void fail(const char* reason) {
  Fields fields = {"fault", reason};
  void* frames[64];
  for (int i = 0, count = backtrace(frames, 64); i < count; i++) {
    Dl_info place;
    if (dladdr(frames[i], &place) && Text(place.dli_fname).starts_with(settings.dataFolder))
      fields.insert(fields.end(), {place.dli_fname, printed("%lx", (char*)frames[i] - (char*)place.dli_fbase - 1)});
  }
  emit(fields);
  fflush(stdout);
  _exit(1);
}

void fail(const Text& reason) { fail(reason.c_str()); }

/// A command's arguments, taken in order.
struct Command {
  Fields fields;
  size_t taken = 1;

  bool hasMore() const { return taken < fields.size(); }
  Value value() { return valueIn(fields.at(taken++)); }
  long integer() { return value().integer; }
  double real() { return value().real; }
  Text text() { return utf8(value().text); }
};

static void configure(Command& c) {
  settings.mode = (Mode)c.integer();
  settings.reads = (Reads)c.integer();
  settings.ticksInsideBars = c.integer();
  settings.dllsAllowed = c.integer();
  settings.tradeAllowed = c.integer();
  settings.hedging = c.integer();
  settings.maxBars = c.integer();
  settings.sendLimit = c.integer();
  settings.unlistedError = c.integer();
  settings.tradingOpens = c.integer();
  settings.balance = c.real();
  settings.commission = c.real();
  settings.currency = c.text();
  settings.dataFolder = c.text();
  settings.commonFolder = c.text();
}

/// Adds a history, or replaces the prices of one that is there. The first one is the chart's.
static void readHistory(Command& c) {
  History read = {c.value().text,
                  (ENUM_TIMEFRAMES)c.integer(),
                  {(int)c.integer(), (int)c.integer(), (int)c.integer(), (int)c.integer(), c.real(), c.real(), c.real(),
                   c.real(), c.real()}};
  read.bars.resize(c.integer());
  FILE* file = fopen(c.text().c_str(), "rb");
  if (!file || fread(read.bars.data(), sizeof(MqlRates), read.bars.size(), file) != read.bars.size())
    fail("cannot read the bars");
  fclose(file);
  for (History& history : market.histories) {
    if (history.symbol != read.symbol || history.timeframe != read.timeframe) continue;
    read.revision = history.revision + 1;
    history = read;
    return market.moveTo(market.now);
  }
  market.histories.push_back(read);
  if (!market.chart) chartProgram.history = market.chart = &market.histories.back();
}

static void readCalendar(Command& c) {
  calendar.releases.clear();
  while (c.hasMore()) {
    calendar.releases.push_back({c.integer(), (ulong)c.integer(), c.value().text,
                                 (ENUM_CALENDAR_EVENT_IMPORTANCE)c.integer(), c.value().text,
                                 (ENUM_CALENDAR_EVENT_TYPE)c.integer(), (ENUM_CALENDAR_EVENT_TIMEMODE)c.integer()});
  }
}

static void readClock(Command& c) {
  while (c.hasMore()) {
    datetime from = c.integer();
    settings.clockOffsets[from] = c.integer();
  }
}

static void readContract(Command& c) {
  Text symbol = c.text();
  market.contracts[symbol] = {(ENUM_SYMBOL_CALC_MODE)c.integer(), c.real(), c.value().text, c.value().text};
}

static History& namedHistory(Command& c) {
  string symbol = c.value().text;
  History* history = market.find(symbol, (ENUM_TIMEFRAMES)c.integer());
  if (!history) fail("the terminal has no such history");
  return *history;
}

static void setLoading(Command& c) {
  bool loading = c.integer();
  History& history = c.hasMore() ? namedHistory(c) : *market.chart;
  history.loading = loading;
  history.revision++;
}

static void start(Command& c) {
  chartProgram.file = c.text();
  chartProgram.name = c.text();
  int bar = c.integer();
  Value applied = c.value();
  market.moveTo(market.chart->bars.at(bar).time);
  chartProgram.indicator.appliedTo = applied.kind == Kind::TEXT ? createIndicator(utf8(applied.text), *market.chart, {})
                                                                : PRICE_CLOSE + applied.integer;
  startProgram();
}

static void changeChart(Command& c) {
  History& history = namedHistory(c);
  if (history.last < 0) fail("the terminal has no such history yet");
  reinit(REASON_CHARTCHANGE, history);
}

static void reportBuffer(Command& c) {
  auto& buffers = chartProgram.indicator.buffers;
  auto buffer = buffers.find(c.integer());
  if (buffer == buffers.end()) fail("the indicator has no such buffer");
  Report::send(View::of<double>(buffer->second));
}

static void reportShownNumbers(Command&) {
  Fields fields = {"value"};
  for (double number : shownNumbers) fields.push_back(field(number));
  emit(fields);
}

static void restoreLabel(Command& c) {
  string name = c.value().text;
  ObjectCreate(0, name, OBJ_LABEL, 0, 0, 0);
  ObjectSetString(0, name, OBJPROP_TEXT, c.value().text);
}

static void attach(Command& c) {
  Program* indicator = customIndicator(createIndicator(c.text(), *market.chart, {}));
  if (!indicator) fail("the setup has no such indicator");
  indicator->onChart = true;
  calculate(*indicator);
}

using Commands = std::map<Text, void (*)(Command&)>;

/// The commands that make the program run.
static const Commands STEPS = {
    {"start", start},
    {"bars",
     [](Command& c) {
       for (long count = c.integer(); count > 0; count--) nextBar();
     }},
    {"tick", [](Command& c) { sendTick(c.hasMore() ? c.real() : market.chart->bid()); }},
    {"timer", [](Command&) { sendTimer(); }},
    {"reinit", [](Command&) { reinit(REASON_PARAMETERS, *market.chart); }},
    {"chart", changeChart},
    {"attach", attach},
    {"remove", [](Command&) { removeProgram(); }},
};

static const Commands OTHERS = {
    {"configure", configure},
    {"history", readHistory},
    {"allow", [](Command& c) { settings.allowedAddresses.insert(c.text()); }},
    {"indicator",
     [](Command& c) {
       Text name = c.text();
       settings.indicators[name] = c.text();
     }},
    {"input",
     [](Command& c) {
       Text name = c.text();
       chartProgram.namedInputs[name] = c.value();
     }},
    {"skip", [](Command& c) { skippedMilliseconds += c.integer(); }},
    {"loading", setLoading},
    {"clock", readClock},
    {"contract", readContract},
    {"calendar", readCalendar},
    {"timeouts", [](Command& c) { calendar.timeouts = c.integer(); }},
    {"queries", [](Command&) { Report::send(calendar.queries); }},
    {"synchronizing", [](Command& c) { market.chart->synchronizing = c.integer(); }},
    {"lag", [](Command& c) { market.now += c.integer(); }},
    {"ahead", [](Command& c) { market.computerAhead = c.integer(); }},
    {"withhold", [](Command& c) { withholdDeals(c.integer()); }},
    {"limit",
     [](Command& c) {
       market.chart->first = std::max(0L, market.chart->last - c.integer());
       market.chart->revision++;
     }},
    {"position",
     [](Command& c) {
       bool buy = c.integer();
       double volume = c.real();
       long magic = c.integer();
       trade(c.hasMore() ? c.value().text : market.chart->symbol, buy, volume, magic);
     }},
    {"close",
     [](Command& c) {
       ulong ticket = c.integer();
       closePosition(ticket, c.real());
     }},
    {"swap",
     [](Command& c) {
       ulong ticket = c.integer();
       chargeSwap(ticket, c.real());
     }},
    {"deposit",
     [](Command& c) {
       book({DEAL_TYPE_BALANCE, c.real()});
     }},
    {"charge",
     [](Command& c) {
       book({DEAL_TYPE_CHARGE, -c.real()});
     }},
    {"fetching", [](Command& c) { market.unsynchronized.insert(c.text()); }},
    {"connected", [](Command& c) { settings.connected = c.integer(); }},
    {"hide", [](Command& c) { market.hidden.insert(c.text()); }},
    {"refuse",
     [](Command& c) {
       int count = c.integer();
       refuseOrders(count, c.integer());
     }},
    {"label", restoreLabel},
    {"shifted", [](Command&) { Report::send(chartShifted); }},
    {"sleeps", [](Command&) { Report::send(sleepCount); }},
    {"probe",
     [](Command& c) {
       if (!chartProgram.library) fail("the program is no longer loaded");
       chartProgram.probes.at(c.integer())();
     }},
    {"comment", [](Command&) { Report::send(chartComment); }},
    {"name", [](Command&) { Report::send(chartProgram.indicator.shortName); }},
    {"objects", [](Command&) { reportObjects(); }},
    {"buffer", reportBuffer},
    {"plot", [](Command& c) { reportPlot(chartProgram, c.integer()); }},
    {"positions", [](Command&) { reportPositions(); }},
    {"shown", reportShownNumbers},
};
}  // namespace mql

int main() {
  using namespace mql;
  signal(SIGPIPE, SIG_IGN);
  for (int crash : {SIGSEGV, SIGFPE, SIGILL, SIGBUS}) signal(crash, [](int number) { fail(strsignal(number)); });
  current = &chartProgram;
  char* line = nullptr;
  for (size_t capacity = 0; getline(&line, &capacity, stdin) > 0;) {
    Command command = {splitLine(line)};
    bool step = STEPS.count(command.fields[0]);
    if (step) shownNumbers.clear();
    (step ? STEPS : OTHERS).at(command.fields[0])(command);
    const History* chart = market.chart;
    int barsLeft = chart ? chart->bars.size() - chart->last - barAnnounced : 0;
    emit({"done", whole(chart ? chart->last : 0), whole(barsLeft), whole(chartProgram.running),
          whole(chartProgram.initResult), whole(chartProgram.timerPeriod)});
    fflush(stdout);
  }
  _exit(0);
}
