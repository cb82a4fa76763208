// Lays the library's calls open to the tests, which set the inputs and call the functions.
#include <Barcast/Barcast.mqh>
#include <Barcast/Inputs.mqh>

input string InpPreset = "";
input int InpBars = 300; // closed bars for the calls that take their own
input int InpRows = 20;  // of a walk-forward run
input bool InpAsSeries = false;
input int InpRegressors = 0;
input int InpValuesAhead = 2; // of each regressor

CBarcast Client;
SBarcastForecast Result;
SBarcastDiagnosis Diagnosis;
SBarcastSimulation Simulation;
SBarcastBars Own;
double Closes[];
string Version;

int OnInit()
  {
   SBarcastSettings settings;
   SBarcastConnection connection;
   BarcastReadInputs(settings, connection);
   PresetPrice(settings.price);
   PresetVolatility(settings.volatility);
   if(InpPreset == "history")
      settings.history = 7;
   settings.residual_tests = (InpPreset == "season" || InpPreset == "residuals");
   if(InpPreset == "not a number")
      settings.level = BarcastNaN();
   if(InpPreset == "token")
      connection.token = "given-in-code";
   Client.Init(settings, connection);
   BarcastConnect(connection);
   return INIT_SUCCEEDED;
  }

void OnTick() {}

void PresetPrice(SBarcastPrice &price)
  {
   if(InpPreset == "search")
     {
      price.arima.max_p = 2;
      price.arima.max_q = 3;
      price.arima.max_d = 1;
      price.arima.differencing = BARCAST_DIFFERENCING_ADF;
      price.arima.adf_lags = 4;
      price.arima.search = BARCAST_SEARCH_CORRELOGRAM;
      price.arima.criterion = BARCAST_CRITERION_BIC;
      price.arima.estimator = BARCAST_ARIMA_YULE_WALKER;
      price.transform = BARCAST_TRANSFORM_LOG;
      price.bands = BARCAST_BANDS_MODEL;
     }
   if(InpPreset == "order")
     {
      price.arima.p = 2;
      price.arima.d = 1;
      price.arima.q = 0;
      price.arima.constant = BARCAST_CONSTANT_YES;
     }
   if(InpPreset == "season")
     {
      price.arima.p = price.arima.d = price.arima.seasonal_q = 1;
      price.arima.q = price.arima.seasonal_p = price.arima.seasonal_d = 0;
      price.arima.period = 4;
     }
   if(InpPreset == "smoothing")
     {
      price.smoothing.trend = BARCAST_TREND_DAMPED;
      price.smoothing.period = 2;
      price.smoothing.estimator = BARCAST_SMOOTHING_POWELL;
      price.smoothing.alpha = 0.1 + 0.2;
      price.smoothing.gamma = 0.2;
      price.smoothing.phi = 0.9;
      price.smoothing.delta = 0;
      price.smoothing.initial_level = 1.1;
      price.smoothing.initial_trend = -1;
      ArrayResize(price.smoothing.initial_season, 2);
      price.smoothing.initial_season[0] = 0.001;
      price.smoothing.initial_season[1] = -0.001;
     }
   if(InpPreset == "defaults spelled out")
      price.bands = BARCAST_BANDS_VOLATILITY;
  }

void PresetVolatility(SBarcastVolatility &model)
  {
   if(InpPreset == "process")
     {
      model.p = 2;
      model.o = 0;
      model.q = 3;
      model.power = 1.5;
      model.mean = BARCAST_MEAN_HAR;
      BarcastParseLags("1, 4", model.mean_lags);
      model.distribution = BARCAST_DISTRIBUTION_SKEWT;
      model.backcast = BARCAST_BACKCAST_SAMPLE;
      model.method = BARCAST_METHOD_BOOTSTRAP;
      model.paths = 50;
      model.seed = 9007199254740993;
      model.seasonal = true;
     }
   if(InpPreset == "truncation")
      model.truncation = 200;
   if(InpPreset == "lags")
     {
      BarcastParseLags("1,6,24", model.lags);
      model.aggregation = BARCAST_AGGREGATION_RETURNS;
     }
   if(InpPreset == "defaults spelled out")
     {
      model.p = model.o = model.q = 1;
      model.power = 1;
      model.mean = BARCAST_MEAN_AR;
      BarcastParseLags("1", model.mean_lags);
     }
   if(InpPreset == "fixed")
     {
      model.seed = 7;
      model.Fix("mu", 0);
      model.Fix("omega", 5);
      model.Fix("omega", 0.01);
      model.Fix("alpha[1]", 0.1);
      model.Fix("beta[1]", 0.85);
     }
  }

// As a user would fill them: by the terminal's Copy functions, into arrays that may be flagged as series.
void LoadOwn()
  {
   datetime times[];
   double highs[], lows[];
   ArraySetAsSeries(Closes, InpAsSeries);
   ArraySetAsSeries(times, InpAsSeries);
   ArraySetAsSeries(highs, InpAsSeries);
   ArraySetAsSeries(lows, InpAsSeries);
   CopyClose(_Symbol, PERIOD_CURRENT, 0, InpBars + 3, Closes);
   CopyTime(_Symbol, PERIOD_CURRENT, 0, InpBars + 3, times);
   CopyHigh(_Symbol, PERIOD_CURRENT, 0, InpBars + 3, highs);
   CopyLow(_Symbol, PERIOD_CURRENT, 0, InpBars + 3, lows);
   int start = ArraySize(Closes) - 1 - InpBars;
   Own.SetCloses(Closes, start, InpBars);
   Own.SetTimes(times, start, InpBars);
   Own.SetRanges(highs, lows, start, InpBars);
   CopyClose(_Symbol, PERIOD_CURRENT, 1, InpBars, Closes);
   // Regressor k is the high of 3 + k bars before.
   for(int k = 0; k < InpRegressors; k++)
     {
      CopyHigh(_Symbol, PERIOD_CURRENT, 0, InpBars + 4 + k, highs);
      Own.SetRegressor("high" + IntegerToString(k), highs, 0, InpBars + InpValuesAhead);
     }
  }

bool Forecast()
  {
   LoadOwn();
   return Client.Forecast(Own, Result);
  }

bool ForecastSpoiled()
  {
   LoadOwn();
   if(InpPreset == "a time is missing")
      ArrayResize(Own.times, InpBars - 1);
   if(InpPreset == "a close is not finite")
      Own.closes[5] = BarcastNaN();
   if(InpPreset == "the next bar")
      Own.next_time += PeriodSeconds();
   if(InpPreset == "returns too" || InpPreset == "returns alone")
      Own.SetReturns(Closes);
   if(InpPreset == "returns alone")
      ArrayResize(Own.closes, 0);
   return Client.Forecast(Own, Result);
  }

bool StartForecast()
  {
   LoadOwn();
   return Client.StartForecast(Own);
  }

bool StartWalk()
  {
   LoadOwn();
   return Client.StartWalkForward(Own, InpBars - InpRows);
  }

bool Diagnose()
  {
   LoadOwn();
   SBarcastDiagnoseSettings settings;
   settings.proxy = BARCAST_PROXY_SQUARED;
   settings.bandwidth = 0.6;
   return Client.Diagnose(Own, settings, Diagnosis);
  }

double OneLiner()
  {
   LoadOwn();
   if(InpVolatility == BARCAST_VOLATILITY_FIGARCH)
      return FIGARCHVariance(Closes);
   return InpVolatility == BARCAST_VOLATILITY_HARCH ? HARCHVariance(Closes) : AutoARIMA(Closes);
  }

string Lags()
  {
   int lags[];
   string text = (BarcastParseLags(InpPreset, lags) ? "good" : "bad");
   for(int i = 0; text != "bad" && i < ArraySize(lags); i++)
      text += " " + IntegerToString(lags[i]);
   return text;
  }

// What follows writes a result as JSON in the protocol's names, with every digit.
void AddIfDefined(CBarcastJsonWriter &json, const string name, const double value)
  {
   if(MathIsValidNumber(value))
      json.AddNumber(name, value);
  }

string Flag(const bool value) { return value ? "true" : "false"; }

void AddTest(CBarcastJsonWriter &json, const string name, const SBarcastResidualTest &test)
  {
   if(test.lags > 0)
      json.AddJson(name, StringFormat("{\"statistic\":%.17g,\"pValue\":%.17g,\"lags\":%d}", test.statistic,
                                      test.p_value, test.lags));
  }

void AddFit(CBarcastJsonWriter &json, const SBarcastFit &fit, const bool with_errors)
  {
   json.AddText("name", fit.name);
   if(fit.special_case != "")
      json.AddText("specialCase", fit.special_case);
   if(fit.p >= 0)
      json.AddMembers(StringFormat("\"order\":[%d,%d,%d],\"constant\":%s", fit.p, fit.d, fit.q, Flag(fit.constant)));
   if(fit.period > 0)
      json.AddMembers(StringFormat("\"seasonalOrder\":[%d,%d,%d],\"period\":%d", fit.seasonal_p, fit.seasonal_d,
                                   fit.seasonal_q, fit.period));
   AddTest(json, "ljungBox", fit.ljung_box);
   AddTest(json, "archLm", fit.arch_lm);
   CBarcastJsonWriter params, errors, chances;
   string limits = "";
   for(int i = 0; i < ArraySize(fit.params); i++)
     {
      params.AddNumber(fit.params[i].name, fit.Parameter(fit.params[i].name));
      AddIfDefined(errors, fit.params[i].name, fit.params[i].std_error);
      AddIfDefined(chances, fit.params[i].name, fit.params[i].p_value);
      if(fit.params[i].on_limit)
         limits += (limits == "" ? "\"" : ",\"") + fit.params[i].name + "\"";
     }
   json.AddJson("params", params.Json());
   if(with_errors)
      json.AddMembers("\"stdErrors\":" + errors.Json() + ",\"pValues\":" + chances.Json() + ",\"onLimit\":[" + limits +
                      "]");
   AddIfDefined(json, "sigma2", fit.sigma2);
   AddIfDefined(json, "sse", fit.sse);
   AddIfDefined(json, "logLikelihood", fit.log_likelihood);
   AddIfDefined(json, "aic", fit.aic);
   AddIfDefined(json, "aicc", fit.aicc);
   AddIfDefined(json, "bic", fit.bic);
   json.AddJson("converged", Flag(fit.converged));
   json.AddNumbersUnlessEmpty("fitted", fit.fitted);
  }

void AddWarnings(CBarcastJsonWriter &json, const SBarcastWarning &warnings[])
  {
   string list = "";
   for(int i = 0; i < ArraySize(warnings); i++)
     {
      CBarcastJsonWriter warning;
      warning.AddText("code", warnings[i].code);
      warning.AddText("message", warnings[i].message);
      list += (i > 0 ? "," : "") + warning.Json();
     }
   json.AddJson("warnings", "[" + list + "]");
  }

string ResultJson()
  {
   CBarcastJsonWriter json, price, volatility, score;
   AddWarnings(json, Result.warnings);
   AddFit(price, Result.price, false);
   price.AddNumbersUnlessEmpty("mean", Result.mean);
   price.AddNumbersUnlessEmpty("rounded", Result.rounded);
   price.AddNumbersUnlessEmpty("lower", Result.lower);
   price.AddNumbersUnlessEmpty("upper", Result.upper);
   if(ArraySize(Result.mean) > 0)
      json.AddJson("price", price.Json());
   AddFit(volatility, Result.volatility, true);
   volatility.AddNumbersUnlessEmpty("variance", Result.variance);
   volatility.AddNumbersUnlessEmpty("priceStdDev", Result.price_std_dev);
   if(ArraySize(Result.variance) > 0)
      json.AddJson("volatility", volatility.Json());
   score.AddIntegerUnless("bars", Result.score.bars, 0);
   AddIfDefined(score, "mse", Result.score.mse);
   AddIfDefined(score, "mae", Result.score.mae);
   AddIfDefined(score, "relMse", Result.score.rel_mse);
   AddIfDefined(score, "relMae", Result.score.rel_mae);
   AddIfDefined(score, "hitRate", Result.score.hit_rate);
   AddIfDefined(score, "coverage", Result.score.coverage);
   AddIfDefined(score, "intervalScore", Result.score.interval_score);
   AddIfDefined(score, "qlike", Result.score.qlike);
   json.AddObjectUnlessEmpty("score", score);
   return json.Json();
  }

string UnitRootJson(const SBarcastUnitRoot &test)
  {
   return StringFormat("{\"statistic\":%.17g,\"criticalValue\":%.17g,\"lags\":%d,\"stationary\":%s}", test.statistic,
                       test.critical_value, test.lags, Flag(test.stationary));
  }

string DiagnosisJson()
  {
   CBarcastJsonWriter json, hurst, periodogram, recommendation;
   AddWarnings(json, Diagnosis.warnings);
   AddIfDefined(hurst, "exponent", Diagnosis.hurst);
   AddIfDefined(hurst, "pValue", Diagnosis.hurst_p_value);
   json.AddObjectUnlessEmpty("hurst", hurst);
   json.AddJson("gph", StringFormat("{\"d\":%.17g,\"stdError\":%.17g,\"pValue\":%.17g}", Diagnosis.gph_d,
                                    Diagnosis.gph_std_error, Diagnosis.gph_p_value));
   periodogram.AddInteger("zone", Diagnosis.zone);
   periodogram.AddNumber("slope", Diagnosis.slope);
   periodogram.AddNumber("intercept", Diagnosis.intercept);
   periodogram.AddNumbersUnlessEmpty("logFrequency", Diagnosis.log_frequency);
   periodogram.AddNumbersUnlessEmpty("logPower", Diagnosis.log_power);
   json.AddJson("periodogram", periodogram.Json());
   json.AddJson("adf", UnitRootJson(Diagnosis.adf));
   json.AddJson("kpss", UnitRootJson(Diagnosis.kpss));
   json.AddNumbersUnlessEmpty("acf", Diagnosis.acf);
   json.AddNumbersUnlessEmpty("pacf", Diagnosis.pacf);
   recommendation.AddText("model", Diagnosis.model);
   recommendation.AddText("reason", Diagnosis.reason);
   recommendation.AddJson("longMemory", Flag(Diagnosis.long_memory));
   json.AddJson("recommendation", recommendation.Json());
   return json.Json();
  }

string SimulationJson()
  {
   CBarcastJsonWriter json;
   json.AddJson("warnings", "[]");
   json.AddNumbersUnlessEmpty("returns", Simulation.returns);
   json.AddNumbersUnlessEmpty("variance", Simulation.variance);
   return json.Json();
  }
