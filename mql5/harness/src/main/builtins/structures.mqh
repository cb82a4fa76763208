// Built-in structures.
struct MqlDateTime { int year, mon, day, hour, min, sec, day_of_week, day_of_year; };
struct MqlRates { datetime time; double open, high, low, close; long tick_volume; int spread; long real_volume; };
struct MqlTick { datetime time; double bid, ask, last; ulong volume; long time_msc; uint flags; double volume_real; };
struct MqlTradeRequest { ENUM_TRADE_REQUEST_ACTIONS action; ulong magic, order; string symbol;
   double volume, price, stoplimit, sl, tp; ulong deviation; ENUM_ORDER_TYPE type; ENUM_ORDER_TYPE_FILLING type_filling;
   ENUM_ORDER_TYPE_TIME type_time; datetime expiration; string comment; ulong position, position_by; };
struct MqlTradeResult { uint retcode; ulong deal, order; double volume, price, bid, ask; string comment;
   uint request_id; int retcode_external; };
