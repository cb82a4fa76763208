// Built-in structures.
struct MqlDateTime { int year, mon, day, hour, min, sec, day_of_week, day_of_year; };
struct MqlRates { datetime time; double open, high, low, close; long tick_volume; int spread; long real_volume; };
struct MqlTick { datetime time; double bid, ask, last; ulong volume; long time_msc; uint flags; double volume_real; };
struct MqlTradeRequest { ENUM_TRADE_REQUEST_ACTIONS action; ulong magic, order; string symbol;
   double volume, price, stoplimit, sl, tp; ulong deviation; ENUM_ORDER_TYPE type; ENUM_ORDER_TYPE_FILLING type_filling;
   ENUM_ORDER_TYPE_TIME type_time; datetime expiration; string comment; ulong position, position_by; };
struct MqlTradeResult { uint retcode; ulong deal, order; double volume, price, bid, ask; string comment;
   uint request_id; int retcode_external; };
struct MqlCalendarCountry { ulong id; string name, code, currency, currency_symbol, url_name; };
struct MqlCalendarEvent { ulong id; ENUM_CALENDAR_EVENT_TYPE type; ENUM_CALENDAR_EVENT_SECTOR sector;
   ENUM_CALENDAR_EVENT_FREQUENCY frequency; ENUM_CALENDAR_EVENT_TIMEMODE time_mode; ulong country_id;
   ENUM_CALENDAR_EVENT_UNIT unit; ENUM_CALENDAR_EVENT_IMPORTANCE importance; ENUM_CALENDAR_EVENT_MULTIPLIER multiplier;
   uint digits; string source_url, event_code, name; };
// The released figures are left out, so that no program which reads one can be built.
struct MqlCalendarValue { ulong id, event_id; datetime time, period; int revision; };
