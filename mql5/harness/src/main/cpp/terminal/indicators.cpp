// Calculating indicators, their buffers and plots, and iCustom.
#include "history.h"

namespace mql {
constexpr int FIRST_HANDLE = 10;
static std::map<int, Program> customIndicators;

static int declared(Program& program, const Text& property, int otherwise = 0) {
  return program.properties.count(property) ? program.properties[property].integer : otherwise;
}

static int buffersOf(int drawType) {
  switch (drawType) {
    case DRAW_NONE:
    case DRAW_LINE:
    case DRAW_SECTION:
    case DRAW_HISTOGRAM:
    case DRAW_ARROW: return 1;
    case DRAW_COLOR_HISTOGRAM2:
    case DRAW_COLOR_ZIGZAG: return 3;
    case DRAW_BARS:
    case DRAW_CANDLES: return 4;
    case DRAW_COLOR_BARS:
    case DRAW_COLOR_CANDLES: return 5;
    default: return 2;
  }
}

/// Plots take buffers in order, each as many as its style needs.
static int firstBuffer(Indicator& indicator, int plot) {
  return plot == 0 ? 0
                   : firstBuffer(indicator, plot - 1) + buffersOf(indicator.plots[plot - 1].integers[PLOT_DRAW_TYPE]);
}

static int plotInteger(Indicator& indicator, int buffer, int property) {
  for (auto& [index, plot] : indicator.plots) {
    if (buffer < firstBuffer(indicator, index + 1)) return plot.integers[property];
  }
  return 0;
}

/// The value that is drawn on a bar, which the plot's shift takes from an earlier element.
static double drawnAt(const Store& buffer, long bar, int shift) {
  return bar - shift >= 0 && bar - shift < buffer.rows ? ((double*)buffer.data)[bar - shift] : EMPTY_VALUE;
}

void startPlots(Program& program) {
  for (int i = 0; i < declared(program, "indicator_plots"); i++) {
    Text number = whole(i + 1);
    Plot& plot = program.indicator.plots[i];
    plot.integers = {{PLOT_DRAW_TYPE, declared(program, "indicator_type" + number)},
                     {PLOT_LINE_COLOR, declared(program, "indicator_color" + number)},
                     {PLOT_LINE_STYLE, declared(program, "indicator_style" + number)},
                     {PLOT_LINE_WIDTH, declared(program, "indicator_width" + number, 1)}};
    plot.label = program.properties["indicator_label" + number].text;
  }
  int& applied = program.indicator.appliedTo;
  if (program.positionalInputs.size() > program.inputs.size()) applied = program.positionalInputs.back().integer;
  if (program.positionalInputs.size() > program.inputs.size() + (program.indicator.onValues != nullptr))
    fail("iCustom passes more values than " + program.name + " has inputs");
  if (applied == 0) applied = declared(program, "indicator_applied_price", PRICE_CLOSE);
}

void reportPlot(Program& program, int index) {
  if (!program.indicator.plots.count(index)) fail("the indicator has no plot " + whole(index));
  Plot& plot = program.indicator.plots[index];
  emit({"value", utf8(plot.label), utf8(EnumToString((ENUM_DRAW_TYPE)plot.integers[PLOT_DRAW_TYPE])),
        whole(firstBuffer(program.indicator, index)), whole(plot.integers[PLOT_SHIFT]),
        whole(plot.integers[PLOT_DRAW_BEGIN]), field(plot.empty), whole(plot.integers[PLOT_LINE_COLOR])});
}

int appliedTo() { return current->indicator.onValues ? current->indicator.appliedTo : 0; }

static double appliedPrice(const MqlRates& bar, int price) {
  switch (price) {
    case PRICE_OPEN: return bar.open;
    case PRICE_HIGH: return bar.high;
    case PRICE_LOW: return bar.low;
    case PRICE_MEDIAN: return (bar.high + bar.low) / 2;
    case PRICE_TYPICAL: return (bar.high + bar.low + bar.close) / 3;
    case PRICE_WEIGHTED: return (bar.high + bar.low + 2 * bar.close) / 4;
    default: return bar.close;
  }
}

template <class T, class Read>
static void update(Array<T, DYNAMIC>& series, int from, int total, Read read) {
  series.store.owner = Store::Owner::TIMESERIES;
  series.view().resize(total, total / 4);
  for (int i = from; i < total; i++) ((T*)series.store.data)[i] = read(i);
}

static int calculateOnBars(Indicator& on, const History& history, int from) {
  update(on.time, from, on.total, [&](int i) { return history.at(i).time; });
  update(on.open, from, on.total, [&](int i) { return history.at(i).open; });
  update(on.high, from, on.total, [&](int i) { return history.at(i).high; });
  update(on.low, from, on.total, [&](int i) { return history.at(i).low; });
  update(on.close, from, on.total, [&](int i) { return history.at(i).close; });
  update(on.tickVolume, from, on.total, [&](int i) { return history.at(i).tick_volume; });
  update(on.volume, from, on.total, [&](int i) { return history.at(i).real_volume; });
  update(on.spread, from, on.total, [&](int i) { return history.at(i).spread; });
  return on.onBars(on.total, on.calculated, on.time, on.open, on.high, on.low, on.close, on.tickVolume, on.volume,
                   on.spread);
}

static int calculateOnValues(Indicator& on, const History& history, int from) {
  int begin = 0;
  if (on.appliedTo < FIRST_HANDLE) {
    update(on.values, from, on.total, [&](int i) { return appliedPrice(history.at(i), on.appliedTo); });
  } else {
    Program* source = customIndicator(on.appliedTo);
    if (!source || !source->indicator.buffers.count(0)) fail("the indicator is applied to one that has no data");
    calculate(*source);
    begin = plotInteger(source->indicator, 0, PLOT_DRAW_BEGIN);
    update(on.values, 0, on.total, [&](int i) { return drawnAt(*source->indicator.buffers[0], i, 0); });
  }
  return on.onValues(on.total, on.calculated, begin, on.values);
}

void calculate(Program& program) {
  Indicator& indicator = program.indicator;
  const History& history = *program.history;
  if (!program.running || history.count() == 0 || (indicator.tick == tickNumber && indicator.total >= 0)) return;
  Running scope(program);
  bool restart = indicator.revision != history.revision || indicator.total < 0;
  int from = restart ? 0 : indicator.total - 1;
  if (restart) indicator.calculated = 0;
  indicator.revision = history.revision;
  indicator.tick = tickNumber;
  indicator.total = history.count();
  for (auto& [index, buffer] : indicator.buffers) View::of<double>(buffer).resize(indicator.total, indicator.total / 4);
  indicator.calculated =
      indicator.onBars ? calculateOnBars(indicator, history, from) : calculateOnValues(indicator, history, from);
}

void calculateCustomIndicators() {
  for (auto& [handle, program] : customIndicators) {
    if (!settings.testing() || program.onTimer || program.properties.count("tester_everytick_calculate"))
      calculate(program);
  }
}

static void releaseIndicator(int handle) {
  customIndicators[handle].deinit(REASON_REMOVE);
  customIndicators[handle].unload();
  customIndicators.erase(handle);
}

void releaseCustomIndicators() {
  while (!customIndicators.empty()) releaseIndicator(customIndicators.begin()->first);
}

int createIndicator(const Text& name, History& history, Arguments inputs) {
  static int nextHandle = FIRST_HANDLE;
  if (!settings.indicators.count(name)) return failed(ERR_INDICATOR_CANNOT_CREATE, INVALID_HANDLE);
  int handle = nextHandle++;
  Program& program = customIndicators[handle];
  program.file = settings.indicators[name];
  program.name = name.substr(name.rfind('/') + 1);
  program.history = &history;
  program.positionalInputs.assign(inputs.begin(), inputs.end());
  program.load();
  program.init();
  if (program.running) return handle;
  releaseIndicator(handle);
  return failed(ERR_INDICATOR_CANNOT_CREATE, INVALID_HANDLE);
}

/// The tester calculates an indicator when it is read; a live terminal only with the next event.
Program* customIndicator(int handle) {
  if (!customIndicators.count(handle)) return failed<Program*>(ERR_INDICATOR_WRONG_HANDLE);
  if (settings.testing()) calculate(customIndicators[handle]);
  return &customIndicators[handle];
}
}  // namespace mql

namespace mql5 {
using namespace mql;

static bool within(int property, int first, int last) {
  return (property >= first && property <= last) || failed(ERR_CUSTOM_WRONG_PROPERTY);
}

static Plot* plotOf(int index, int property, int first, int last) {
  if (!within(property, first, last)) return nullptr;
  return current->indicator.plots.count(index) ? &current->indicator.plots[index]
                                               : failed<Plot*>(ERR_BUFFERS_WRONG_INDEX);
}

template <class From, class To>
static int copyBuffer(int handle, int index, From from, To to, Out<double> target) {
  if (BarsCalculated(handle) < 0) return -1;
  Program& program = *customIndicator(handle);
  if (!program.indicator.buffers.count(index)) return failed(ERR_INDICATOR_WRONG_INDEX, -1);
  int shift = plotInteger(program.indicator, index, PLOT_SHIFT);
  Range range = rangeOf(*program.history, from, to);
  if (range.start >= range.end || range.end > program.indicator.total + std::max(shift, 0))
    return failed(ERR_INDICATOR_DATA_NOT_FOUND, -1);
  const Store& buffer = *program.indicator.buffers[index];
  return copyRange(range, target, [&](long bar) { return drawnAt(buffer, bar, shift); });
}

bool SetIndexBuffer(int index, Out<double> buffer, ENUM_INDEXBUFFER_TYPE) {
  if (index < 0 || index >= declared(*current, "indicator_buffers") || !buffer.dynamic)
    return failed(ERR_BUFFERS_WRONG_INDEX);
  buffer.store().owner = Store::Owner::BUFFER;
  buffer.store().series = false;
  current->indicator.buffers[index] = buffer.dynamic;
  return true;
}

bool IndicatorSetInteger(int property, int value) { return IndicatorSetInteger(property, 0, value); }
bool IndicatorSetInteger(int property, int, int) { return within(property, INDICATOR_DIGITS, INDICATOR_FIXED_MAXIMUM); }
bool IndicatorSetString(int property, string value) { return IndicatorSetString(property, 0, value); }

bool IndicatorSetString(int property, int, string value) {
  if (property == INDICATOR_SHORTNAME) current->indicator.shortName = value;
  return within(property, INDICATOR_SHORTNAME, INDICATOR_LEVELTEXT);
}

bool PlotIndexSetDouble(int index, int property, double value) {
  Plot* plot = plotOf(index, property, PLOT_EMPTY_VALUE, PLOT_EMPTY_VALUE);
  if (plot) plot->empty = value;
  return plot;
}

bool PlotIndexSetInteger(int index, int property, int value) { return PlotIndexSetInteger(index, property, 0, value); }

bool PlotIndexSetInteger(int index, int property, int modifier, int value) {
  Plot* plot = plotOf(index, property, PLOT_ARROW, PLOT_LINE_COLOR);
  if (plot) plot->integers[property + (modifier << 16)] = value;
  return plot;
}

int iCustom(string symbol, ENUM_TIMEFRAMES timeframe, string name, Arguments inputs) {
  History* history = market.find(symbol, timeframe);
  StringReplace(name, u"\\"_mql, u"/"_mql);
  StringReplace(name, u".ex5"_mql, u""_mql);
  return history ? createIndicator(utf8(name), *history, inputs) : failed(ERR_INDICATOR_UNKNOWN_SYMBOL, INVALID_HANDLE);
}

int BarsCalculated(int handle) {
  Program* program = customIndicator(handle);
  if (!program) return -1;
  return program->indicator.calculated > 0 ? program->indicator.calculated : failed(ERR_INDICATOR_DATA_NOT_FOUND, -1);
}

int CopyBuffer(int handle, int buffer, int position, int count, Out<double> target) {
  return copyBuffer(handle, buffer, position, count, target);
}
int CopyBuffer(int handle, int buffer, datetime newest, int count, Out<double> target) {
  return copyBuffer(handle, buffer, newest, count, target);
}
int CopyBuffer(int handle, int buffer, datetime from, datetime to, Out<double> target) {
  return copyBuffer(handle, buffer, from, to, target);
}
}  // namespace mql5
