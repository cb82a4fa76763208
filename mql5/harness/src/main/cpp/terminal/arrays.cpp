#include "terminal.h"

namespace mql5 {
using namespace mql;

/// The terminal's limit is 2^31 elements; this one keeps a runaway program from exhausting the machine.
constexpr long MOST_ARRAY_BYTES = 1L << 30;

/// The cell that the program knows by this index.
static char* indexed(const View& array, int index) {
  return array.cell(array.store().series ? array.cells() - 1 - index : index);
}

static int countFrom(const View& array, long start, long count) {
  long rest = std::max(0L, array.cells() - start);
  return count < 0 ? rest : std::min(count, rest);
}

static int compareValues(const Value& a, const Value& b) {
  if (a.kind == Kind::TEXT) return StringCompare(a.text, b.text);
  if (a.kind == Kind::REAL || a.real != b.real) return (a.real > b.real) - (a.real < b.real);
  return (a.integer > b.integer) - (a.integer < b.integer);
}

static Value valueAt(const View& array, int index) { return readCell(indexed(array, index), *array.element); }

static int extreme(const View& array, int start, int count, int sign) {
  count = countFrom(array, start, count);
  if (start < 0 || count == 0) return -1;
  int best = start;
  for (int i = start + 1; i < start + count; i++) {
    if (compareValues(valueAt(array, i), valueAt(array, best)) == sign) best = i;
  }
  return best;
}

static void rotateRows(const View& array, int first, int middle, int end) {
  if (!array.element->simple && array.element->kind != Kind::TEXT && array.element->size > 8) {
    // Objects must stay where their handles point, so they are assigned, through a spare row at the end.
    int spare = array.cells();
    array.resize(array.store().rows + 1);
    auto reverse = [&](int from, int to) {
      for (; from < --to; from++) {
        array.element->assign(array.cell(spare), array.cell(from));
        array.element->assign(array.cell(from), array.cell(to));
        array.element->assign(array.cell(to), array.cell(spare));
      }
    };
    reverse(first * array.width, middle * array.width);
    reverse(middle * array.width, end * array.width);
    reverse(first * array.width, end * array.width);
    array.resize(array.store().rows - 1);
  } else {
    std::rotate(array.cell(first * array.width), array.cell(middle * array.width), array.cell(end * array.width));
  }
}

int ArrayBsearch(AnyIn array, Value value) {
  int low = 0, high = array.store().rows - 1;
  while (low < high) {
    int middle = (low + high + 1) / 2;
    if (compareValues(readCell(array.cell(middle * array.width), *array.element), value) <= 0) low = middle;
    else high = middle - 1;
  }
  return high;
}

int ArrayCopy(AnyOut to, AnyIn from, int toStart, int fromStart, int count) {
  const Element &target = *to.element, &source = *from.element;
  if (toStart < 0 || fromStart < 0) return failed(ERR_INVALID_PARAMETER, 0);
  if (target.kind == Kind::OTHER && (!target.simple && target.size != 8))
    fail("ArrayCopy cannot copy objects, or structures with strings or dynamic arrays");
  if (to.store().series || from.store().series)
    fail("the order in which ArrayCopy copies a series is not clearly documented");
  // A count of 0 is not documented either. It gets the reading that does the most harm.
  count = countFrom(from, fromStart, count == 0 ? WHOLE_ARRAY : count);
  if (count == 0) return 0;
  if (to.cell(0) == from.cell(0) && toStart > fromStart && toStart - fromStart < count)
    fail("ArrayCopy goes from left to right, and would overwrite its own source");
  if (makeRoom(to, (long)toStart + count) - toStart < count) return failed(ERR_SMALL_ARRAY, 0);
  if (target.kind == source.kind && target.size == source.size && target.kind != Kind::TEXT) {
    memmove(to.cell(toStart), from.cell(fromStart), (long)count * target.size);
  } else {
    for (int i = 0; i < count; i++) writeCell(to.cell(toStart + i), target, valueAt(from, fromStart + i));
  }
  return count;
}

int ArrayCompare(AnyIn a, AnyIn b, int aStart, int bStart, int count) {
  if (aStart < 0 || bStart < 0 || a.element->kind != b.element->kind) return failed(ERR_INCOMPATIBLE_ARRAYS, -2);
  int aCount = countFrom(a, aStart, count), bCount = countFrom(b, bStart, count);
  for (int i = 0; i < std::min(aCount, bCount); i++) {
    if (int order = compareValues(valueAt(a, aStart + i), valueAt(b, bStart + i))) return order;
  }
  return (aCount > bCount) - (aCount < bCount);
}

bool ArrayGetAsSeries(AnyIn array) { return array.store().series; }

int ArrayMaximum(AnyIn array, int start, int count) { return extreme(array, start, count, 1); }
int ArrayMinimum(AnyIn array, int start, int count) { return extreme(array, start, count, -1); }
int ArrayRange(AnyIn array, int dimension) { return dimension == 0 ? array.store().rows : array.width; }

int ArrayResize(AnyOut array, int rows, int reserve) {
  if (rows < 0) return failed(ERR_ARRAY_BAD_SIZE, -1);
  if (!array.isResizable()) return rows <= array.store().rows ? rows * array.width : failed(ERR_ARRAY_RESIZE_ERROR, -1);
  if ((long)rows * array.width * array.element->size > MOST_ARRAY_BYTES) return failed(ERR_ARRAY_RESIZE_ERROR, -1);
  array.resize(rows, reserve);
  return array.cells();
}

bool ArrayInsert(AnyOut to, AnyIn from, uint toStart, uint fromStart, uint count) {
  int rows = to.store().rows, added = countFrom(from, fromStart, (int)count);
  if (!to.isResizable() || toStart > (uint)rows || to.width != 1) return failed(ERR_INVALID_ARRAY);
  to.resize(rows + added);
  for (int i = 0; i < added; i++) to.element->assign(to.cell(rows + i), from.cell(fromStart + i));
  rotateRows(to, toStart, rows, rows + added);
  return true;
}

bool ArrayRemove(AnyOut array, uint start, uint count) {
  int rows = array.store().rows;
  if (!array.isResizable() || start >= (uint)rows) return failed(ERR_INVALID_ARRAY);
  int removed = std::min<long>(count, rows - start);
  rotateRows(array, start, start + removed, rows);
  array.resize(rows - removed);
  return true;
}

bool ArrayReverse(AnyOut array, uint start, uint count) {
  if (array.width != 1 || (!array.element->simple && array.element->size != 8)) return failed(ERR_INVALID_ARRAY);
  for (long low = start, high = low + countFrom(array, start, (int)count) - 1; low < high; low++, high--) {
    std::swap_ranges(array.cell(low), array.cell(low + 1), array.cell(high));
  }
  return true;
}

bool ArraySetAsSeries(AnyIn array, bool series) {
  if (!array.dynamic || array.width != 1) return false;
  array.store().series = series;
  return true;
}

int ArraySize(AnyIn array) { return array.cells(); }

bool ArraySort(AnyOut array) {
  long rowBytes = (long)array.width * array.element->size;
  auto ascending = [](const void* a, const void* b, void* type) {
    return compareValues(readCell(a, *(Element*)type), readCell(b, *(Element*)type));
  };
  qsort_r(array.cell(0), array.store().rows, rowBytes, ascending, (void*)array.element);
  return true;
}

bool ArraySwap(AnyOut a, AnyOut b) {
  if (!a.isResizable() || !b.isResizable() || a.element->size != b.element->size)
    return failed(ERR_INCOMPATIBLE_ARRAYS);
  std::swap(a.store(), b.store());
  return true;
}
}  // namespace mql5
