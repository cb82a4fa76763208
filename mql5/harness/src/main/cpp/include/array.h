// MQL5 arrays: fixed, dynamic, and the views of them that functions receive. Every index is checked.
#pragma once
#include "text.h"

namespace mql {
struct Place {
  void* address;
};
}  // namespace mql
inline void* operator new(unsigned long, mql::Place place) { return place.address; }

namespace mql {
constexpr int DYNAMIC = -1, READ_VIEW = -2, WRITE_VIEW = -3;
template <class T, int LENGTH>
struct Array;

template <class T>
concept Simple = __is_trivially_copyable(T) && !requires {
  T::IS_POINTER;
};

/// What the built-ins need to know of an element's type.
struct Element {
  int size;
  Kind kind;
  bool simple;
  void (*construct)(void*);
  void (*destroy)(void*);
  void (*assign)(void*, const void*);
};

template <class T>
struct Cells {
  using Type = T;
  static constexpr int COUNT = 1;
};
template <class T, int LENGTH>
struct Cells<Array<T, LENGTH>> {
  using Type = typename Cells<T>::Type;
  static constexpr int COUNT = LENGTH * Cells<T>::COUNT;
};

template <class T>
const Element* elementOf() {
  static constexpr Element element = {sizeof(T),
                                      kindOf<T>(),
                                      Simple<T>,
                                      [](void* place) { new (Place{place}) T; },
                                      [](void* place) { ((T*)place)->~T(); },
                                      [](void* to, const void* from) {
                                        if constexpr (requires(T & a, const T& b) { a = b; }) *(T*)to = *(const T*)from;
                                        else if constexpr (requires(T & a) { a = a; }) *(T*)to = *(T*)from;
                                        else fail("these objects cannot be copied");
                                      }};
  return &element;
}

[[noreturn]] void outOfRange(long index, int rows);

/// An array's memory, always oldest first. A series only counts its rows from the other end.
struct Store {
  enum class Owner : char { PROGRAM, BUFFER, TIMESERIES };

  char* data = nullptr;
  int rows = 0;
  int capacity = 0;
  bool series = false;
  Owner owner = Owner::PROGRAM;

  template <class T>
  MQL_INLINE T& at(long index) const {
    if ((unsigned long)index >= (unsigned long)rows) outOfRange(index, rows);
    return ((T*)data)[series ? rows - 1 - index : index];
  }
};

/// Any array. A row of an array with several dimensions has `width` cells.
struct View {
  Store* dynamic;
  mutable Store fixed;
  const Element* element;
  int width;

  template <class T>
  static View of(const Store* dynamic, const T* items = nullptr, int rows = 0) {
    return {(Store*)dynamic, {(char*)items, rows}, elementOf<typename Cells<T>::Type>(), Cells<T>::COUNT};
  }
  MQL_INLINE Store& store() const { return dynamic ? *dynamic : fixed; }
  const View& view() const { return *this; }
  bool isResizable() const { return dynamic && dynamic->owner == Store::Owner::PROGRAM; }
  int cells() const { return store().rows * width; }
  long bytes() const { return (long)cells() * element->size; }
  char* cell(long index) const { return store().data + index * element->size; }
  void resize(int rows, int reserve = 0) const;
  void release() const;
  void copy(const View& from) const;
};

template <class T>
concept Index = Number<T> && !Real<T>;

template <class T, int LENGTH>
struct Array {
  T items[LENGTH];

  template <Index I>
  MQL_INLINE T& operator[](I index) {
    if ((unsigned long)index >= LENGTH) outOfRange(index, LENGTH);
    return items[index];
  }
  template <Index I>
  MQL_INLINE const T& operator[](I index) const {
    return (*(Array*)this)[index];
  }
  View view() const { return View::of<T>(nullptr, items, LENGTH); }
};

template <class T>
struct Array<T, DYNAMIC> {
  Store store;

  Array() {}
  Array(const Array& other) { view().copy(other.view()); }
  ~Array() { view().release(); }
  void operator=(const Array& other) { view().copy(other.view()); }
  template <Index I>
  MQL_INLINE T& operator[](I index) {
    return store.at<T>(index);
  }
  template <Index I>
  MQL_INLINE const T& operator[](I index) const {
    return store.at<T>(index);
  }
  View view() const { return View::of<T>(&store); }
};

template <class T>
struct Array<T, WRITE_VIEW> : View {
  template <int LENGTH>
  requires(LENGTH != READ_VIEW) Array(Array<T, LENGTH>& array) : View(array.view()) {}
  Array(const Array&) = default;
  template <Index I>
  MQL_INLINE T& operator[](I index) const {
    return store().template at<T>(index);
  }
};

template <class T>
struct Array<T, READ_VIEW> : View {
  template <int LENGTH>
  Array(const Array<T, LENGTH>& array) : View(array.view()) {}
  template <Index I>
  MQL_INLINE const T& operator[](I index) const {
    return store().template at<T>(index);
  }
};

template <class T>
using In = Array<T, READ_VIEW>;
template <class T>
using Out = Array<T, WRITE_VIEW>;

struct AnyIn : View {
  template <class T, int LENGTH>
  AnyIn(const Array<T, LENGTH>& array) : View(array.view()) {}
};

struct AnyOut : View {
  template <class T, int LENGTH>
  requires(LENGTH != READ_VIEW) AnyOut(Array<T, LENGTH>& array) : View(array.view()) {}
};

template <class T>
concept SimpleStruct = Simple<T> && !Number<T> && !requires(T value) {
  value.view();
};

struct StructIn {
  const void* address;
  int size;
  template <SimpleStruct T>
  StructIn(const T& value) : address(&value), size(sizeof(T)) {}
};

struct StructOut {
  void* address;
  int size;
  template <SimpleStruct T>
  StructOut(T& value) : address(&value), size(sizeof(T)) {}
};
}  // namespace mql
