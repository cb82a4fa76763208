// Uses the library as an indicator would: one client polls while another walks over the chart's own arrays.
#property indicator_chart_window
#property indicator_plots 0

#include <Barcast/Barcast.mqh>
#include <Barcast/Inputs.mqh>

CBarcast Poller;
CBarcast Walker;
SBarcastForecast Next;
SBarcastForecast Rows;
double OneLiner;

int OnInit()
  {
   SBarcastSettings settings;
   SBarcastConnection connection;
   BarcastReadInputs(settings, connection);
   BarcastConnect(connection);
   EventSetMillisecondTimer(50);
   return Poller.Init(settings, connection) && Walker.Init(settings, connection) ? INIT_SUCCEEDED : INIT_FAILED;
  }

void OnTimer()
  {
   Poller.Poll(Next);
   Walker.Collect(Rows);
  }

int OnCalculate(const int rates_total, const int prev_calculated, const datetime &time[], const double &open[],
                const double &high[], const double &low[], const double &close[], const long &tick_volume[],
                const long &volume[], const int &spread[])
  {
   if(prev_calculated == 0)
     {
      SBarcastBars bars;
      bars.SetCloses(close, 0, rates_total - 1);
      bars.SetTimes(time, 0, rates_total - 1);
      bars.SetRanges(high, low, 0, rates_total - 1);
      Walker.StartWalkForward(bars, bars.Size() - 20);
      OneLiner = AutoARIMA(bars.closes);
     }
   OnTimer();
   return rates_total;
  }
