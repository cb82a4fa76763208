// Tests whether volatility has long memory, and says what follows. The manual is docs/charts.md.
#property description "Tests the volatility of a symbol for long memory (Hurst, GPH) and recommends a model."
#property description "The verdict appears on the Experts tab. It needs \"barcast serve\" to be running."
#property version "1.00"
#property script_show_inputs

#include <Barcast/Internal/Charts/Diagnosis.mqh>
input int InpPartitions = 20; // Hurst: block sizes
#include <Barcast/Internal/Charts/Connection.mqh>

void OnStart()
  {
   SBarcastConnection connection;
   BarcastReadConnection(connection);
   SBarcastDiagnoseSettings settings;
   settings.partitions = InpPartitions;
   CBarcastHistory history;
   SBarcastDiagnosis diagnosis;
   SBarcastFault fault;
   if(!BarcastDiagnose(connection, settings, history, diagnosis, fault))
     {
      Alert("Barcast ran no tests: ", fault.message);
      return;
     }
   Print("Long memory in the ", BarcastProxyName(), " of ", history.Name(), ", ", history.Span());
   if(MathIsValidNumber(diagnosis.hurst))
      PrintFormat("Hurst exponent %.3f (%s): %s", diagnosis.hurst, BarcastPValue(diagnosis.hurst_p_value),
                  HurstInWords(diagnosis));
   PrintFormat("GPH d %.3f, standard error %.3f (%s)", diagnosis.gph_d, diagnosis.gph_std_error,
               BarcastPValue(diagnosis.gph_p_value));
   PrintUnitRoot("Dickey-Fuller", diagnosis.adf);
   PrintUnitRoot("KPSS", diagnosis.kpss);
   BarcastPrintWarnings(diagnosis.warnings);
   Print("Verdict: ", Verdict(diagnosis));
   string model = diagnosis.model;
   StringToUpper(model);
   Print("Recommended model: ", model, ". ", diagnosis.reason);
  }

// Noise alone often gives an exponent above 0.55, so the p-value decides.
string HurstInWords(const SBarcastDiagnosis &diagnosis)
  {
   if(diagnosis.hurst_p_value < BARCAST_SIGNIFICANCE)
      return "calm and wild stretches persist";
   return "the same bars in random order often give as much";
  }

void PrintUnitRoot(const string name, const SBarcastUnitRoot &test)
  {
   PrintFormat("%s statistic %.3f, critical value %.3f: the closes %s", name, test.statistic, test.critical_value,
               test.stationary ? "keep to a level" : "wander");
  }

string Verdict(const SBarcastDiagnosis &diagnosis)
  {
   if(diagnosis.long_memory)
      return "the tests point to long memory. A shock to volatility fades slowly, over many bars.";
   if(diagnosis.gph_p_value < BARCAST_SIGNIFICANCE && diagnosis.gph_d > 0)
      return "volatility persists more than long memory explains. Its level may have shifted: try other dates.";
   return "no evidence of long memory in these bars.";
  }
