// Makes a tape from the chart's history, for tests that run without a server. The manual is docs/tester.md.
#property description "Records Barcast's walk-forward forecasts for this chart in a tape file."
#property description "Give it the same forecast inputs as the Expert Advisor."
#property version "1.00"
#property script_show_inputs

#include <Barcast/Barcast.mqh>
#include <Barcast/Inputs.mqh>
#include <Barcast/Internal/TapeWriter.mqh>

input group "Bars to record"
input datetime InpFrom = D'2025.01.01'; // From
input datetime InpTo = 0;               // Up to (1970 for now)
input group "Reach"
input string InpReach = ""; // Probabilities, as 0.25,0.5,0.75,0.9,0.95,0.99 (empty for none)
input group "News"
#include <Barcast/NewsInputs.mqh>

#define HISTORY_TRIES 100
// The server's limit on rows times bars ahead times probabilities in one request.
#define MOST_LEVELS 500000

void OnStart()
  {
   SBarcastFault fault;
   if(!MakeTape(fault))
      Alert("Barcast made no tape: ", fault.message);
   Comment("");
  }

bool MakeTape(SBarcastFault &fault)
  {
   SBarcastSettings settings;
   SBarcastConnection connection;
   BarcastReadInputs(settings, connection);
   BarcastReadNewsInputs(settings);
   // A saved set of the Expert Advisor's inputs names the tape as its route.
   if(connection.route == BARCAST_ROUTE_TAPE)
      connection.route = BARCAST_ROUTE_AUTO;
   SBarcastBars bars;
   int from = 0;
   if(!LoadBars(settings, bars, from, fault) || !ChooseReach(bars.Size() - from, settings, fault))
      return false;
   CBarcastTapeWriter tape(settings);
   if(!tape.Holds(bars.Size() - from))
      return fault.Set(BARCAST_ERROR_USAGE, "The tape would pass 1 GB. Record fewer bars, bars ahead or probabilities");
   CBarcastNewsFeed news;
   SBarcastForecast run;
   if(!LoadNews(settings, bars, from, news, fault) || !WalkForward(settings, connection, bars, from, run, fault))
      return false;
   if(news.IsOn() && ArraySize(run.news_multiple) == 0)
      return fault.Set(BARCAST_ERROR_NEWS, "The calendar changed while it was read. Run the script again");
   tape.Record(bars, news.events, run);
   // Local agents read the common folder. Remote ones are sent the copy in MQL5\Files.
   if(!tape.Save(InpTape, FILE_COMMON, fault) || !tape.Save(InpTape, 0, fault))
      return false;
   PrintFormat("Barcast wrote %s: %d rows from %s to %s", InpTape, run.rows, TimeToString(run.time),
               TimeToString(bars.times[bars.Size() - 1]));
   if(from < InpWindow)
      PrintFormat("Note: the first fit has %d bars, and the window is %d. " +
                     "Raise Tools > Options > Charts > Max bars in chart and restart the terminal",
                  from, InpWindow);
   return true;
  }

bool ChooseReach(const int rows, SBarcastSettings &settings, SBarcastFault &fault)
  {
   if(InpVolatility == BARCAST_VOLATILITY_NONE)
      return true;
   if(!settings.SetReach(InpReach))
      return fault.Set(BARCAST_ERROR_USAGE,
                       "The probabilities must lie between 0 and 1, parted by commas, as in 0.5, 0.9; got " + InpReach);
   // A run with a single fit cannot be fetched in pieces.
   if(InpRefit == BARCAST_REFIT_NEVER && (long)rows * InpHorizon * ArraySize(settings.reach) > MOST_LEVELS)
     {
      ArrayResize(settings.reach, 0);
      Print(
         "Note: the tape gets no reach, since so many bars need refits for it. Refit monthly, or use \"barcast tape\"");
     }
   return true;
  }

// The bars to record, and before them those that the first fit reads.
int BarsWanted(const SBarcastSettings &settings, const datetime last)
  {
   CBarcastPlan plan;
   plan.Set(settings);
   int shift = iBarShift(_Symbol, PERIOD_CURRENT, InpFrom);
   datetime first = (shift < 0 ? InpFrom : iTime(_Symbol, PERIOD_CURRENT, shift));
   long recorded = Bars(_Symbol, PERIOD_CURRENT, first, last == 0 ? TimeCurrent() : last);
   return (int)MathMin(recorded + plan.BarsNeeded(first), (long)INT_MAX);
  }

// A row reads only its own bar's time, so a bar that may still be forming can have one. Its prices are stand-ins.
void AppendNextBar(SBarcastBars &bars)
  {
   int last = bars.Size();
   ArrayResize(bars.times, last + 1);
   ArrayResize(bars.closes, last + 1);
   ArrayResize(bars.highs, last + 1);
   ArrayResize(bars.lows, last + 1);
   bars.times[last] = bars.next_time;
   double close = (last > 0 ? bars.closes[last - 1] : 0);
   bars.closes[last] = close;
   bars.highs[last] = close;
   bars.lows[last] = close;
  }

// A test with these dates meets every bar from the one that is current at its start to the last to open before its end.
bool LoadBars(const SBarcastSettings &settings, SBarcastBars &bars, int &from, SBarcastFault &fault)
  {
   if(InpFrom > TimeCurrent() || (InpTo != 0 && InpTo <= InpFrom))
      return fault.Set(BARCAST_ERROR_HISTORY, "No bar lies between the two dates. Check them");
   datetime last = (datetime)MathMax((long)InpTo - 1, (long)0);
   for(int tries = 0; !bars.Load(_Symbol, PERIOD_CURRENT, BarsWanted(settings, last), last); tries++)
     {
      if(tries == HISTORY_TRIES || IsStopped())
         return fault.Set(BARCAST_ERROR_HISTORY,
                          "The terminal has no history up to that date. Check it, or scroll the chart back");
      Sleep(100);
     }
   AppendNextBar(bars);
   from = 0;
   while(from + 1 < bars.Size() && bars.times[from + 1] <= InpFrom)
      from++;
   if(from == 0)
      return fault.Set(BARCAST_ERROR_HISTORY,
                       "The history starts at " + TimeToString(bars.times[0]) +
                          ", which leaves no bars to fit. Start later, " +
                          "or raise Tools > Options > Charts > Max bars in chart and restart the terminal");
   return true;
  }

// The client would go on without news, as a live chart must. A tape that asks for news has to hold it.
bool LoadNews(const SBarcastSettings &settings, const SBarcastBars &bars, const int from, CBarcastNewsFeed &news,
              SBarcastFault &fault)
  {
   if(!news.Set(settings.news, fault))
      return false;
   long first = (long)bars.times[from], last = (long)bars.times[bars.Size() - 1];
   while(news.Gather(_Symbol, first, first, last, fault) == BARCAST_STEP_PENDING)
     {
      if(IsStopped())
         return fault.Set(BARCAST_ERROR_USAGE, "The script was stopped");
      Sleep(10);
     }
   return !news.IsOn() || news.HasNews() || fault.Set(BARCAST_ERROR_NEWS, news.WhyMissing());
  }

bool WalkForward(const SBarcastSettings &settings, const SBarcastConnection &connection, const SBarcastBars &bars,
                 const int from, SBarcastForecast &run, SBarcastFault &fault)
  {
   CBarcast client;
   if(client.Init(settings, connection))
      client.StartWalkForward(bars, from);
   while(client.IsPending())
     {
      if(client.Collect(run))
         return true;
      if(IsStopped())
         return fault.Set(BARCAST_ERROR_USAGE, "The script was stopped");
      Comment(
         StringFormat("Barcast is making %s: %.0f%%\n%s", InpTape, 100 * client.Progress(), client.ErrorMessage()));
      Sleep(10);
     }
   return fault.Set(client.Error(), client.ErrorMessage());
  }
