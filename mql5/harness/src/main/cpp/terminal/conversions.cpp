#include <cstdarg>

#include "terminal.h"

namespace mql {
constexpr char16_t REPLACEMENT = 0xFFFD;
constexpr size_t MOST_SHOWN_NUMBERS = 100000;

static double shown(double number) {
  if (shownNumbers.size() < MOST_SHOWN_NUMBERS) shownNumbers.push_back(number);
  return number;
}

Text printed(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char* text;
  int length = vasprintf(&text, format, arguments);
  va_end(arguments);
  Text result(text, length);
  free(text);
  return result;
}

/// Every code page but UTF-8 is taken for Latin-1.
Text encode(const string& text, uint codePage) {
  Text bytes;
  const char16_t* units = text.units();
  for (int i = 0; i < text.length(); i++) {
    uint code = units[i];
    if (code < 0x80 || codePage != CP_UTF8) {
      bytes += code < 0x100 ? code : '?';
      continue;
    }
    if (code >> 10 == 0x36 && units[i + 1] >> 10 == 0x37)
      code = 0x10000 + ((code & 0x3FF) << 10) + (units[++i] & 0x3FF);
    else if (code >> 11 == 0x1B) code = REPLACEMENT;
    int tail = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    bytes += (0xFF80 >> tail) | (code >> 6 * tail);
    while (tail-- > 0) bytes += 0x80 | ((code >> 6 * tail) & 0x3F);
  }
  return bytes;
}

string decode(const Text& bytes, uint codePage) {
  Units units;
  for (size_t i = 0; i < bytes.size();) {
    uint code = (uchar)bytes[i++];
    if (code >= 0x80 && codePage == CP_UTF8) {
      int tail = code >= 0xF0 ? 3 : code >= 0xE0 ? 2 : 1;
      bool valid = code >= 0xC2 && code <= 0xF4;
      code &= 0x3F >> tail;
      for (; valid && tail > 0 && (bytes[i] & 0xC0) == 0x80; tail--) code = code << 6 | (bytes[i++] & 0x3F);
      if (!valid || tail > 0 || code > 0x10FFFF) code = REPLACEMENT;
    }
    if (code >= 0x10000) units += 0xD800 + ((code - 0x10000) >> 10);
    units += code >= 0x10000 ? 0xDC00 + (code & 0x3FF) : code;
  }
  return textOf(units);
}

Text utf8(const string& text) { return encode(text, CP_UTF8); }
string fromUtf8(const char* text) { return decode(text); }

string toText(const Value& value) {
  switch (value.kind) {
    case Kind::TEXT: return value.text;
    case Kind::BOOL: return decode(value.integer ? "true" : "false");
    case Kind::REAL: return decode(printed("%.16g", shown(value.real)));
    case Kind::TIME: return TimeToString(value.integer, TIME_DATE | TIME_SECONDS);
    default: return decode(printed(value.kind == Kind::UNSIGNED ? "%lu" : "%ld", value.integer));
  }
}

Value parse(const string& text, Kind kind) {
  if (kind == Kind::REAL) return StringToDouble(text);
  return kind == Kind::TIME ? Value(StringToTime(text)) : Value(StringToInteger(text));
}

string joined(Arguments values) {
  string text = u""_mql;
  for (const Value& value : values) text += toText(value);
  return text;
}

string enumName(const Name* members, int value) {
  for (; members->text; members++) {
    if (members->value == value) return decode(members->text);
  }
  return failed(ERR_INVALID_PARAMETER, decode("ENUM::" + whole(value)));
}

/// `head` is the percent sign with its flags, width and precision.
static Text formatOne(const Text& head, bool wide, char type, const Value& value) {
  bool isText = value.kind == Kind::TEXT;
  if (type == 's' && isText) return printed((head + 's').c_str(), utf8(value.text).c_str());
  if (strchr("eEfgGaA", type) && !isText) return printed((head + type).c_str(), shown(value.real));
  if (!strchr("cdiouxX", type) || isText || value.kind == Kind::REAL)
    fail("the format " + head + type + " does not fit its argument");
  if (type == 'c') return utf8(ShortToString(value.integer));
  return wide ? printed((head + 'l' + type).c_str(), value.integer)
              : printed((head + type).c_str(), (int)value.integer);
}
}  // namespace mql

namespace mql5 {
using namespace mql;

/// The elements from `start` up to the count or the first zero.
static Text untilZero(In<uchar> array, int start, int count) {
  Text result;
  for (int i = start; i >= 0 && i < array.cells() && (count < 0 || i - start < count) && array[i]; i++)
    result += array[i];
  return result;
}

/// With the default count the terminating zero is copied and counted too.
static int copyWithZero(const Text& source, Out<uchar> array, int start, int count) {
  long available = source.size() + 1;
  if (start < 0) return failed(ERR_INVALID_PARAMETER, 0);
  count = std::max(0, makeRoom(array, start + (count < 0 ? available : std::min<long>(count, available))) - start);
  if (count > 0) memcpy(array.cell(start), source.c_str(), count);
  return count;
}

string CharToString(uchar code) { return ShortToString(code); }

string CharArrayToString(In<uchar> array, int start, int count, uint codePage) {
  if (count == 0) fail("what CharArrayToString does with a count of 0 is not documented");
  return decode(untilZero(array, start, count), codePage);
}

bool CharArrayToStruct(StructOut target, In<uchar> array, uint start) {
  if ((long)start + target.size > array.cells()) return failed(ERR_SMALL_ARRAY);
  memcpy(target.address, array.cell(start), target.size);
  return true;
}

bool StructToCharArray(StructIn source, Out<uchar> array, uint start) {
  long end = (long)start + source.size;
  if (makeRoom(array, end) < end) return failed(ERR_SMALL_ARRAY);
  memcpy(array.cell(start), source.address, source.size);
  return true;
}

uint ColorToARGB(color value, uchar alpha) { return (uint)alpha << 24 | __builtin_bswap32(value) >> 8; }

string DoubleToString(double value, int digits) {
  if (digits < -16 || digits > 16) digits = 8;
  return decode(printed(digits < 0 ? "%.*e" : "%.*f", std::abs(digits), shown(value)));
}

string IntegerToString(long value, int length, ushort fill) {
  string digits = decode(whole(value));
  return textOf(Units(std::max(0, length - digits.length()), fill)) + digits;
}

string ShortToString(ushort unit) { return textOf(Units(unit ? 1 : 0, unit)); }

double NormalizeDouble(double value, int digits) {
  double scale = std::pow(10.0, digits < 0 || digits > 8 ? 8 : digits);
  return std::round(value * scale) / scale;
}

int StringToCharArray(string text, Out<uchar> array, int start, int count, uint codePage) {
  return copyWithZero(encode(text, codePage), array, start, count);
}
double StringToDouble(string text) { return strtod(utf8(text).c_str(), nullptr); }
long StringToInteger(string text) { return strtol(utf8(text).c_str(), nullptr, 10); }

string StringFormat(string format, Arguments values) {
  Text pattern = utf8(format), result;
  const Value* next = values.begin();
  auto take = [&]() -> const Value& {
    if (next == values.end()) fail("too few arguments for the format " + pattern);
    return *next++;
  };
  for (const char* at = pattern.c_str(); *at; at++) {
    if (*at != '%' || *++at == '%') {
      result += *at;
      continue;
    }
    Text head = "%";
    for (; *at && strchr("-+ #.*0123456789", *at); at++) head += *at == '*' ? whole(take().integer) : Text(1, *at);
    bool wide = !strncmp(at, "I64", 3) || !strncmp(at, "ll", 2);
    at += *at == 'I' ? strnlen(at, 3) : strspn(at, "lh");
    if (!*at) fail("the format " + pattern + " ends too early");
    result += formatOne(head, wide, *at, take());
  }
  if (next != values.end()) fail("too many arguments for the format " + pattern);
  return decode(result);
}
}  // namespace mql5
