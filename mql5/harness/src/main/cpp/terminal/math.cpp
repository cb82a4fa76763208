#include "terminal.h"

namespace mql5 {
static uint randomState = 1;

double MathCeil(double x) { return std::ceil(x); }
double MathExp(double x) { return std::exp(x); }
double MathFloor(double x) { return std::floor(x); }
double MathLog(double x) { return std::log(x); }
double MathRound(double x) { return std::round(x); }
double MathSqrt(double x) { return std::sqrt(x); }
bool MathIsValidNumber(double x) { return std::isfinite(x); }

/// Every program draws the same numbers, which shows up code that takes them for unique.
int MathRand() {
  randomState = randomState * 214013 + 2531011;
  return randomState >> 16 & 0x7FFF;
}
}  // namespace mql5
