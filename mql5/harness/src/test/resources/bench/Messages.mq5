// Times the library's own work on one exchange, ZMTP framing included, with no socket in between.
#include <Barcast/Barcast.mqh>

#define ROUNDS 201

enum ENUM_JOB
  {
   JOB_BUILD,
   JOB_PARSE
  };

input int InpValues = 0;

CBarcastPlan ExtPlan;
CBarcastZmtp ExtZmtp;
SBarcastBars ExtBars;
CBarcastRequest ExtRequest;
CBarcastJobNews ExtNoNews;
CBarcastReply ExtReply;
CBarcastBytes ExtWire; // the reply as it would arrive
SBarcastForecast ExtForecast;

int OnInit()
  {
   SBarcastSettings settings;
   settings.price.model = BARCAST_PRICE_ARIMA;
   settings.volatility.model = BARCAST_VOLATILITY_AUTO;
   settings.window = InpValues;
   settings.horizon = 1;
   ExtPlan.Set(settings);
   // Both ends of a connection say the same, so the client's own bytes can stand for a server's.
   SBarcastFault fault;
   ExtZmtp.Begin("");
   ExtZmtp.incoming.Add(ExtZmtp.outgoing.data, 0, ExtZmtp.outgoing.size);
   ExtZmtp.Receive(ExtReply.message, fault);
   ExtZmtp.outgoing.Clear();
   CBarcastBytes file;
   if(!file.Load("reply", 0, BARCAST_MOST_BYTES) || !CBarcastMailboxFile::Decode(file, ExtReply.message))
      return INIT_FAILED;
   ExtZmtp.Send(ExtReply.message);
   ExtWire.Add(ExtZmtp.outgoing.data, 0, ExtZmtp.outgoing.size);
   return INIT_SUCCEEDED;
  }

void OnTick() {}

bool Build()
  {
   if(!ExtBars.Load(_Symbol, PERIOD_CURRENT, InpValues))
      return false;
   ExtRequest.Forecast(ExtPlan, ExtBars, ExtNoNews);
   ExtZmtp.outgoing.Clear();
   ExtZmtp.Send(ExtRequest.message);
   return ExtZmtp.outgoing.size > 4 * 8 * InpValues;
  }

bool Parse()
  {
   SBarcastFault fault;
   ENUM_BARCAST_STEP step = BARCAST_STEP_PENDING;
   for(int at = 0; at < ExtWire.size; at += BARCAST_CHUNK_BYTES)
     {
      ExtZmtp.incoming.Add(ExtWire.data, at, MathMin(ExtWire.size - at, BARCAST_CHUNK_BYTES));
      step = ExtZmtp.Receive(ExtReply.message, fault);
     }
   return step == BARCAST_STEP_DONE && ExtReply.Parse(fault) && ExtReply.Succeeded(fault) &&
          ExtReply.ReadForecast(ExtPlan, InpValues, true, ExtForecast, fault);
  }

// In microseconds, or -1 if the job fails.
double Median(const ENUM_JOB job)
  {
   double times[ROUNDS];
   for(int i = 0; i < ROUNDS; i++)
     {
      ulong start = GetMicrosecondCount();
      if(!(job == JOB_BUILD ? Build() : Parse()))
         return -1;
      times[i] = (double)(GetMicrosecondCount() - start);
     }
   ArraySort(times);
   return times[ROUNDS / 2];
  }
