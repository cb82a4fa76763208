// The inputs that follow the one which turns news on. For iCustom's sake they stand in no input group.
#include "../../Settings.mqh"

input ENUM_BARCAST_IMPORTANCE InpNewsImportance = BARCAST_IMPORTANCE_HIGH; // News: importance
input string InpNewsCurrencies = ""; // News: currencies, as EUR,USD (empty for the symbol's)
input ENUM_BARCAST_SUMMER InpNewsSummerTime = BARCAST_SUMMER_AUTO; // News: the broker's summer time
input string InpNewsFile = "Barcast.calendar";                     // News: saved calendar

void BarcastReadNewsOptions(SBarcastNews &news)
  {
   news.importance = InpNewsImportance;
   news.currencies = InpNewsCurrencies;
   news.summer_time = InpNewsSummerTime;
   news.file = InpNewsFile;
  }
