// Reads the binary replies of protocol/README.md. Numbers come from the frame "numbers", so none is parsed from text.
#include "../Results.mqh"
#include "Fault.mqh"
#include "JsonReader.mqh"
#include "Message.mqh"
#include "ResultArrays.mqh"

class CBarcastReply
  {
private:
   CBarcastJsonReader m_json;
   double m_numbers[];

public:
   CBarcastMessage message;

   // Comes first. False if the message is no JSON object.
   bool Parse(SBarcastFault &fault)
     {
      ArrayResize(m_numbers, 0);
      return (message.Count() > 0 && m_json.Parse(message.bytes.data, 0, message.Length(0))) ||
             Malformed("JSON", fault);
     }

   // A server that could not read a request cannot echo its id.
   bool Answers(const string id) const
     {
      int echo = m_json.Member(0, "id");
      return echo < 0 ? !Flag(0, "ok") : m_json.Is(echo, id);
     }

   // Comes before the readers below. False if the reply reports a failure.
   bool Succeeded(SBarcastFault &fault)
     {
      int version = m_json.Member(0, "v");
      if(version < 0)
         return Malformed("version", fault);
      if(m_json.Source(version) != "1")
         return BarcastWrongVersion(fault);
      if(!Flag(0, "ok"))
         return ReadFailure(m_json.Member(0, "error"), fault);
      return ReadArray("numbers", m_json.NumberCount(), m_numbers) || Malformed("numbers", fault);
     }

   string ServerVersion() const { return Text(0, "version"); }

   // Every array that the plan asks for is there, whole and finite, or none is.
   bool ReadForecast(const CBarcastPlan &plan, const int rows, const bool has_closes, SBarcastForecast &out,
                     SBarcastFault &fault) const
     {
      out.Clear();
      bool whole = (rows > 0 && plan.horizon > 0);
      int news = m_json.Member(0, "news");
      CBarcastResultArrays arrays;
      arrays.Expect(plan, has_closes, plan.has_news && news >= 0);
      for(int i = 0; whole && i < ArraySize(arrays.list); i++)
         if(arrays.list[i].per_row > 0)
            whole = ReadArray(arrays.list[i].path, (int)(rows * arrays.list[i].per_row), arrays.list[i].values);
      arrays.Exchange(out);
      whole = whole && (!plan.has_price || ReadFit("price", out.price)) &&
              (!plan.has_volatility || ReadFit("volatility", out.volatility));
      if(!whole)
        {
         out.Clear();
         return Malformed("forecast", fault);
        }
      BarcastDescribe(plan, rows, out);
      ReadSteps(m_json.Member(news, "events"), out.news);
      ReadScore(m_json.Member(0, "score"), out.score);
      ReadWarnings(out.warnings);
      return true;
     }

   bool ReadDiagnosis(SBarcastDiagnosis &out, SBarcastFault &fault) const
     {
      int hurst = m_json.Member(0, "hurst");
      out.hurst = Number(hurst, "exponent");
      out.hurst_p_value = Number(hurst, "pValue");
      int gph = m_json.Member(0, "gph");
      out.gph_d = Number(gph, "d");
      out.gph_std_error = Number(gph, "stdError");
      out.gph_p_value = Number(gph, "pValue");
      int periodogram = m_json.Member(0, "periodogram");
      out.zone = Integer(m_json.Member(periodogram, "zone"));
      out.slope = Number(periodogram, "slope");
      out.intercept = Number(periodogram, "intercept");
      ReadUnitRoot(m_json.Member(0, "adf"), out.adf);
      ReadUnitRoot(m_json.Member(0, "kpss"), out.kpss);
      int recommendation = m_json.Member(0, "recommendation");
      out.model = Text(recommendation, "model");
      out.reason = Text(recommendation, "reason");
      out.long_memory = Flag(recommendation, "longMemory");
      ReadWarnings(out.warnings);
      bool whole = ReadArray("periodogram.logFrequency", WHOLE_ARRAY, out.log_frequency) &&
                   ReadArray("periodogram.logPower", ArraySize(out.log_frequency), out.log_power) &&
                   ReadArray("acf", WHOLE_ARRAY, out.acf) && ReadArray("pacf", WHOLE_ARRAY, out.pacf);
      return (whole && out.zone >= 0 && out.zone <= ArraySize(out.log_power)) || Malformed("diagnosis", fault);
     }

   bool ReadSimulation(const int count, SBarcastSimulation &out, SBarcastFault &fault) const
     {
      return (ReadArray("returns", count, out.returns) && ReadArray("variance", count, out.variance)) ||
             Malformed("simulation", fault);
     }

   // The parts from which another kind of reply is read.
   int Member(const int parent, const string name) const { return m_json.Member(parent, name); }
   double Number(const int parent, const string name) const { return Exact(m_json.Member(parent, name)); }

   static bool Malformed(const string part, SBarcastFault &fault)
     {
      return fault.Set(BARCAST_ERROR_PROTOCOL,
                       "The reply has no valid " + part + ". Check that the address is a Barcast server's");
     }

   // A count of WHOLE_ARRAY takes any length.
   bool ReadArray(const string path, const int count, double &values[]) const
     {
      int frame = FrameOf(path);
      if(frame < 0 || message.Length(frame) % 8 != 0)
         return false;
      int found = message.Length(frame) / 8;
      return (count == WHOLE_ARRAY || count == found) && message.bytes.Doubles(message.Start(frame), found, values);
     }

   void ReadWarnings(SBarcastWarning &warnings[]) const
     {
      int list = m_json.Member(0, "warnings");
      ArrayResize(warnings, m_json.Count(list));
      int i = 0;
      for(int warning = m_json.First(list); warning >= 0; warning = m_json.Next(warning))
        {
         warnings[i].code = Text(warning, "code");
         warnings[i].message = Text(warning, "message");
         i++;
        }
     }

private:
   bool ReadFailure(const int error, SBarcastFault &fault) const
     {
      string code = Text(error, "code");
      string text = Text(error, "message");
      if(code == "")
         return Malformed("error", fault);
      if(code == "unsupported_version")
         return BarcastWrongVersion(fault);
      if(code == "busy")
         return fault.Set(BARCAST_ERROR_BUSY,
                          "The server is busy. Run fewer agents, or refit less often. It says: " + text);
      if(code == "deadline_exceeded")
         return BarcastTooSlow(fault);
      if(code == "unavailable")
         return fault.Set(BARCAST_ERROR_NOT_RUNNING, text);
      if(code == "too_few_bars")
         return fault.Set(BARCAST_ERROR_TOO_FEW_BARS, text);
      if(code == "fit_failed")
         return fault.Set(BARCAST_ERROR_FIT_FAILED, text);
      return fault.Set(code == "internal" ? BARCAST_ERROR_SERVER : BARCAST_ERROR_BAD_REQUEST, text);
     }

   string Text(const int parent, const string name) const { return m_json.Text(m_json.Member(parent, name)); }
   bool Flag(const int parent, const string name) const { return m_json.IsTrue(m_json.Member(parent, name)); }

   double Exact(const int value) const
     {
      int ordinal = m_json.Ordinal(value);
      return ordinal >= 0 && ordinal < ArraySize(m_numbers) ? m_numbers[ordinal] : BarcastNaN();
     }

   int Integer(const int value) const
     {
      double number = Exact(value);
      return MathIsValidNumber(number) && MathAbs(number) <= INT_MAX ? (int)number : -1;
     }

   int FrameOf(const string path) const
     {
      int frame = 1;
      for(int name = m_json.First(m_json.Member(0, "frames")); name >= 0 && frame < message.Count();
          name = m_json.Next(name))
        {
         if(m_json.Is(name, path))
            return frame;
         frame++;
        }
      return -1;
     }

   bool ReadFit(const string part, SBarcastFit &fit) const
     {
      int model = m_json.Member(0, part);
      fit.name = Text(model, "name");
      fit.special_case = Text(model, "specialCase");
      int order = m_json.First(m_json.Member(model, "order"));
      fit.p = Integer(order);
      fit.d = Integer(m_json.Next(order));
      fit.q = Integer(m_json.Next(m_json.Next(order)));
      int seasonal = m_json.First(m_json.Member(model, "seasonalOrder"));
      fit.seasonal_p = Integer(seasonal);
      fit.seasonal_d = Integer(m_json.Next(seasonal));
      fit.seasonal_q = Integer(m_json.Next(m_json.Next(seasonal)));
      fit.period = Integer(m_json.Member(model, "period"));
      ReadResidualTest(m_json.Member(model, "ljungBox"), fit.ljung_box);
      ReadResidualTest(m_json.Member(model, "archLm"), fit.arch_lm);
      fit.constant = Flag(model, "constant");
      fit.sigma2 = Number(model, "sigma2");
      fit.sse = Number(model, "sse");
      fit.log_likelihood = Number(model, "logLikelihood");
      fit.aic = Number(model, "aic");
      fit.aicc = Number(model, "aicc");
      fit.bic = Number(model, "bic");
      fit.converged = Flag(model, "converged");
      ReadParameters(model, fit.params);
      return FrameOf(part + ".fitted") < 0 || ReadArray(part + ".fitted", WHOLE_ARRAY, fit.fitted);
     }

   // The other three lists name their parameters in the order of params, so one pass serves all.
   void ReadParameters(const int model, SBarcastParameter &params[]) const
     {
      int values = m_json.Member(model, "params");
      int error = FirstMember(m_json.Member(model, "stdErrors"));
      int chance = FirstMember(m_json.Member(model, "pValues"));
      int limit = m_json.First(m_json.Member(model, "onLimit"));
      ArrayResize(params, FirstMember(values) < 0 ? 0 : m_json.Count(values));
      int i = 0;
      for(int value = FirstMember(values); value >= 0; value = m_json.Next(value))
        {
         params[i].name = m_json.Name(value);
         params[i].value = Exact(value);
         params[i].std_error = TakeIfNamed(error, params[i].name);
         params[i].p_value = TakeIfNamed(chance, params[i].name);
         params[i].on_limit = m_json.Is(limit, params[i].name);
         if(params[i].on_limit)
            limit = m_json.Next(limit);
         i++;
        }
     }

   int FirstMember(const int parent) const
     {
      return m_json.Kind(parent) == BARCAST_JSON_OBJECT ? m_json.First(parent) : -1;
     }

   double TakeIfNamed(int &member, const string name) const
     {
      if(!m_json.Is(member - 1, name))
         return BarcastNaN();
      double value = Exact(member);
      member = m_json.Next(member);
      return value;
     }

   void ReadScore(const int score, SBarcastScore &out) const
     {
      out.bars = MathMax(Integer(m_json.Member(score, "bars")), 0);
      out.mse = Number(score, "mse");
      out.mae = Number(score, "mae");
      out.rel_mse = Number(score, "relMse");
      out.rel_mae = Number(score, "relMae");
      out.hit_rate = Number(score, "hitRate");
      out.coverage = Number(score, "coverage");
      out.interval_score = Number(score, "intervalScore");
      out.qlike = Number(score, "qlike");
     }

   void ReadResidualTest(const int test, SBarcastResidualTest &out) const
     {
      out.statistic = Number(test, "statistic");
      out.p_value = Number(test, "pValue");
      out.lags = MathMax(Integer(m_json.Member(test, "lags")), 0);
     }

   // Finds the bar of each coming event in the list of those within the horizon.
   void ReadSteps(const int list, SBarcastEvent &coming[]) const
     {
      for(int held = m_json.First(list); held >= 0; held = m_json.Next(held))
         for(int i = 0; i < ArraySize(coming); i++)
            if(Number(held, "time") == (double)(long)coming[i].time)
               coming[i].step = Integer(m_json.Member(held, "step"));
     }

   void ReadUnitRoot(const int test, SBarcastUnitRoot &out) const
     {
      out.statistic = Number(test, "statistic");
      out.critical_value = Number(test, "criticalValue");
      out.lags = Integer(m_json.Member(test, "lags"));
      out.stationary = Flag(test, "stationary");
     }
  };
