// The calendar file of docs/news-guide.md, read once for the whole program, and again when it changes.
#include "Events.mqh"

#define BARCAST_CALENDAR_TITLE "Barcast calendar,"
#define BARCAST_CALENDAR_COLUMNS "time,kind,currency,importance,name"
#define BARCAST_CALENDAR_MOST_BYTES 268435456

string BarcastCalendarTime(const long time) { return TimeToString((datetime)time, TIME_DATE | TIME_SECONDS); }

void BarcastWriteCalendar(const CBarcastCalendar &calendar, CBarcastBytes &file)
  {
   file.AddText(BARCAST_CALENDAR_TITLE + "1\ncovers," + BarcastCalendarTime(calendar.from) + "," +
                BarcastCalendarTime(calendar.to) + "\n" + BARCAST_CALENDAR_COLUMNS + "\n");
   for(int i = 0; i < calendar.events.Size(); i++)
      file.AddText(StringFormat("%s,%I64d,%s,%d,%s\n", BarcastCalendarTime((long)calendar.events.times[i]),
                                calendar.events.kinds[i], calendar.events.Currency(i), calendar.events.Importance(i),
                                calendar.events.names[i]));
  }

class CBarcastSavedCalendar : public CBarcastCalendar
  {
private:
   string m_name, m_stamp;
   int m_importance;
   int m_start, m_end, m_next; // the bytes of the line at hand, and where the next one starts

public:
   CBarcastSavedCalendar() : m_name(""), m_stamp(""), m_importance(3), m_start(0), m_end(0), m_next(0) {}

   void Want(const string name, const int importance)
     {
      bool same = (edition > 0 && name == m_name && importance >= m_importance);
      if(same && BarcastInTester())
         return;
      string stamp = Stamp(name);
      if(same && stamp == m_stamp)
         return;
      m_name = name;
      m_importance = MathMin(m_importance, importance);
      origin = "The calendar file " + name;
      Empty();
      CBarcastBytes file;
      bool loaded = file.LoadUsersFile(name, BARCAST_CALENDAR_MOST_BYTES);
      m_stamp = (loaded ? stamp : "");
      trouble = "cannot be read from MQL5\\Files or Common\\Files";
      if(loaded)
         trouble = Parse(file);
      if(trouble == "")
         return;
      trouble += ". Run the script SaveCalendar on a live chart";
      Empty();
     }

private:
   static string Stamp(const string name)
     {
      bool common = (BarcastPlaceOf(name) == FILE_COMMON);
      return StringFormat("%d %I64d %I64d", (int)common, FileGetInteger(name, FILE_SIZE, common),
                          FileGetInteger(name, FILE_MODIFY_DATE, common));
     }

   // What is wrong with the file, or "".
   string Parse(const CBarcastBytes &file)
     {
      bool has_byte_order_mark = (file.size >= 3 && file.LittleEndian(0, 3) == 0xBFBBEF);
      m_next = (has_byte_order_mark ? 3 : 0);
      if(!file.Spells(m_next, BARCAST_CALENDAR_TITLE))
         return "is no Barcast calendar";
      if(NextText(file) != BARCAST_CALENDAR_TITLE + "1")
         return "has another version than this library reads";
      string covers[];
      if(StringSplit(NextText(file), ',', covers) != 3 || covers[0] != "covers" || !ReadTime(covers[1], from) ||
         !ReadTime(covers[2], to))
         return "is damaged in line 2";
      if(NextText(file) != BARCAST_CALENDAR_COLUMNS)
         return "is damaged in line 3";
      for(int line = 4; m_next < file.size; line++)
        {
         NextLine(file);
         if(m_end > m_start && !IsUnimportant(file) && !AddRow(file.Text(m_start, m_end - m_start)))
            return "is damaged in line " + IntegerToString(line);
        }
      return "";
     }

   void NextLine(const CBarcastBytes &file)
     {
      m_start = m_end = MathMin(m_next, file.size);
      while(m_end < file.size && file.data[m_end] != '\n')
         m_end++;
      m_next = m_end + 1;
      if(m_end > m_start && file.data[m_end - 1] == '\r')
         m_end--;
     }

   string NextText(const CBarcastBytes &file)
     {
      NextLine(file);
      return file.Text(m_start, m_end - m_start);
     }

   // Most rows are, and every pass of an optimisation reads the file, so they are told by their bytes.
   bool IsUnimportant(const CBarcastBytes &file) const
     {
      int at = m_start;
      for(int commas = 0; commas < 3 && at < m_end; at++)
         if(file.data[at] == ',')
            commas++;
      return at + 1 < m_end && file.data[at + 1] == ',' && file.data[at] >= '1' && file.data[at] < '0' + m_importance;
     }

   // False if the row is malformed, or earlier than the one before.
   bool AddRow(const string row)
     {
      string fields[];
      long time = 0;
      if(StringSplit(row, ',', fields) < 5 || !ReadTime(fields[0], time))
         return false;
      long kind = StringToInteger(fields[1]);
      int importance = (int)StringToInteger(fields[3]);
      string head = StringFormat("%s,%I64d,%s,%d,", fields[0], kind, fields[2], importance);
      if(StringFind(row, head) != 0 || BarcastCurrencyCode(fields[2]) < 0 || importance < 1 || importance > 3 ||
         (events.Size() > 0 && time < (long)events.times[events.Size() - 1]))
         return false;
      events.Add(time, kind, BarcastGroupOf(fields[2], importance), StringSubstr(row, StringLen(head)));
      return true;
     }

   // StringToTime makes some time out of any text.
   static bool ReadTime(const string text, long &time)
     {
      time = (long)StringToTime(text);
      return BarcastCalendarTime(time) == text;
     }
  };

CBarcastSavedCalendar ExtBarcastSavedCalendar;
