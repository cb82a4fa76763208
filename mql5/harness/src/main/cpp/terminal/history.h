// What the Copy functions share: the three ways to name a range of bars, and filling the target.
#pragma once
#include "terminal.h"

namespace mql {
/// Bars from `start` up to, and without, `end`. Index 0 is the oldest that the program can see.
struct Range {
  long start, end;
};

inline Range rangeOf(const History& history, int position, int count) {
  long end = (long)history.count() - position;
  return {std::max(0L, end - count), end};
}

inline Range rangeOf(const History& history, datetime newest, int count) {
  return rangeOf(history, history.count() - history.countUntil(newest), count);
}
inline Range rangeOf(const History& history, datetime from, datetime to) {
  return {history.countUntil(std::min(from, to) - 1), history.countUntil(std::max(from, to))};
}

/// The oldest bar lands first in memory, whether or not the target is a series.
template <class T, class Read>
int copyRange(Range range, Out<T> target, Read read) {
  int count = range.end - range.start;
  if (target.isResizable()) target.resize(count);
  if (count > target.cells()) return failed(ERR_HISTORY_SMALL_BUFFER, -1);
  T* cells = (T*)target.cell(target.store().owner == Store::Owner::BUFFER ? target.cells() - count : 0);
  for (int i = 0; i < count; i++) cells[i] = read(range.start + i);
  return count;
}
}  // namespace mql
