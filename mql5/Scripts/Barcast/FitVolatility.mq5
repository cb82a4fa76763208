// Fits a volatility model and prints its parameters, residual tests and forecast. The manual is docs/charts.md.
#property description "Fits a volatility model and prints its parameters with p-values on the Experts tab."
#property description "It needs \"barcast serve\" to be running."
#property version "1.00"
#property script_show_inputs

#include <Barcast/Barcast.mqh>
#include <Barcast/Internal/Charts/History.mqh>
#include <Barcast/Internal/Charts/Words.mqh>

input ENUM_BARCAST_VOLATILITY InpVolatility = BARCAST_VOLATILITY_FIGARCH;    // Volatility model
input int InpP = BARCAST_DEFAULT;                                            // p (-1 for the model's own)
input int InpO = BARCAST_DEFAULT;                                            // o (-1 for the model's own)
input int InpQ = BARCAST_DEFAULT;                                            // q (-1 for the model's own)
input double InpPower = BARCAST_DEFAULT;                                     // Power (-1 for the model's own)
input int InpTruncation = BARCAST_DEFAULT;                                   // FIGARCH: truncation (-1 for 1000)
input string InpLags = "";                                                   // HARCH: lags (empty for 1,5,22)
input ENUM_BARCAST_AGGREGATION InpAggregation = BARCAST_AGGREGATION_SQUARES; // HARCH: aggregation
input ENUM_BARCAST_MEAN InpMean = BARCAST_MEAN_CONSTANT;                     // Mean
input string InpMeanLags = "";                                               // AR or HAR mean: lags (empty for its own)
input ENUM_BARCAST_DISTRIBUTION InpDistribution = BARCAST_DISTRIBUTION_NORMAL; // Distribution
input ENUM_BARCAST_BACKCAST InpBackcast = BARCAST_BACKCAST_EXPONENTIAL;        // Variance before the first bar
input bool InpSeasonal = false;                                                // Follow the time of day
input int InpHorizon = 12;                                                     // Bars ahead
input ENUM_BARCAST_METHOD InpMethod = BARCAST_METHOD_AUTO;                     // Method of the forecast
input int InpPaths = 1000;                                                     // Simulation: paths
input long InpSeed = 1;                                                        // Simulation: seed
#include <Barcast/Internal/Charts/Connection.mqh>

void OnStart()
  {
   CBarcastHistory history;
   SBarcastForecast forecast;
   SBarcastFault fault;
   if(!Fit(history, forecast, fault))
     {
      Alert("Barcast fitted no model: ", fault.message);
      return;
     }
   Print(forecast.volatility.name, " on the percent returns of ", history.Name(), ", ", history.Span());
   for(int i = 0; i < ArraySize(forecast.volatility.params); i++)
      PrintParameter(forecast.volatility.params[i]);
   PrintFormat("Log-likelihood %.2f, AIC %.2f, BIC %.2f%s", forecast.volatility.log_likelihood, forecast.volatility.aic,
               forecast.volatility.bic, forecast.volatility.converged ? "" : ". The fit did NOT converge");
   PrintTests(forecast.volatility);
   for(int step = 0; step < forecast.horizon; step++)
      PrintFormat("Bar %d: variance %.6g, volatility %.4f%%, deviation of the whole move %.6g", step + 1,
                  forecast.variance[step], MathSqrt(forecast.variance[step]), forecast.price_std_dev[step]);
   BarcastPrintWarnings(forecast.warnings);
  }

bool Fit(CBarcastHistory &history, SBarcastForecast &forecast, SBarcastFault &fault)
  {
   SBarcastSettings settings;
   if(!ReadModel(settings.volatility, fault) || !history.Load(fault))
      return false;
   settings.symbol = history.symbol;
   settings.timeframe = history.timeframe;
   settings.window = InpBars;
   settings.horizon = InpHorizon;
   settings.price.model = BARCAST_PRICE_NONE;
   settings.residual_tests = true;
   SBarcastConnection connection;
   BarcastReadConnection(connection);
   if(connection.route == BARCAST_ROUTE_TAPE)
      return fault.Set(BARCAST_ERROR_USAGE, "A tape holds no parameters. Choose another route");
   CBarcast client;
   if(client.Init(settings, connection) && client.Forecast(history.bars, forecast))
      return true;
   return fault.Set(client.Error(), client.ErrorMessage());
  }

// An option that does not suit the model goes out too, and the server refuses it by name.
bool ReadModel(SBarcastVolatility &model, SBarcastFault &fault)
  {
   if(InpVolatility == BARCAST_VOLATILITY_NONE)
      return fault.Set(BARCAST_ERROR_USAGE, "Choose a volatility model");
   if(!BarcastParseLags(InpLags, model.lags) || !BarcastParseLags(InpMeanLags, model.mean_lags))
      return fault.Set(BARCAST_ERROR_USAGE, "Write lags as whole numbers with commas, such as 1,5,22");
   model.model = InpVolatility;
   model.p = InpP;
   model.o = InpO;
   model.q = InpQ;
   model.power = InpPower;
   model.truncation = InpTruncation;
   model.aggregation = InpAggregation;
   model.mean = InpMean;
   model.distribution = InpDistribution;
   model.backcast = InpBackcast;
   model.seasonal = InpSeasonal;
   model.method = InpMethod;
   model.paths = InpPaths;
   model.seed = InpSeed;
   return true;
  }

void PrintTests(const SBarcastFit &fit)
  {
   string pattern = "the returns keep a pattern that the mean has missed";
   // Ljung-Box assumes one variance, and rejects too often without it.
   if(fit.arch_lm.p_value < BARCAST_SIGNIFICANCE)
      pattern += ", unless clustering only makes it look so";
   PrintTest("Ljung-Box", fit.ljung_box, pattern, "no pattern is left in the returns");
   PrintTest("ARCH-LM", fit.arch_lm, "large moves still cluster, so the model has missed some volatility",
             "no clustering of large moves is left");
  }

void PrintTest(const string name, const SBarcastResidualTest &test, const string if_found, const string if_not)
  {
   if(!MathIsValidNumber(test.statistic) || !MathIsValidNumber(test.p_value))
      Print(name, ": these residuals cannot be tested");
   else
      PrintFormat("%s over %d lags: %.2f, %s: %s", name, test.lags, test.statistic, BarcastPValue(test.p_value),
                  test.p_value < BARCAST_SIGNIFICANCE ? if_found : if_not);
  }

void PrintParameter(const SBarcastParameter &parameter)
  {
   string line = StringFormat("%s = %.6g", parameter.name, parameter.value);
   if(MathIsValidNumber(parameter.std_error) && MathIsValidNumber(parameter.p_value))
      line += StringFormat(", standard error %.4g, %s", parameter.std_error, BarcastPValue(parameter.p_value));
   if(parameter.on_limit)
      line += " (on its limit, where a p-value means little)";
   Print(line);
  }
