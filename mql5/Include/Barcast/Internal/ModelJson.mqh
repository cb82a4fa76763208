// The price and volatility objects of a request. Every option at its default is left out, as a tape's header demands.
#include "../Settings.mqh"
#include "JsonWriter.mqh"

class CBarcastModelJson
  {
public:
   static void Write(const SBarcastSettings &settings, CBarcastJsonWriter &json)
     {
      bool has_volatility = (settings.volatility.model != BARCAST_VOLATILITY_NONE);
      if(settings.price.model != BARCAST_PRICE_NONE)
         json.AddJson("price", Price(settings.price, has_volatility));
      if(has_volatility)
         json.AddJson("volatility", Volatility(settings.volatility));
     }

   static string Volatility(const SBarcastVolatility &model)
     {
      SBarcastVolatility usual;
      CBarcastJsonWriter json;
      json.AddText("model", BarcastWireName(EnumToString(model.model)));
      WriteProcess(model, json);
      json.AddOptionUnless("aggregation", EnumToString(model.aggregation), EnumToString(usual.aggregation));
      json.AddOptionUnless("mean", EnumToString(model.mean), EnumToString(usual.mean));
      json.AddIntegersUnless("meanLags", model.mean_lags, UsualMeanLags(model.mean));
      json.AddOptionUnless("distribution", EnumToString(model.distribution), EnumToString(usual.distribution));
      json.AddOptionUnless("backcast", EnumToString(model.backcast), EnumToString(usual.backcast));
      json.AddOptionUnless("method", EnumToString(model.method), EnumToString(usual.method));
      json.AddIntegerUnless("paths", model.paths, usual.paths);
      json.AddIntegerUnless("seed", model.seed, usual.seed);
      if(model.seasonal)
         json.AddJson("seasonal", "true");
      CBarcastJsonWriter params;
      for(int i = 0; i < ArraySize(model.params); i++)
         params.AddNumber(model.params[i].name, model.params[i].value);
      json.AddObjectUnlessEmpty("params", params);
      return json.Json();
     }

private:
   static string Price(const SBarcastPrice &model, const bool has_volatility)
     {
      SBarcastPrice usual;
      CBarcastJsonWriter json;
      bool robust = (model.model == BARCAST_PRICE_ROBUST);
      bool textbook = (model.model == BARCAST_PRICE_TEXTBOOK);
      if(model.model == BARCAST_PRICE_ARIMA || robust || textbook)
        {
         json.AddText("model", "arima");
         string bare = json.Json();
         WriteArima(model.arima, json);
         bool robust_by_default = (has_volatility && json.Json() == bare && model.transform == BARCAST_TRANSFORM_NONE);
         if(robust && !robust_by_default)
            json.AddJson("robust", "true");
         if(textbook && robust_by_default)
            json.AddJson("robust", "false");
        }
      else
         json.AddText("model", BarcastWireName(EnumToString(model.model)));
      if(model.model == BARCAST_PRICE_SMOOTHING)
         WriteSmoothing(model.smoothing, json);
      json.AddOptionUnless("transform", EnumToString(model.transform), EnumToString(usual.transform));
      ENUM_BARCAST_BANDS usual_bands = (has_volatility ? BARCAST_BANDS_VOLATILITY : BARCAST_BANDS_MODEL);
      if(model.bands != BARCAST_BANDS_AUTO)
         json.AddOptionUnless("bands", EnumToString(model.bands), EnumToString(usual_bands));
      return json.Json();
     }

   static void WriteArima(const SBarcastArima &model, CBarcastJsonWriter &json)
     {
      SBarcastArima usual;
      WriteOrder(json, "order", model.p, model.d, model.q);
      if(model.constant != BARCAST_CONSTANT_AUTO)
         json.AddJson("constant", model.constant == BARCAST_CONSTANT_YES ? "true" : "false");
      json.AddIntegerUnless("maxP", model.max_p, usual.max_p);
      json.AddIntegerUnless("maxQ", model.max_q, usual.max_q);
      json.AddIntegerUnless("maxD", model.max_d, usual.max_d);
      json.AddOptionUnless("differencing", EnumToString(model.differencing), EnumToString(usual.differencing));
      json.AddIntegerUnless("adfLags", model.adf_lags, usual.adf_lags);
      json.AddOptionUnless("search", EnumToString(model.search), EnumToString(usual.search));
      json.AddOptionUnless("criterion", EnumToString(model.criterion), EnumToString(usual.criterion));
      json.AddOptionUnless("estimator", EnumToString(model.estimator), EnumToString(usual.estimator));
      json.AddIntegerUnless("period", model.period, usual.period);
      WriteOrder(json, "seasonalOrder", model.seasonal_p, model.seasonal_d, model.seasonal_q);
     }

   // An order that is only partly set goes out too, so that the server says what is missing.
   static void WriteOrder(CBarcastJsonWriter &json, const string name, const int p, const int d, const int q)
     {
      if(p != BARCAST_DEFAULT || d != BARCAST_DEFAULT || q != BARCAST_DEFAULT)
         json.AddJson(name, StringFormat("[%d,%d,%d]", p, d, q));
     }

   static void WriteSmoothing(const SBarcastSmoothing &model, CBarcastJsonWriter &json)
     {
      SBarcastSmoothing usual;
      json.AddOptionUnless("trend", EnumToString(model.trend), EnumToString(usual.trend));
      json.AddIntegerUnless("period", model.period, usual.period);
      json.AddOptionUnless("estimator", EnumToString(model.estimator), EnumToString(usual.estimator));
      CBarcastJsonWriter params;
      params.AddNumberUnless("alpha", model.alpha, EMPTY_VALUE);
      params.AddNumberUnless("gamma", model.gamma, EMPTY_VALUE);
      params.AddNumberUnless("phi", model.phi, EMPTY_VALUE);
      params.AddNumberUnless("delta", model.delta, EMPTY_VALUE);
      params.AddNumberUnless("level", model.initial_level, EMPTY_VALUE);
      params.AddNumberUnless("trend", model.initial_trend, EMPTY_VALUE);
      params.AddNumbersUnlessEmpty("season", model.initial_season);
      json.AddObjectUnlessEmpty("params", params);
     }

   // An option that does not apply to the process has no default, so it goes out and the server refuses it by name.
   // A process that is not named here works too: each option that is not BARCAST_DEFAULT goes out as it is.
   static void WriteProcess(const SBarcastVolatility &model, CBarcastJsonWriter &json)
     {
      ENUM_BARCAST_VOLATILITY kind = model.model;
      bool figarch = (kind == BARCAST_VOLATILITY_FIGARCH);
      bool symmetric = (kind == BARCAST_VOLATILITY_GARCH || kind == BARCAST_VOLATILITY_AVGARCH);
      bool own_power = (kind == BARCAST_VOLATILITY_EGARCH || kind == BARCAST_VOLATILITY_APARCH);
      bool asymmetric = (kind == BARCAST_VOLATILITY_GJR || kind == BARCAST_VOLATILITY_TARCH || own_power);
      bool absolute =
         (kind == BARCAST_VOLATILITY_AVGARCH || kind == BARCAST_VOLATILITY_TARCH || kind == BARCAST_VOLATILITY_AVARCH);
      bool has_q = (figarch || symmetric || asymmetric);
      bool has_p = (has_q || kind == BARCAST_VOLATILITY_ARCH || kind == BARCAST_VOLATILITY_AVARCH);
      WriteOption(json, "p", model.p, has_p, 1);
      WriteOption(json, "o", model.o, symmetric || asymmetric, asymmetric ? 1 : 0);
      WriteOption(json, "q", model.q, has_q, 1);
      WriteOption(json, "power", model.power, has_p && !own_power, absolute ? 1 : 2);
      WriteOption(json, "truncation", model.truncation, figarch, 1000);
      json.AddIntegersUnless("lags", model.lags, kind == BARCAST_VOLATILITY_HARCH ? "1,5,22" : "");
     }

   static void WriteOption(CBarcastJsonWriter &json, const string name, const double value, const bool applies,
                           const int usual)
     {
      if(!applies || value != usual)
         json.AddNumberUnless(name, value, BARCAST_DEFAULT);
     }

   static string UsualMeanLags(const ENUM_BARCAST_MEAN mean)
     {
      return mean == BARCAST_MEAN_AR ? "1" : mean == BARCAST_MEAN_HAR ? "1,5,22" : "";
     }
  };
