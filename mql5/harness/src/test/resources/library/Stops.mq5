// Lays the calls of Stops.mqh open to the tests, which feed it a tape.
#include <Barcast/Barcast.mqh>
#include <Barcast/Inputs.mqh>

input string InpReach = BARCAST_USUAL_REACH;
input ENUM_ORDER_TYPE InpSide = ORDER_TYPE_BUY;
input double InpChance = 0.1;
input int InpBars = 1;
input double InpAt = 0; // a price, or a stop
input double InpMoney = 0;
input bool InpPolls = true;
input bool InpRecords = false;

CBarcast Client;
SBarcastForecast Next;
double Recorded[];

int OnInit()
  {
   SBarcastSettings settings;
   SBarcastConnection connection;
   BarcastReadInputs(settings, connection);
   if(!settings.SetReach(InpReach))
      return INIT_PARAMETERS_INCORRECT;
   if(!Client.Init(settings, connection))
      Print(Client.ErrorMessage());
   return INIT_SUCCEEDED;
  }

void OnTick()
  {
   if(InpPolls && Client.Poll(Next) && InpRecords)
      Record();
  }

double Chance() { return BarcastTouchChance(Next, InpAt, InpBars); }
double Stop() { return BarcastStop(Next, InpSide, InpChance, InpBars); }
double Lots() { return BarcastLots(_Symbol, InpSide, InpAt, InpMoney); }

void Note(const double value)
  {
   int count = ArraySize(Recorded);
   ArrayResize(Recorded, count + 1, 100000);
   Recorded[count] = value;
  }

// Notes a long's stop and a short's for each span and chance of StopCalibrationTest.
void Record()
  {
   int spans[] = {1, 4, 12};
   double chances[] = {0.85, 0.62, 0.37, 0.17, 0.07, 0.025, 0.005};
   for(int span = 0; span < ArraySize(spans); span++)
      for(int k = 0; k < ArraySize(chances); k++)
        {
         Note(BarcastStop(Next, ORDER_TYPE_BUY, chances[k], spans[span]));
         Note(BarcastStop(Next, ORDER_TYPE_SELL, chances[k], spans[span]));
        }
  }

// Notes, for each chance from 0.1% to 99.9%, the chances that the stops of a long and of a short are touched.
void RoundTrip()
  {
   double spread = SymbolInfoDouble(_Symbol, SYMBOL_ASK) - SymbolInfoDouble(_Symbol, SYMBOL_BID);
   for(int k = 1; k < 1000; k++)
     {
      Note(BarcastTouchChance(Next, BarcastStop(Next, ORDER_TYPE_BUY, k / 1000.0, InpBars), InpBars));
      Note(BarcastTouchChance(Next, BarcastStop(Next, ORDER_TYPE_SELL, k / 1000.0, InpBars) - spread, InpBars));
     }
  }
