// The tape route: forecasts that were computed beforehand.
#include "../Results.mqh"
#include "Fault.mqh"
#include "TapeLayout.mqh"

class CBarcastTape
  {
private:
   string m_name;
   CBarcastBytes m_file;
   CBarcastTapeLayout m_layout;
   CBarcastEvents m_names; // one for each kind
   int m_first_row, m_row_bytes, m_rows;
   string m_symbol;
   ENUM_TIMEFRAMES m_timeframe;

public:
   CBarcastTape() : m_name(""), m_first_row(0), m_row_bytes(0), m_rows(0), m_symbol(""), m_timeframe(PERIOD_CURRENT) {}

   bool Open(const string name, const CBarcastPlan &plan, SBarcastFault &fault)
     {
      m_name = name;
      m_rows = 0;
      if(!m_file.LoadUsersFile(name, BARCAST_TAPE_MOST_BYTES))
         return Refuse("cannot be read from MQL5\\Files or Common\\Files", fault);
      if(!m_file.Spells(0, "BCTP"))
         return Refuse("is no Barcast tape", fault);
      int end = m_file.size - 4;
      if(end < BARCAST_TAPE_PREAMBLE)
         return Refuse("is cut short or corrupt", fault);
      long version = m_file.LittleEndian(4, 4);
      if(version < 1 || version > BARCAST_TAPE_NEWEST_VERSION)
         return Refuse("has another version than this library reads", fault);
      // This comes before the slow checksum, since a program may try again without reach.
      if(version == 1 && ArraySize(plan.reach) > 0)
         return Refuse("holds no reach, which this program needs, since it was made without probabilities", fault);
      if(m_file.LittleEndian(end, 4) != (long)BarcastCrc32(m_file.data, end))
         return Refuse("is cut short or corrupt", fault);
      long header_bytes = m_file.LittleEndian(8, 4);
      CBarcastJsonReader header;
      if(header_bytes > end - BARCAST_TAPE_PREAMBLE ||
         !header.Parse(m_file.data, BARCAST_TAPE_PREAMBLE, (int)header_bytes))
         return Refuse("is cut short or corrupt", fault);
      if(!Suits(header, plan, fault) || !SuitsNews(header, plan, fault))
         return false;
      if(!m_layout.FindLevels(header, plan))
         return Refuse("lacks a probability of reach that this program needs; it holds " +
                          Show(header, header.Member(0, "reach")),
                       fault);
      if(!m_layout.FindColumns(header, version, plan))
         return Refuse("does not hold the columns that its settings ask for", fault);
      m_first_row = BARCAST_TAPE_PREAMBLE + (int)header_bytes;
      long rows = StringToInteger(header.Source(header.Member(0, "rows")));
      long row_bytes = m_layout.row_bytes;
      if(plan.horizon < 1 || rows < 1 || rows > end || row_bytes > end || rows * row_bytes != end - m_first_row)
         return Refuse("does not hold the rows that its header states", fault);
      ReadNames(header);
      m_rows = (int)rows;
      m_row_bytes = (int)row_bytes;
      m_symbol = plan.SymbolName();
      m_timeframe = plan.Timeframe();
      return true;
     }

   // Gives the row of the bar that opens at time, which must be the current one: any later row would be foresight.
   bool Read(const CBarcastPlan &plan, const datetime time, const double previous_close, SBarcastForecast &out,
             SBarcastFault &fault) const
     {
      if(m_symbol != plan.SymbolName() || m_timeframe != plan.Timeframe())
         return Refuse("was opened for another chart", fault);
      if(time != iTime(m_symbol, m_timeframe, 0))
         return fault.Set(
            BARCAST_ERROR_USAGE,
            "A tape gives only the current bar's row. Set next_time to that bar's time, or choose another route");
      int at = Find((long)time);
      if(at < 0)
         return Refuse("has no row for " + TimeToString(time) + "; it runs from " + TimeToString((datetime)TimeOf(0)) +
                          " to " + TimeToString((datetime)TimeOf(m_rows - 1)),
                       fault);
      double recorded = m_file.Real(at + 8);
      if(!MathIsValidNumber(recorded) || !MathIsValidNumber(previous_close) ||
         MathAbs(recorded - previous_close) > 1e-9 * MathAbs(previous_close))
         return Refuse(
            StringFormat("comes from another price history: the close before %s is %.10g there and %.10g here",
                         TimeToString(time), recorded, previous_close),
            fault);
      out.Clear();
      CBarcastResultArrays columns;
      if(!m_layout.Read(m_file, at, plan, columns))
         return Refuse("is cut short or corrupt", fault);
      columns.Exchange(out);
      out.time = time;
      out.last_close = previous_close;
      BarcastDescribe(plan, 1, out);
      m_names.Describe(out, (long)time, LONG_MAX);
      fault.Clear();
      return true;
     }

private:
   bool Refuse(const string reason, SBarcastFault &fault) const
     {
      return fault.Set(BARCAST_ERROR_TAPE, "The tape " + m_name + " " + reason +
                                              ". Make it again with the script MakeTape or \"barcast tape\"");
     }

   long TimeOf(const int row) const { return m_file.LittleEndian(m_first_row + row * m_row_bytes, 8); }

   // Where the row of this time starts, or -1.
   int Find(const long time) const
     {
      int low = 0, high = m_rows - 1;
      while(low < high)
        {
         int middle = (low + high) / 2;
         if(TimeOf(middle) < time)
            low = middle + 1;
         else
            high = middle;
        }
      return TimeOf(low) == time ? m_first_row + low * m_row_bytes : -1;
     }

   bool Suits(const CBarcastJsonReader &header, const CBarcastPlan &plan, SBarcastFault &fault) const
     {
      CBarcastJsonWriter json;
      BarcastTapeHeader(plan, 0, json);
      CBarcastBytes text;
      text.AddText(json.Json());
      CBarcastJsonReader own;
      own.Parse(text.data, 0, text.size);
      // The chart and the models tell most, so they come first. Then comes each field of either header.
      bool same = Agrees("symbol", header, own, fault) && Agrees("periodSeconds", header, own, fault) &&
                  Agrees("price", header, own, fault) && Agrees("volatility", header, own, fault);
      for(int ours = own.First(0); same && ours >= 0; ours = own.Next(ours))
         same = Agrees(own.Name(ours), header, own, fault);
      for(int theirs = header.First(0); same && theirs >= 0; theirs = header.Next(theirs))
         same = Agrees(header.Name(theirs), header, own, fault);
      return same;
     }

   bool SuitsNews(const CBarcastJsonReader &header, const CBarcastPlan &plan, SBarcastFault &fault) const
     {
      int news = header.Member(0, "news");
      CBarcastJsonWriter theirs, ours;
      if(news >= 0)
        {
         theirs.AddText("currencies", header.Text(header.Member(news, "currencies")));
         theirs.AddJson("importance", header.Source(header.Member(news, "importance")));
        }
      BarcastTapeNews(plan, ours);
      return theirs.Json() == ours.Json() ||
             Refuse("was made for news " + ShowNews(theirs) + ", but this program has " + ShowNews(ours), fault);
     }

   static string ShowNews(const CBarcastJsonWriter &news) { return news.Members() == "" ? "none" : news.Json(); }

   void ReadNames(const CBarcastJsonReader &header)
     {
      m_names.Resize(0);
      int news = header.Member(0, "news");
      int name = header.First(header.Member(news, "names"));
      for(int kind = header.First(header.Member(news, "kinds")); kind >= 0 && name >= 0; kind = header.Next(kind))
        {
         m_names.Add(0, StringToInteger(header.Source(kind)), 0, header.Text(name));
         name = header.Next(name);
        }
     }

   bool Agrees(const string name, const CBarcastJsonReader &header, const CBarcastJsonReader &own,
               SBarcastFault &fault) const
     {
      int theirs = header.Member(0, name);
      int ours = own.Member(0, name);
      // These say what the tape holds, and change none of its numbers. News has a check of its own.
      return name == "rows" || name == "columns" || name == "reach" || name == "residualTests" || name == "news" ||
             Same(header, theirs, own, ours) ||
             Refuse("was made for " + name + " " + Show(header, theirs) + ", but this program has " + Show(own, ours),
                    fault);
     }

   static string Show(const CBarcastJsonReader &json, const int value)
     {
      if(json.Kind(value) == BARCAST_JSON_NUMBER)
         return StringFormat("%.15g", json.RoughNumber(value));
      return value < 0 ? "none" : json.Source(value);
     }

   static bool Same(const CBarcastJsonReader &left, const int a, const CBarcastJsonReader &right, const int b)
     {
      ENUM_BARCAST_JSON kind = left.Kind(a);
      if(kind != right.Kind(b) || left.Count(a) != right.Count(b))
         return false;
      if(kind == BARCAST_JSON_STRING)
         return left.Text(a) == right.Text(b);
      if(kind == BARCAST_JSON_NUMBER)
         return SameNumber(left.Source(a), right.Source(b));
      if(kind != BARCAST_JSON_OBJECT && kind != BARCAST_JSON_ARRAY)
         return left.Source(a) == right.Source(b);
      int element = left.First(a);
      for(int child = right.First(b); child >= 0; child = right.Next(child))
        {
         if(!Same(left, kind == BARCAST_JSON_OBJECT ? left.Member(a, right.Name(child)) : element, right, child))
            return false;
         element = left.Next(element);
        }
      return true;
     }

   // Whole numbers, such as seeds, must match in full.
   static bool SameNumber(const string left, const string right)
     {
      if(IntegerToString(StringToInteger(left)) == left && IntegerToString(StringToInteger(right)) == right)
         return left == right;
      return BarcastSameDouble(StringToDouble(left), StringToDouble(right));
     }
  };
