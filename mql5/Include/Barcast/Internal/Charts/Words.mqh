// Wording that the analysis scripts share.
#include "../../Results.mqh"

#define BARCAST_SIGNIFICANCE 0.05

string BarcastPValue(const double p) { return p < 0.001 ? "p < 0.001" : StringFormat("p = %.3f", p); }

void BarcastPrintWarnings(const SBarcastWarning &warnings[])
  {
   for(int i = 0; i < ArraySize(warnings); i++)
      Print("Note: ", warnings[i].message);
  }
