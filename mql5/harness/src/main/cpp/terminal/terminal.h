// The state that the parts of the terminal double share.
#pragma once
#include <arpa/inet.h>
#include <dirent.h>
#include <dlfcn.h>
#include <execinfo.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <ctime>
#include <list>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "generic.h"

namespace mql {
using namespace mql5;
using Text = std::string;
using Units = std::u16string;
using Fields = std::vector<Text>;

/// Fills memory that MQL5 leaves uninitialised.
constexpr int RUBBISH = 0xCD;

enum class Mode { LIVE, TESTER, OPTIMIZER, REMOTE_AGENT };
enum class Reads { WHAT_ARRIVED, ALL_OR_NOTHING, TRICKLE };
constexpr int TRICKLE_BYTES = 7;

struct Settings {
  Mode mode = Mode::LIVE;
  Reads reads = Reads::WHAT_ARRIVED;
  bool ticksInsideBars = false, dllsAllowed = false, tradeAllowed = true, hedging = true, connected = true;
  int maxBars = 100000, sendLimit = INT32_MAX, unlistedError = ERR_FUNCTION_NOT_ALLOWED;
  /// Seconds after midnight.
  long tradingOpens = 0;
  double balance = 10000;
  /// For each lot of each deal.
  double commission = 0;
  Text currency;
  Text dataFolder, commonFolder;
  std::set<Text> allowedAddresses;
  /// The library file of each name that iCustom may ask for.
  std::map<Text, Text> indicators;
  /// Seconds that the broker's clock is ahead of GMT, by the time on that clock from which this holds.
  std::map<datetime, long> clockOffsets = {{INT64_MIN, 0}};

  bool testing() const { return mode != Mode::LIVE; }
};

struct Instrument {
  int digits, spread, stopsLevel, fillingModes;
  double tickSize, tickValue, volumeMin, volumeMax, volumeStep;

  double point() const { return 1 / std::pow(10.0, digits); }
};

/// What one lot of a symbol is.
struct Contract {
  ENUM_SYMBOL_CALC_MODE mode;
  double size;
  string base, profit;
};

/// One symbol and timeframe. The program sees the bars from `first` to `last`, which is still forming.
struct History {
  string symbol;
  ENUM_TIMEFRAMES timeframe;
  Instrument instrument;
  std::vector<MqlRates> bars;
  int first = 0, last = -1;
  MqlRates forming{};
  /// Changes when past bars do, which makes indicators start again.
  int revision = 0;
  bool loading = false;
  /// Indicators get their arrays, but Bars still gives 0.
  bool synchronizing = false;

  int count() const { return loading ? 0 : last + 1 - first; }
  const MqlRates& at(int index) const { return first + index == last ? forming : bars[first + index]; }
  int countUntil(datetime time) const;
  double bid() const { return forming.close; }
  double ask() const { return NormalizeDouble(bid() + instrument.spread * instrument.point(), instrument.digits); }
  void open(int index);
  void quote(double price);
};

struct Market {
  std::list<History> histories;
  std::map<Text, Contract> contracts;
  /// The symbols outside the Market Watch, which have no quotes.
  std::set<Text> hidden;
  /// The symbols whose bars the terminal is still fetching from the broker.
  std::set<Text> unsynchronized;
  History* chart = nullptr;
  datetime now = 0;
  /// How far the tester's timer has moved `now` past the last tick.
  datetime sinceTick = 0;
  /// How far the computer's clock is ahead of the broker's.
  long computerAhead = 0;

  History* find(const string& symbol, ENUM_TIMEFRAMES timeframe);
  History* find(const string& symbol);
  Contract contractOf(const History& history) const;
  /// What a rise of the price by 1 gains on one lot, in the account's currency. 0 if no symbol gives the rate.
  double lotValue(const History& history);
  void moveTo(datetime time);
};

struct Plot {
  std::map<int, int> integers;
  double empty = EMPTY_VALUE;
  string label;
};

/// What only an indicator has.
struct Indicator {
  CalculateOnValues onValues = nullptr;
  CalculateOnBars onBars = nullptr;
  std::map<int, Store*> buffers;
  std::map<int, Plot> plots;
  string shortName;
  /// An ENUM_APPLIED_PRICE, or the handle of another indicator.
  int appliedTo = 0;
  int calculated = 0, total = -1, revision = 0;
  long tick = -1;
  Array<datetime, DYNAMIC> time;
  Array<double, DYNAMIC> open, high, low, close, values;
  Array<long, DYNAMIC> tickVolume, volume;
  Array<int, DYNAMIC> spread;
};

struct Input {
  Text name;
  void* address;
  const Element* type;
  const Name* members;

  void set(const Value& value) const;
};

struct Program {
  Text file, name;
  void* library = nullptr;
  History* history = nullptr;
  ENUM_PROGRAM_TYPE type = PROGRAM_EXPERT;
  std::map<Text, Value> properties, namedInputs;
  std::vector<Value> positionalInputs;
  std::vector<Input> inputs;
  std::vector<void (*)()> probes;
  int (*onInit)() = nullptr;
  void (*onInitVoid)() = nullptr;
  void (*onDeinit)(int) = nullptr;
  void (*onStart)() = nullptr;
  void (*onTick)() = nullptr;
  void (*onTimer)() = nullptr;
  double (*onTester)() = nullptr;
  Indicator indicator;
  bool onChart = false, running = false, initializing = false, stopping = false;
  int lastError = 0, initResult = 0;
  long timerPeriod = 0, timerDue = 0;

  void load();
  void init();
  void deinit(int reason);
  void unload();
};

inline Settings settings;
inline Market market;
inline Program* current;
/// Counts the ticks so far.
inline long tickNumber;

/// Makes a program the current one for a scope.
struct Running {
  Program* outer = current;
  explicit Running(Program& program) { current = &program; }
  ~Running() { current = outer; }
};

/// Sets the last error and returns the built-in's result for a failure.
template <class T = bool>
T failed(int error, T result = T()) {
  current->lastError = error;
  return result;
}

/// For the getters that have one form with a result and one with a reference.
template <class T, class... Parameters, class... Given>
T valueOf(bool (*get)(Parameters...), Given... given) {
  T value{};
  get(given..., value);
  return value;
}

[[noreturn]] void fail(const Text& reason);
void emit(const Fields& fields);
Text field(double value);
Text field(const Value& value);
inline Text whole(long value) { return std::to_string(value); }
Text printed(const char* format, ...);

Text utf8(const string& text);
string decode(const Text& bytes, uint codePage = CP_UTF8);
Text encode(const string& text, uint codePage);
inline Units unitsOf(const string& text) { return Units(text.units(), text.length()); }
inline string textOf(const Units& units) { return string(units.data(), units.size()); }
string joined(Arguments values);
/// The doubles that were turned into text since the driver's last step.
inline std::vector<double> shownNumbers;

Value readCell(const void* address, const Element& type);
void writeCell(void* address, const Element& type, const Value& value);
/// Grows a dynamic array to hold `cells`, and returns how many of them the array can hold.
int makeRoom(const View& array, long cells);
void moveObjects(char* from, long bytes, char* to);
int undeletedObjects();

long realMicroseconds();
inline long skippedMilliseconds, sleepCount;
/// The clock that timers follow.
long timerMilliseconds();
/// Seconds that the broker's clock is ahead of GMT today.
long clockOffset();

int connectToLoopback(int socket, in_addr address, int port);
void closeSockets(Program& owner);
void closeFiles(Program& owner);
void reportObjects();
inline string chartComment;
inline bool chartShifted;

void calculate(Program& indicator);
void calculateCustomIndicators();
void releaseCustomIndicators();
int createIndicator(const Text& name, History& history, Arguments inputs);
Program* customIndicator(int handle);
void startPlots(Program& indicator);
void reportPlot(Program& indicator, int plot);

void triggerStops(const History& history, double low, double high);
void reportPositions();
void refuseOrders(int count, int code);
void trade(const string& symbol, bool buy, double volume, long magic);
void closePosition(ulong ticket, double volume);
void chargeSwap(ulong ticket, double money);

struct Deal {
  ENUM_DEAL_TYPE type;
  double profit, swap, commission;
  ulong position;
  string symbol;
  double volume, price;
  datetime time = market.now;
};

/// Adds a deal to the history, and its money to the balance.
void book(const Deal& deal);
/// Keeps the deals so far out of every selection, or lets them in again.
void withholdDeals(bool withheld);
}  // namespace mql
