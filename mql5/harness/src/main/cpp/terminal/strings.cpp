#include "terminal.h"

namespace mql5 {
using namespace mql;

static bool changeCase(string& text, int (*change)(int)) {
  Units units = unitsOf(text);
  for (char16_t& unit : units) unit = unit < 128 ? change(unit) : unit;
  text = textOf(units);
  return true;
}

static int keep(string& text, size_t start, size_t end) {
  int removed = text.length() - (end - start);
  if (removed > 0) text = string(text.units() + start, end - start);
  return removed;
}

constexpr char16_t BLANKS[] = u" \t\r\n";

bool StringAdd(string& text, string tail) {
  text += tail;
  return true;
}

int StringCompare(string a, string b, bool caseSensitive) {
  if (!caseSensitive) {
    StringToLower(a);
    StringToLower(b);
  }
  return (b < a) - (a < b);
}

int StringFind(string text, string wanted, int start) {
  if (start < 0 || wanted.length() == 0) return -1;
  return std::u16string_view(text.units(), text.length()).find(wanted.units(), start, wanted.length());
}

ushort StringGetCharacter(string text, int index) {
  return index >= 0 && index < text.length() ? text[index] : failed<ushort>(ERR_STRINGPOS_OUTOFRANGE);
}

int StringLen(string text) { return text.length(); }

int StringReplace(string& text, string wanted, string replacement) {
  if (wanted.length() == 0) return failed(ERR_WRONG_STRING_PARAMETER, -1);
  string result = u""_mql;
  int count = 0, done = 0;
  for (int at; (at = StringFind(text, wanted, done)) >= 0; done = at + wanted.length(), count++) {
    result += string(text.units() + done, at - done) + replacement;
  }
  if (count > 0) text = result + StringSubstr(text, done);
  return count;
}

bool StringSetCharacter(string& text, int index, ushort unit) {
  if (index < 0 || index > text.length()) return failed(ERR_STRINGPOS_OUTOFRANGE);
  Units units = unitsOf(text);
  text = textOf(unit ? units.replace(index, 1, 1, unit) : units.erase(index));
  return true;
}

int StringSplit(string text, ushort separator, Out<string> parts) {
  const char16_t *start = text.units(), *end = start + text.length();
  int count = start == end ? 0 : std::count(start, end, separator) + 1;
  if (ArrayResize(parts, count) < 0) return -1;
  for (int i = 0; i < count; i++) {
    const char16_t* stop = std::find(start, end, separator);
    parts[i] = string(start, stop - start);
    start = stop + 1;
  }
  return count;
}

string StringSubstr(string text, int start, int length) {
  if (start < 0 || start >= text.length()) return u""_mql;
  int rest = text.length() - start;
  return string(text.units() + start, length < 0 ? rest : std::min(length, rest));
}

bool StringToLower(string& text) { return changeCase(text, tolower); }
bool StringToUpper(string& text) { return changeCase(text, toupper); }
int StringTrimLeft(string& text) {
  return keep(text, std::min<size_t>(unitsOf(text).find_first_not_of(BLANKS), text.length()), text.length());
}
int StringTrimRight(string& text) { return keep(text, 0, unitsOf(text).find_last_not_of(BLANKS) + 1); }
}  // namespace mql5
