// What the server answers. A number that is not defined is NaN: test it with MathIsValidNumber.
#include "Internal/Bytes.mqh"

struct SBarcastWarning
  {
   string code;
   string message;
  };

struct SBarcastParameter
  {
   string name;
   double value;
   double std_error, p_value; // volatility models only
   bool on_limit;             // where the error means little
  };

// Whether a model has left a pattern in its residuals: a small p-value says that it has.
struct SBarcastResidualTest
  {
   double statistic, p_value;
   int lags; // 0 if the test was not made
  };

// A fitted model. A tape holds none.
struct SBarcastFit
  {
   string name;
   string special_case; // such as "random walk with drift", or ""
   int p, d, q;         // -1 unless the model is ARIMA
   bool constant;
   SBarcastParameter params[];
   double sigma2, sse, aicc; // price models only
   double log_likelihood, aic, bic;
   bool converged;
   double fitted[];                                // in-sample one-step values, if the setting history asks for them
   int seasonal_p, seasonal_d, seasonal_q, period; // -1 unless the model is seasonal ARIMA
   SBarcastResidualTest ljung_box, arch_lm;        // if the settings ask for them; the second for volatility only

   SBarcastFit() { Clear(); }

   void Clear()
     {
      name = "";
      special_case = "";
      p = d = q = -1;
      constant = converged = false;
      sigma2 = sse = aicc = log_likelihood = aic = bic = BarcastNaN();
      ArrayResize(params, 0);
      BarcastResize(fitted, 0);
      seasonal_p = seasonal_d = seasonal_q = period = -1;
      ljung_box.statistic = ljung_box.p_value = BarcastNaN();
      ljung_box.lags = 0;
      arch_lm = ljung_box;
     }

   // Whether this is ARIMA(0,1,0) with no drift, season or regressor, whose forecast is the last close.
   bool IsRandomWalk() const
     {
      return p == 0 && d == 1 && q == 0 && !constant && seasonal_d < 1 && ArraySize(params) == 0;
     }

   // The value of the parameter of this name, or NaN.
   double Parameter(const string wanted) const
     {
      for(int i = 0; i < ArraySize(params); i++)
         if(params[i].name == wanted)
            return params[i].value;
      return BarcastNaN();
     }
  };

// One-step scores of a walk-forward run.
struct SBarcastScore
  {
   int bars;
   double mse, mae, rel_mse, rel_mae, hit_rate, coverage, interval_score, qlike;

   SBarcastScore() { Clear(); }

   void Clear()
     {
      bars = 0;
      mse = mae = rel_mse = rel_mae = hit_rate = coverage = interval_score = qlike = BarcastNaN();
     }
  };

// A coming release that really moves the symbol.
struct SBarcastEvent
  {
   datetime time;
   string name;
   long kind;   // the calendar's number for this recurring release
   double size; // how many times its usual deviation the quarter of an hour after it has
   int step;    // the bar ahead that holds it, from 0; -1 beyond the horizon, and from a tape
  };

// Step h of row i stands at i*horizon+h. Only a walk-forward run has more than one row.
struct SBarcastForecast
  {
   datetime time;     // opening time of the first bar forecast; 0 if the bars did not give it
   double last_close; // the close before that bar
   int rows, horizon;
   double mean[], rounded[], lower[], upper[]; // empty without a price model
   double variance[];                          // of that one bar's percent return
   double price_std_dev[];                     // of the whole move up to that bar, in price units
   SBarcastFit price, volatility;              // the newest fits
   SBarcastScore score;
   SBarcastWarning warnings[];
   double reach[];                   // the probabilities of the settings; these four are empty without them
   double true_range[];              // expected, of that one bar, in price units
   double reach_high[], reach_low[]; // for probability k of n, at (i*horizon+h)*n+k
   string symbol;                    // the chart that the settings named
   ENUM_TIMEFRAMES timeframe;
   double news_multiple[]; // by which events multiply that one bar's deviation; all these are empty without news
   double news_next_time[], news_next_kind[], news_next_size[]; // of row i's next events, at 4*i to 4*i+3; 0 if unused
   SBarcastEvent news[];                                        // the same events with their names, if there is one row
   datetime news_until; // news lists every such event before this time; 0 unless there is one row, with news

   SBarcastForecast() { Clear(); }

   void Clear()
     {
      time = 0;
      last_close = BarcastNaN();
      rows = horizon = 0;
      BarcastResize(mean, 0);
      BarcastResize(rounded, 0);
      BarcastResize(lower, 0);
      BarcastResize(upper, 0);
      BarcastResize(variance, 0);
      BarcastResize(price_std_dev, 0);
      price.Clear();
      volatility.Clear();
      score.Clear();
      ArrayResize(warnings, 0);
      BarcastResize(reach, 0);
      BarcastResize(true_range, 0);
      BarcastResize(reach_high, 0);
      BarcastResize(reach_low, 0);
      symbol = "";
      timeframe = PERIOD_CURRENT;
      BarcastResize(news_multiple, 0);
      BarcastResize(news_next_time, 0);
      BarcastResize(news_next_kind, 0);
      BarcastResize(news_next_size, 0);
      ArrayResize(news, 0);
      news_until = 0;
     }
  };

struct SBarcastUnitRoot
  {
   double statistic, critical_value;
   int lags;
   bool stationary;
  };

struct SBarcastDiagnosis
  {
   double hurst, hurst_p_value; // NaN below 200 returns
   double gph_d, gph_std_error, gph_p_value;
   double log_frequency[], log_power[]; // the periodogram, lowest frequency first
   int zone;                            // how many of its first points are low frequencies
   double slope, intercept;             // of the line through them
   SBarcastUnitRoot adf, kpss;
   double acf[], pacf[]; // from lag 1
   string model, reason; // the recommendation
   bool long_memory;
   SBarcastWarning warnings[];
  };

struct SBarcastSimulation
  {
   double returns[]; // in percent
   double variance[];
  };
