// The inputs and the request of the two scripts that look for long memory.
#include "../../Client.mqh"
#include "History.mqh"
#include "Words.mqh"

input ENUM_BARCAST_PROXY InpProxy = BARCAST_PROXY_ABSOLUTE; // Measure of volatility
input double InpBandwidth = 0.5;                            // Low frequencies: the number of bars to this power

bool BarcastDiagnose(const SBarcastConnection &connection, SBarcastDiagnoseSettings &settings, CBarcastHistory &history,
                     SBarcastDiagnosis &diagnosis, SBarcastFault &fault)
  {
   if(!history.Load(fault))
      return false;
   settings.proxy = InpProxy;
   settings.bandwidth = InpBandwidth;
   settings.window = InpBars;
   SBarcastSettings unused;
   CBarcast client;
   if(client.Init(unused, connection) && client.Diagnose(history.bars, settings, diagnosis))
      return true;
   return fault.Set(client.Error(), client.ErrorMessage());
  }

string BarcastProxyName() { return InpProxy == BARCAST_PROXY_SQUARED ? "squared returns" : "absolute returns"; }
