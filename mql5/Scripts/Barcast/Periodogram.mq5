// Draws the log-log periodogram of volatility on the chart. The manual is docs/charts.md.
#property description "Draws the periodogram of a symbol's volatility, with a line through its low frequencies."
#property description "It needs \"barcast serve\" to be running."
#property version "1.00"
#property script_show_inputs

#include <Barcast/Internal/Charts/Diagnosis.mqh>
#include <Barcast/Internal/Charts/Panel.mqh>
input bool InpRemove = false; // Only remove the last picture
#include <Barcast/Internal/Charts/Connection.mqh>

void OnStart()
  {
   CBarcastPanel panel("Barcast periodogram ");
   panel.Remove();
   SBarcastFault fault;
   if(!InpRemove && !Draw(panel, fault))
      Alert("Barcast drew no periodogram: ", fault.message);
   ChartRedraw();
  }

bool Draw(CBarcastPanel &panel, SBarcastFault &fault)
  {
   SBarcastConnection connection;
   BarcastReadConnection(connection);
   SBarcastDiagnoseSettings settings;
   CBarcastHistory history;
   SBarcastDiagnosis diagnosis;
   if(!BarcastDiagnose(connection, settings, history, diagnosis, fault))
      return false;
   double zone_end = diagnosis.log_frequency[diagnosis.zone - 1];
   // Later objects cover earlier ones.
   panel.Open(diagnosis.log_frequency, diagnosis.log_power);
   panel.Box("zone", 0, 0, panel.Column(zone_end), BARCAST_PANEL_HEIGHT, clrLightYellow);
   DrawAxes(panel);
   panel.Points("power", diagnosis.log_frequency, diagnosis.log_power, clrSteelBlue);
   panel.Line("line", diagnosis.intercept, diagnosis.slope, zone_end, clrRed);
   string finding = StringFormat("Slope %.3f over the %d lowest frequencies, so d is about %.2f", diagnosis.slope,
                                 diagnosis.zone, -diagnosis.slope / 2);
   panel.Text("title", 0, -54, history.Name() + ": log power of " + BarcastProxyName(), clrBlack);
   panel.Text("span", 0, -38, history.Span(), clrBlack);
   panel.Text("slope", 0, -22, finding, clrRed);
   Print("Periodogram of the ", BarcastProxyName(), " of ", history.Name(), ", ", history.Span());
   Print(finding);
   BarcastPrintWarnings(diagnosis.warnings);
   return true;
  }

// Frequencies are marked by the length of their cycle, since a peak's length is what HARCH takes as a lag.
void DrawAxes(const CBarcastPanel &panel)
  {
   panel.Box("x axis", 0, BARCAST_PANEL_HEIGHT, BARCAST_PANEL_WIDTH, 1, clrGray);
   panel.Box("y axis", 0, 0, 1, BARCAST_PANEL_HEIGHT, clrGray);
   panel.Text("top", -28, -6, DoubleToString(panel.Top(), 0), clrBlack);
   panel.Text("bottom", -28, BARCAST_PANEL_HEIGHT - 8, DoubleToString(panel.Bottom(), 0), clrBlack);
   int multiples[3] = {2, 5, 10};
   for(int i = 0, decade = 1;; i++)
     {
      int cycle = multiples[i % 3] * decade;
      int column = panel.Column(MathLog(2 * M_PI / cycle));
      if(column < 0)
         break;
      string length = IntegerToString(cycle);
      panel.Box("tick " + length, column, BARCAST_PANEL_HEIGHT, 1, 5, clrGray);
      panel.Text("cycle " + length, column - 3 * StringLen(length), BARCAST_PANEL_HEIGHT + 6, length, clrBlack);
      if(i % 3 == 2)
         decade *= 10;
     }
   panel.Text("x title", BARCAST_PANEL_WIDTH / 2 - 60, BARCAST_PANEL_HEIGHT + 24, "Length of a cycle, in bars",
              clrBlack);
  }
