// What to forecast, and how to reach the server. Each constructor sets the defaults of protocol/README.md.
// The last part of an enumeration's constant is the option's name on the wire.
// Saved inputs hold the constants' numbers, so a new constant goes last.

// Leaves an option to the model, or the tick size to the symbol.
#define BARCAST_DEFAULT (-1)
// The probabilities that the Expert Advisor asks for, and that a tape holds unless others are named.
#define BARCAST_USUAL_REACH "0.25, 0.5, 0.75, 0.9, 0.95, 0.99"

enum ENUM_BARCAST_ROUTE
  {
   BARCAST_ROUTE_AUTO,    // Automatic
   BARCAST_ROUTE_SOCKET,  // Built-in socket
   BARCAST_ROUTE_MAILBOX, // Mailbox files
   BARCAST_ROUTE_WINSOCK, // Winsock (needs Winsock.mqh)
   BARCAST_ROUTE_TAPE     // Tape
  };

enum ENUM_BARCAST_REFIT
  {
   BARCAST_REFIT_BAR,   // Every bar
   BARCAST_REFIT_HOUR,  // Every hour
   BARCAST_REFIT_DAY,   // Every day
   BARCAST_REFIT_WEEK,  // Every week
   BARCAST_REFIT_MONTH, // Every month
   BARCAST_REFIT_NEVER  // Never (walk-forward only)
  };

enum ENUM_BARCAST_PRICE
  {
   BARCAST_PRICE_NONE,      // None
   BARCAST_PRICE_ARIMA,     // ARIMA
   BARCAST_PRICE_SMOOTHING, // Exponential smoothing
   BARCAST_PRICE_NAIVE,     // Last close
   BARCAST_PRICE_ROBUST,    // ARIMA, always robust
   BARCAST_PRICE_TEXTBOOK   // ARIMA, textbook search
  };

enum ENUM_BARCAST_TRANSFORM
  {
   BARCAST_TRANSFORM_NONE, // None
   BARCAST_TRANSFORM_LOG   // Logarithm
  };

enum ENUM_BARCAST_BANDS
  {
   BARCAST_BANDS_AUTO,      // From the volatility model, if there is one
   BARCAST_BANDS_MODEL,     // From the price model
   BARCAST_BANDS_VOLATILITY // From the volatility model
  };

enum ENUM_BARCAST_CONSTANT
  {
   BARCAST_CONSTANT_AUTO, // Automatic
   BARCAST_CONSTANT_YES,  // With a mean or drift
   BARCAST_CONSTANT_NO    // Without
  };

enum ENUM_BARCAST_DIFFERENCING
  {
   BARCAST_DIFFERENCING_KPSS,    // KPSS test
   BARCAST_DIFFERENCING_ADF,     // Dickey-Fuller test
   BARCAST_DIFFERENCING_VARIANCE // Variance ratio
  };

enum ENUM_BARCAST_SEARCH
  {
   BARCAST_SEARCH_GRID,       // Every order
   BARCAST_SEARCH_CORRELOGRAM // ACF and PACF
  };

enum ENUM_BARCAST_CRITERION
  {
   BARCAST_CRITERION_AICC, // AICc
   BARCAST_CRITERION_AIC,  // AIC
   BARCAST_CRITERION_BIC   // BIC
  };

enum ENUM_BARCAST_ARIMA_ESTIMATOR
  {
   BARCAST_ARIMA_ML,         // Exact likelihood
   BARCAST_ARIMA_CSS,        // Conditional least squares
   BARCAST_ARIMA_ADAM,       // Adam
   BARCAST_ARIMA_YULE_WALKER // Yule-Walker
  };

enum ENUM_BARCAST_TREND
  {
   BARCAST_TREND_AUTO,   // Automatic
   BARCAST_TREND_NONE,   // None
   BARCAST_TREND_LINEAR, // Linear
   BARCAST_TREND_DAMPED, // Damped
   BARCAST_TREND_BROWN   // Brown's
  };

enum ENUM_BARCAST_SMOOTHING_ESTIMATOR
  {
   BARCAST_SMOOTHING_ML,    // Likelihood
   BARCAST_SMOOTHING_POWELL // Powell's method
  };

enum ENUM_BARCAST_VOLATILITY
  {
   BARCAST_VOLATILITY_NONE,     // None
   BARCAST_VOLATILITY_AUTO,     // Automatic
   BARCAST_VOLATILITY_FIGARCH,  // FIGARCH
   BARCAST_VOLATILITY_HARCH,    // HARCH
   BARCAST_VOLATILITY_GARCH,    // GARCH
   BARCAST_VOLATILITY_AVGARCH,  // AVGARCH
   BARCAST_VOLATILITY_GJR,      // GJR
   BARCAST_VOLATILITY_TARCH,    // TARCH
   BARCAST_VOLATILITY_ARCH,     // ARCH
   BARCAST_VOLATILITY_AVARCH,   // AVARCH
   BARCAST_VOLATILITY_CONSTANT, // Constant
   BARCAST_VOLATILITY_EGARCH,   // EGARCH
   BARCAST_VOLATILITY_APARCH,   // APARCH
   BARCAST_VOLATILITY_EWMA      // EWMA
  };

enum ENUM_BARCAST_AGGREGATION
  {
   BARCAST_AGGREGATION_SQUARES, // Means of squares
   BARCAST_AGGREGATION_RETURNS  // Squares of sums
  };

enum ENUM_BARCAST_MEAN
  {
   BARCAST_MEAN_CONSTANT, // Constant
   BARCAST_MEAN_ZERO,     // Zero
   BARCAST_MEAN_AR,       // AR
   BARCAST_MEAN_HAR       // HAR
  };

enum ENUM_BARCAST_DISTRIBUTION
  {
   BARCAST_DISTRIBUTION_NORMAL, // Normal
   BARCAST_DISTRIBUTION_T,      // Student's t
   BARCAST_DISTRIBUTION_SKEWT,  // Skewed t
   BARCAST_DISTRIBUTION_GED     // Generalised error
  };

enum ENUM_BARCAST_BACKCAST
  {
   BARCAST_BACKCAST_EXPONENTIAL, // Weighted first values
   BARCAST_BACKCAST_SAMPLE       // Whole sample
  };

enum ENUM_BARCAST_METHOD
  {
   BARCAST_METHOD_AUTO,       // Automatic
   BARCAST_METHOD_ANALYTIC,   // Analytic
   BARCAST_METHOD_SIMULATION, // Simulation
   BARCAST_METHOD_BOOTSTRAP   // Bootstrap
  };

enum ENUM_BARCAST_PROXY
  {
   BARCAST_PROXY_ABSOLUTE, // Absolute returns
   BARCAST_PROXY_SQUARED   // Squared returns
  };

enum ENUM_BARCAST_NEWS
  {
   BARCAST_NEWS_OFF,      // Off
   BARCAST_NEWS_CALENDAR, // The terminal's calendar (in a test, the saved file)
   BARCAST_NEWS_FILE      // The saved file, live too
  };

enum ENUM_BARCAST_IMPORTANCE
  {
   BARCAST_IMPORTANCE_HIGH,   // High
   BARCAST_IMPORTANCE_MEDIUM, // Medium and high
   BARCAST_IMPORTANCE_LOW     // Low, medium and high
  };

enum ENUM_BARCAST_SUMMER
  {
   BARCAST_SUMMER_AUTO, // Work it out from the bars
   BARCAST_SUMMER_US,   // Changes with America
   BARCAST_SUMMER_EU,   // Changes with Europe
   BARCAST_SUMMER_NONE  // Never changes
  };

struct SBarcastArima
  {
   int p, d, q; // all three fix the order; BARCAST_DEFAULT searches for it
   ENUM_BARCAST_CONSTANT constant;
   int max_p, max_q, max_d;
   ENUM_BARCAST_DIFFERENCING differencing;
   int adf_lags;
   ENUM_BARCAST_SEARCH search;
   ENUM_BARCAST_CRITERION criterion;
   ENUM_BARCAST_ARIMA_ESTIMATOR estimator;
   int period;                             // bars in a season; 1 for none
   int seasonal_p, seasonal_d, seasonal_q; // all three fix the seasonal order, with p, d and q

   SBarcastArima()
      : p(BARCAST_DEFAULT), d(BARCAST_DEFAULT), q(BARCAST_DEFAULT), constant(BARCAST_CONSTANT_AUTO), max_p(5), max_q(5),
        max_d(2), differencing(BARCAST_DIFFERENCING_KPSS), adf_lags(0), search(BARCAST_SEARCH_GRID),
        criterion(BARCAST_CRITERION_AICC), estimator(BARCAST_ARIMA_ML), period(1), seasonal_p(BARCAST_DEFAULT),
        seasonal_d(BARCAST_DEFAULT), seasonal_q(BARCAST_DEFAULT)
     {
     }
  };

struct SBarcastSmoothing
  {
   ENUM_BARCAST_TREND trend;
   int period; // bars in a season; 1 for none
   ENUM_BARCAST_SMOOTHING_ESTIMATOR estimator;
   // Whatever is left at EMPTY_VALUE, or empty, is fitted.
   double alpha, gamma, phi, delta;
   double initial_level, initial_trend;
   double initial_season[];

   SBarcastSmoothing()
      : trend(BARCAST_TREND_AUTO), period(1), estimator(BARCAST_SMOOTHING_ML), alpha(EMPTY_VALUE), gamma(EMPTY_VALUE),
        phi(EMPTY_VALUE), delta(EMPTY_VALUE), initial_level(EMPTY_VALUE), initial_trend(EMPTY_VALUE)
     {
     }
  };

struct SBarcastPrice
  {
   ENUM_BARCAST_PRICE model;
   ENUM_BARCAST_TRANSFORM transform;
   ENUM_BARCAST_BANDS bands;
   SBarcastArima arima;         // read only if the model is ARIMA
   SBarcastSmoothing smoothing; // read only if it is smoothing

   SBarcastPrice() : model(BARCAST_PRICE_ARIMA), transform(BARCAST_TRANSFORM_NONE), bands(BARCAST_BANDS_AUTO) {}
  };

struct SBarcastFixed
  {
   string name;
   double value;
  };

struct SBarcastVolatility
  {
   ENUM_BARCAST_VOLATILITY model;
   int p, o, q;
   double power;
   int truncation;
   int lags[]; // empty for the default, like mean_lags
   ENUM_BARCAST_AGGREGATION aggregation;
   ENUM_BARCAST_MEAN mean;
   int mean_lags[];
   ENUM_BARCAST_DISTRIBUTION distribution;
   ENUM_BARCAST_BACKCAST backcast;
   ENUM_BARCAST_METHOD method;
   int paths;
   long seed;
   bool seasonal;
   SBarcastFixed params[];

   SBarcastVolatility()
      : model(BARCAST_VOLATILITY_AUTO), p(BARCAST_DEFAULT), o(BARCAST_DEFAULT), q(BARCAST_DEFAULT),
        power(BARCAST_DEFAULT), truncation(BARCAST_DEFAULT), aggregation(BARCAST_AGGREGATION_SQUARES),
        mean(BARCAST_MEAN_CONSTANT), distribution(BARCAST_DISTRIBUTION_NORMAL), backcast(BARCAST_BACKCAST_EXPONENTIAL),
        method(BARCAST_METHOD_AUTO), paths(1000), seed(1), seasonal(false)
     {
     }

   // Gives a parameter its value. With all of them given, nothing is fitted.
   void Fix(const string name, const double value)
     {
      int at = 0;
      while(at < ArraySize(params) && params[at].name != name)
         at++;
      if(at == ArraySize(params))
         ArrayResize(params, at + 1);
      params[at].name = name;
      params[at].value = value;
     }
  };

struct SBarcastNews
  {
   ENUM_BARCAST_NEWS source;
   ENUM_BARCAST_IMPORTANCE importance;
   string currencies;               // such as "EUR,USD"; "" takes USD and the symbol's own
   ENUM_BARCAST_SUMMER summer_time; // of the broker's clock; a saved file has allowed for it already
   string file;                     // sought in MQL5\Files and then in Common\Files

   SBarcastNews()
      : source(BARCAST_NEWS_OFF), importance(BARCAST_IMPORTANCE_HIGH), currencies(""), summer_time(BARCAST_SUMMER_AUTO),
        file("Barcast.calendar")
     {
     }
  };

struct SBarcastSettings
  {
   string symbol;             // "" follows the chart
   ENUM_TIMEFRAMES timeframe; // so does PERIOD_CURRENT
   double tick_size;          // BARCAST_DEFAULT takes the symbol's; 0 turns rounding off
   int horizon;
   double level;
   int window;
   ENUM_BARCAST_REFIT refit;
   int history; // in-sample one-step values to return
   SBarcastPrice price;
   SBarcastVolatility volatility;
   double reach[]; // probabilities of the levels that the highs and lows stay within; empty for no reach
   SBarcastNews news;
   bool residual_tests;

   SBarcastSettings()
      : symbol(""), timeframe(PERIOD_CURRENT), tick_size(BARCAST_DEFAULT), horizon(1), level(0.95), window(5000),
        refit(BARCAST_REFIT_BAR), history(0), residual_tests(false)
     {
     }

   // Fills reach from a text such as "0.5, 0.9". False, and no reach, unless it holds only probabilities, or nothing.
   bool SetReach(const string probabilities = BARCAST_USUAL_REACH)
     {
      string list = probabilities;
      StringTrimLeft(list);
      string parts[];
      int count = MathMax(StringSplit(list, ',', parts), 0);
      ArrayResize(reach, count);
      for(int i = 0; i < count; i++)
        {
         StringTrimLeft(parts[i]);
         // Dividing two whole numbers gives the double nearest to the decimal, which StringToDouble does not promise.
         reach[i] = MathRound(StringToDouble(parts[i]) * 1e10) / 1e10;
         // A second point means that a comma is missing.
         if(!(reach[i] > 0 && reach[i] < 1) || StringFind(parts[i], ".", StringFind(parts[i], ".") + 1) >= 0)
           {
            ArrayResize(reach, 0);
            return false;
           }
        }
      return true;
     }
  };

struct SBarcastDiagnoseSettings
  {
   ENUM_BARCAST_PROXY proxy;
   int partitions;
   double bandwidth;
   int window;

   SBarcastDiagnoseSettings() : proxy(BARCAST_PROXY_ABSOLUTE), partitions(20), bandwidth(0.5), window(5000) {}
  };

struct SBarcastConnection
  {
   ENUM_BARCAST_ROUTE route;
   string host;
   int port;
   string token;      // "" if the server has none
   string token_file; // or a file that holds it: the tester prints every input, so a token must not be one
   int timeout_ms;    // for one request
   string tape;       // like token_file, sought in MQL5\Files and then in Common\Files

   SBarcastConnection()
      : route(BARCAST_ROUTE_AUTO), host("127.0.0.1"), port(5590), token(""), token_file(""), timeout_ms(30000),
        tape("Barcast.tape")
     {
     }
  };

// Reads an input such as "1, 5, 22". False unless it holds only whole numbers above 0, or nothing.
bool BarcastParseLags(const string text, int &lags[])
  {
   string parts[];
   int count = StringSplit(text, ',', parts);
   ArrayResize(lags, 0);
   for(int i = 0; i < count; i++)
     {
      string part = parts[i];
      StringTrimLeft(part);
      StringTrimRight(part);
      if(count == 1 && StringLen(part) == 0)
         break;
      int lag = (int)StringToInteger(part);
      if(lag < 1 || IntegerToString(lag) != part)
         return false;
      ArrayResize(lags, i + 1);
      lags[i] = lag;
     }
   return true;
  }
