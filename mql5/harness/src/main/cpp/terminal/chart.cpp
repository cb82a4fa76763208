// The chart and its objects.
#include "terminal.h"

namespace mql {
struct ChartObject {
  ENUM_OBJECT type;
  int window;
  /// By the name of the property and its modifier.
  std::map<std::pair<Text, int>, Value> properties;
};

static std::map<Text, ChartObject> chartObjects;

void reportObjects() {
  for (auto& [name, object] : chartObjects) {
    Fields fields = {"value", name, utf8(EnumToString(object.type)), whole(object.window)};
    for (auto& [key, value] : object.properties)
      fields.insert(fields.end(), {key.first + "/" + whole(key.second), field(value)});
    emit(fields);
  }
}
}  // namespace mql

namespace mql5 {
using namespace mql;

constexpr long CHART_IDENTIFIER = 128968168864101597;
constexpr int LONGEST_OBJECT_NAME = 63;

static bool isChart(long chart) { return chart == 0 || chart == CHART_IDENTIFIER || failed(ERR_CHART_WRONG_ID); }

static ChartObject* objectOf(long chart, const string& name) {
  if (!isChart(chart)) return nullptr;
  return chartObjects.count(utf8(name)) ? &chartObjects[utf8(name)] : failed<ChartObject*>(ERR_OBJECT_NOT_FOUND);
}

static bool matches(const ChartObject& object, int window, int type) {
  return (window < 0 || object.window == window) && (type < 0 || object.type == type);
}

template <class Property>
static bool setObject(long chart, const string& name, Property property, int modifier, const Value& value) {
  ChartObject* object = objectOf(chart, name);
  if (object) object->properties[{utf8(EnumToString(property)), modifier}] = value;
  return object;
}

static bool setPoint(long chart, const string& name, int point, datetime time, double price) {
  return setObject(chart, name, OBJPROP_TIME, point, time) && setObject(chart, name, OBJPROP_PRICE, point, price);
}

long ChartID() { return CHART_IDENTIFIER; }
void ChartRedraw(long chart) { isChart(chart); }
int ChartWindowFind() { return current->onChart ? current->properties.count("indicator_separate_window") : -1; }

bool ChartSetInteger(long chart, ENUM_CHART_PROPERTY_INTEGER property, long value) {
  return ChartSetInteger(chart, property, 0, value);
}

bool ChartSetInteger(long chart, ENUM_CHART_PROPERTY_INTEGER property, int, long value) {
  if (!isChart(chart)) return false;
  if (property == CHART_SHIFT) chartShifted = value;
  return true;
}

bool ObjectCreate(long chart, string name, ENUM_OBJECT type, int window, datetime time1, double price1, datetime time2,
                  double price2, datetime time3, double price3) {
  if (!isChart(chart)) return false;
  if (name.length() == 0 || name.length() > LONGEST_OBJECT_NAME || window < 0) return failed(ERR_OBJECT_ERROR);
  chartObjects.emplace(utf8(name), ChartObject{type, window});
  return setPoint(chart, name, 0, time1, price1) && setPoint(chart, name, 1, time2, price2) &&
         setPoint(chart, name, 2, time3, price3);
}

int ObjectsDeleteAll(long chart, int window, int type) { return ObjectsDeleteAll(chart, u""_mql, window, type); }

int ObjectsDeleteAll(long chart, string prefix, int window, int type) {
  if (!isChart(chart)) return -1;
  return std::erase_if(chartObjects, [&](auto& entry) {
    return entry.first.starts_with(utf8(prefix)) && matches(entry.second, window, type);
  });
}

#define OBJECT_PROPERTY(Suffix, Property, T)                                                  \
  bool ObjectSet##Suffix(long chart, string name, Property property, T value) {               \
    return setObject(chart, name, property, 0, value);                                        \
  }                                                                                           \
  bool ObjectSet##Suffix(long chart, string name, Property property, int modifier, T value) { \
    return setObject(chart, name, property, modifier, value);                                 \
  }

OBJECT_PROPERTY(Integer, ENUM_OBJECT_PROPERTY_INTEGER, long)
OBJECT_PROPERTY(Double, ENUM_OBJECT_PROPERTY_DOUBLE, double)
OBJECT_PROPERTY(String, ENUM_OBJECT_PROPERTY_STRING, string)
}  // namespace mql5
