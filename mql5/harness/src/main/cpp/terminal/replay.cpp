#include "replay.h"

namespace mql {
static void deliver(void (*handler)()) {
  if (handler && chartProgram.running) handler();
  if (chartProgram.stopping) chartProgram.deinit(REASON_PROGRAM);
}

/// The tester fires every timer event on the way. A live terminal does not let them pile up.
static void passTime(datetime until) {
  Program& program = chartProgram;
  if (!settings.testing()) {
    skippedMilliseconds += (until - market.now) * 1000;
    if (until > market.now && program.timerDue <= timerMilliseconds()) sendTimer();
  }
  datetime lastTick = market.now;
  while (settings.testing() && program.running && program.timerPeriod && program.timerDue < until * 1000) {
    market.now = std::max<datetime>(market.now, program.timerDue / 1000);
    market.sinceTick = market.now - lastTick;
    program.timerDue += program.timerPeriod;
    deliver(program.onTimer);
  }
  market.sinceTick = 0;
  market.moveTo(until);
}

void sendTimer() {
  if (!chartProgram.timerPeriod) return;
  calculateCustomIndicators();
  chartProgram.timerDue = timerMilliseconds() + chartProgram.timerPeriod;
  deliver(chartProgram.onTimer);
}

void sendTick(double price) {
  barAnnounced = true;
  tickNumber++;
  market.chart->quote(price);
  triggerStops(*market.chart, price, price);
  calculateCustomIndicators();
  if (chartProgram.type == PROGRAM_INDICATOR) calculate(chartProgram);
  else deliver(chartProgram.onTick);
}

static void finishBar(const MqlRates& bar) {
  if (!settings.ticksInsideBars) return triggerStops(*market.chart, bar.low, bar.high);
  bool rising = bar.close >= bar.open;
  double path[] = {rising ? bar.low : bar.high, rising ? bar.high : bar.low, bar.close};
  datetime length = std::min<datetime>(PeriodSeconds(), market.chart->bars[market.chart->last + 1].time - bar.time);
  for (int i = 0; i < 3; i++) {
    passTime(std::max(market.now, bar.time + length * (i + 1) / 4));
    sendTick(path[i]);
  }
}

void nextBar() {
  History& chart = *market.chart;
  if (barAnnounced) {
    if (chart.last + 1 == (int)chart.bars.size()) fail("the history has no more bars");
    finishBar(chart.bars[chart.last]);
    passTime(chart.bars[chart.last + 1].time);
  }
  sendTick(chart.bid());
}

static void begin() {
  chartProgram.init();
  if (chartProgram.type == PROGRAM_INDICATOR) calculate(chartProgram);
  deliver(chartProgram.onStart);
  if (chartProgram.type == PROGRAM_SCRIPT) chartProgram.running = false;
}

void startProgram() {
  MqlDateTime today, yearBefore{};
  TimeCurrent(today);
  yearBefore = {today.year - 1, 1, 1};
  for (History& history : market.histories) {
    bool loading = std::exchange(history.loading, false);
    if (!settings.testing()) history.first = std::max(0, history.count() - settings.maxBars);
    else if (history.timeframe > PERIOD_D1) history.first = std::max(0, history.count() - 101);
    else history.first = history.countUntil(StructToTime(yearBefore) - 1);
    history.loading = loading;
  }
  chartProgram.onChart = true;
  chartProgram.load();
  if (chartProgram.type == PROGRAM_SCRIPT && settings.testing()) fail("the tester does not run scripts");
  begin();
}

void reinit(int reason, History& history) {
  chartProgram.deinit(reason);
  bool reloaded = chartProgram.type != PROGRAM_EXPERT;
  if (reloaded) chartProgram.unload();
  if (market.chart != &history) barAnnounced = false;
  chartProgram.history = market.chart = &history;
  if (reloaded) chartProgram.load();
  begin();
}

void removeProgram() {
  // The tester ends an indicator without OnDeinit and without destructors.
  if (settings.testing() && chartProgram.type == PROGRAM_INDICATOR) return;
  if (settings.testing() && chartProgram.running && chartProgram.onTester) chartProgram.onTester();
  chartProgram.deinit(REASON_REMOVE);
  chartProgram.unload();
  releaseCustomIndicators();
  if (int left = undeletedObjects()) fail(whole(left) + " undeleted objects left");
}
}  // namespace mql
