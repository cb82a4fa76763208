// Builds the requests of protocol/README.md.
#include "News/JobNews.mqh"

class CBarcastRequest
  {
private:
   long m_serial;
   int m_deadline_ms;

public:
   CBarcastMessage message;

   CBarcastRequest() : m_serial(0), m_deadline_ms(1) {}

   void SetDeadline(const int milliseconds) { m_deadline_ms = milliseconds; }
   string Id() const { return IntegerToString(m_serial); }

   void Ping()
     {
      CBarcastJsonWriter json;
      Open("ping", json);
      Close(json);
     }

   void Simulate(const CBarcastPlan &plan, const int count)
     {
      CBarcastJsonWriter json;
      Open("simulate", json);
      json.AddInteger("bars", count);
      json.AddJson("volatility", plan.volatility_json);
      Close(json);
     }

   void Diagnose(const SBarcastDiagnoseSettings &settings, const SBarcastBars &bars)
     {
      CBarcastJsonWriter json;
      Open("diagnose", json);
      json.AddText("proxy", BarcastWireName(EnumToString(settings.proxy)));
      json.AddInteger("partitions", settings.partitions);
      json.AddNumber("bandwidth", settings.bandwidth);
      json.AddInteger("window", settings.window);
      CBarcastFrames frames;
      AddBars(bars, 0, bars.Size(), false, false, frames);
      CloseWithFrames(json, frames);
     }

   void Forecast(const CBarcastPlan &plan, const SBarcastBars &bars, const CBarcastJobNews &news)
     {
      CBarcastJsonWriter json;
      Open("forecast", json);
      plan.Write(json);
      json.AddIntegerUnless("history", plan.history, 0);
      if(plan.reads_times)
         json.AddIntegerUnless("nextTime", (long)bars.next_time, 0);
      // Without next_time only the server knows which period comes, so every bar goes along.
      int first = plan.FirstBarRead(bars, bars.Size(), bars.next_time);
      CBarcastFrames frames;
      AddBars(bars, first, bars.Size(), plan.reads_times, plan.reads_ranges, frames);
      AddRegressors(bars, first, bars.Size() + plan.horizon, frames);
      news.AddFrames(plan, bars, bars.Size(), bars.Size(), frames);
      CloseWithFrames(json, frames);
     }

   // Asks for the rows of the bars from index from up to end.
   void WalkForward(const CBarcastPlan &plan, const SBarcastBars &bars, const CBarcastJobNews &news, const int from,
                    const int end)
     {
      CBarcastJsonWriter json;
      Open("walkforward", json);
      plan.Write(json);
      int first = plan.FirstBarRead(bars, from, ArraySize(bars.times) > from ? bars.times[from] : (datetime)0);
      json.AddInteger("from", from - first);
      CBarcastFrames frames;
      AddBars(bars, first, end, plan.reads_times, plan.reads_ranges, frames);
      AddRegressors(bars, first, end + plan.horizon - 1, frames);
      news.AddFrames(plan, bars, from, end - 1, frames);
      CloseWithFrames(json, frames);
     }

   // Another kind of request adds its members between these two.
   void Open(const string op, CBarcastJsonWriter &json)
     {
      m_serial++;
      json.AddInteger("v", 1);
      json.AddText("id", Id());
      json.AddText("op", op);
      json.AddJson("binary", "true");
      json.AddInteger("deadlineMs", m_deadline_ms);
     }

   void Close(const CBarcastJsonWriter &json)
     {
      message.Clear();
      message.bytes.AddText(json.Json());
      message.EndFrame();
     }

   void CloseWithFrames(CBarcastJsonWriter &json, const CBarcastFrames &frames)
     {
      json.AddJson("frames", frames.NamesJson());
      Close(json);
      frames.AppendTo(message);
     }

private:
   static void AddRegressors(const SBarcastBars &bars, const int first, const int end, CBarcastFrames &frames)
     {
      for(int i = 0; i < ArraySize(bars.regressors); i++)
         frames.AddDoubles("regressors." + bars.regressors[i].name, bars.regressors[i].values, first, end);
     }

   static void AddBars(const SBarcastBars &bars, const int first, const int end, const bool wants_times,
                       const bool wants_ranges, CBarcastFrames &frames)
     {
      bool with_returns = (ArraySize(bars.returns) > 0);
      if(with_returns)
         frames.AddDoubles("returns", bars.returns, first, end);
      else
         frames.AddDoubles("closes", bars.closes, first, end);
      if(wants_times && ArraySize(bars.times) > 0)
         frames.AddTimes("times", bars.times, first, end);
      if(wants_ranges && !with_returns && ArraySize(bars.highs) > 0)
        {
         frames.AddDoubles("highs", bars.highs, first, end);
         frames.AddDoubles("lows", bars.lows, first, end);
        }
     }
  };
