// Saves the terminal's calendar for the tester, which has none, and for the command line. The manual is docs/news-guide.md.
#property description "Saves the economic calendar on the bars' clock, for tests with news."
#property description "Run it on a live chart. It needs no server."
#property version "1.00"
#property script_show_inputs

#include <Barcast/Internal/News/Feed.mqh>

input datetime InpFrom = D'2020.01.01';                            // From (before your first test's window)
input ENUM_BARCAST_SUMMER InpNewsSummerTime = BARCAST_SUMMER_AUTO; // The broker's summer time
input string InpNewsFile = "Barcast.calendar";                     // File

#define EVERY_IMPORTANCE 1

void OnStart()
  {
   SBarcastFault fault;
   if(!Save(fault))
      Alert("Barcast saved no calendar: ", fault.message);
  }

bool Save(SBarcastFault &fault)
  {
   if(InpFrom >= TimeTradeServer())
      return fault.Set(BARCAST_ERROR_USAGE, "The first date must lie in the past");
   if(TerminalInfoInteger(TERMINAL_CONNECTED) == 0)
      return fault.Set(BARCAST_ERROR_NEWS, "The terminal is offline, so its calendar may be old. Connect it first");
   while(!ExtBarcastLiveCalendar.Want(InpNewsSummerTime, EVERY_IMPORTANCE, (long)InpFrom))
     {
      if(IsStopped())
         return fault.Set(BARCAST_ERROR_USAGE, "The script was stopped");
      Sleep(10);
     }
   if(ExtBarcastLiveCalendar.trouble != "")
      return fault.Set(BARCAST_ERROR_NEWS, ExtBarcastLiveCalendar.origin + " " + ExtBarcastLiveCalendar.trouble);
   if(IsWeekendOfChange(ExtBarcastLiveCalendar.clock.rule))
      return fault.Set(BARCAST_ERROR_NEWS,
                       "The clocks change this weekend, and the broker's may or may not have done so. " +
                          "Run the script when the market has opened");
   CBarcastBytes file;
   BarcastWriteCalendar(ExtBarcastLiveCalendar, file);
   // Local agents read the common folder. Remote ones are sent the copy in MQL5\Files.
   if(!file.Replace(InpNewsFile, FILE_COMMON) || !file.Replace(InpNewsFile, 0))
      return fault.Set(BARCAST_ERROR_FILE, "Cannot write " + InpNewsFile +
                                              ". Check the name and the free space, and close the file if it is open");
   PrintFormat("Barcast wrote %s: %d events from %s to %s. The broker %s", InpNewsFile,
               ExtBarcastLiveCalendar.events.Size(), TimeToString((datetime)ExtBarcastLiveCalendar.from),
               TimeToString((datetime)ExtBarcastLiveCalendar.to), ExtBarcastLiveCalendar.clock.Describe());
   if(ExtBarcastLiveCalendar.clock.guessed)
      Alert("Barcast has guessed that the broker ", ExtBarcastLiveCalendar.clock.Describe(),
            ". If that is wrong, set the summer time and run the script again");
   return true;
  }

// Brokers reset their clocks at any time between the market's close on Friday and its opening, both at about 21:00 GMT.
bool IsWeekendOfChange(const ENUM_BARCAST_SUMMER rule)
  {
   long now = (long)TimeGMT();
   long sunday = BarcastWeekStart(now + 27 * BARCAST_HOUR);
   long opening = sunday + 21 * BARCAST_HOUR;
   return now < opening && BarcastSummerShift(rule, sunday) != BarcastSummerShift(rule, opening);
  }
