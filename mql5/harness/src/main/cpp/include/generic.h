// The built-ins and operators that take many types.
#pragma once
#include "program.h"

namespace mql {
/// `a / b` becomes `a / Divide() / b`, and `a /= b` becomes `a /= Divide() = b`.
struct Divide {
  template <class T>
  MQL_INLINE constexpr T operator=(T divisor) const {
    if (divisor == 0) fail("zero divide");
    return divisor;
  }
};

template <class T>
struct Dividend {
  T value;
  template <class U>
  MQL_INLINE constexpr auto operator/(U divisor) const {
    return value / (Divide() = divisor);
  }
  template <class U>
  MQL_INLINE constexpr auto operator%(U divisor) const {
    return value % (Divide() = divisor);
  }
};

template <class T>
MQL_INLINE constexpr Dividend<T> operator/(T value, Divide) {
  return {value};
}
template <class T>
MQL_INLINE constexpr Dividend<T> operator%(T value, Divide) {
  return {value};
}

string enumName(const Name* members, int value);
}  // namespace mql

namespace mql5 {
template <class T>
ENUM_POINTER_TYPE CheckPointer(mql::Pointer<T> pointer) {
  if (!mql::find(pointer.handle)) return POINTER_INVALID;
  return mql::isDynamic(pointer.handle) ? POINTER_DYNAMIC : POINTER_AUTOMATIC;
}
template <class T>
mql::Pointer<T> GetPointer(T& object) {
  return &object;
}
template <class T>
mql::Pointer<T> GetPointer(mql::Pointer<T> pointer) {
  return pointer;
}

template <mql::Enum T>
string EnumToString(T value) {
  return mql::enumName(mqlNames(value), value);
}

template <class T>
void ZeroMemory(T& value) {
  if constexpr (requires { value.view(); }) {
    for (int i = 0; i < value.view().store().rows; i++) ZeroMemory(value[i]);
  } else {
    static_assert(
        !requires { value.mqlHandle; }, "the double zeroes no objects");
    value.~T();
    __builtin_memset((void*)&value, 0, sizeof(T));
  }
}

template <mql::Number T>
T MathAbs(T value) {
  return value <= 0 ? T(0 - value) : value;
}
template <mql::Number A, mql::Number B>
auto MathMax(A a, B b) {
  return a > b ? a : b;
}
template <mql::Number A, mql::Number B>
auto MathMin(A a, B b) {
  return a < b ? a : b;
}
}  // namespace mql5
