// Tries each route to Barcast, and says what to do about one that fails. The manual is docs/tester.md.
#property description "Checks each route to the Barcast server, and says what to click."
#property description "To check a tape, give it the same forecast inputs as the Expert Advisor."
#property version "1.00"
#property script_show_inputs

// To check the Winsock route too, change this line to Barcast/Winsock.mqh.
#include <Barcast/Barcast.mqh>
#include <Barcast/Inputs.mqh>
input group "News"
#include <Barcast/NewsInputs.mqh>

string ExtReport = "";

void OnStart()
  {
   SBarcastForecast by_socket, by_mailbox, by_winsock;
   bool socket_works = CheckServer("Socket", BARCAST_ROUTE_SOCKET, by_socket);
   bool mailbox_works = CheckServer("Mailbox", BARCAST_ROUTE_MAILBOX, by_mailbox);
   bool winsock_works = false;
   if(ExtBarcastWinsock != NULL)
      winsock_works = CheckServer("Winsock", BARCAST_ROUTE_WINSOCK, by_winsock);
   else
      Report(
         "Winsock: not built in, and not needed. To use it, include Barcast/Winsock.mqh and tick Allow DLL imports");
   CheckTape();
   if(InpNews != BARCAST_NEWS_OFF && socket_works)
      ReportNews(by_socket);
   else if(InpNews != BARCAST_NEWS_OFF && mailbox_works)
      ReportNews(by_mailbox);
   if(socket_works &&
      ((mailbox_works && Differ(by_socket, by_mailbox)) || (winsock_works && Differ(by_socket, by_winsock))))
      Report("The routes give different numbers, so they reach different servers. Stop the one that you do not want");
   Report("Expert Advisors and scripts: " + Verdict(socket_works || mailbox_works));
   Report("Indicators and the tester: " + Verdict(mailbox_works || winsock_works));
   Comment("Barcast self-test", ExtReport);
  }

void Report(const string line)
  {
   Print(line);
   ExtReport += "\n" + line;
  }

string Verdict(const bool ready) { return ready ? "ready" : "NOT READY"; }

// What the Expert Advisor asks for.
void ReadInputs(SBarcastSettings &settings, SBarcastConnection &connection)
  {
   BarcastReadInputs(settings, connection);
   BarcastReadNewsInputs(settings);
   if(InpVolatility != BARCAST_VOLATILITY_NONE)
      settings.SetReach();
  }

bool CheckServer(const string name, const ENUM_BARCAST_ROUTE route, SBarcastForecast &next)
  {
   SBarcastSettings settings;
   SBarcastConnection connection;
   ReadInputs(settings, connection);
   connection.route = route;
   CBarcast client;
   string version;
   bool reached = client.Init(settings, connection) && client.Ping(version);
   while(reached && !IsStopped())
     {
      if(client.Poll(next))
        {
         Report(name + ": OK, a forecast came from Barcast " + version);
         return true;
        }
      if(!client.IsPending())
         break;
      Sleep(1);
     }
   Report(name + ": FAILED. " + client.ErrorMessage());
   return false;
  }

void ReportNews(const SBarcastForecast &next)
  {
   string line = (ArraySize(next.news_multiple) > 0 ? "News: OK" : "News: FAILED");
   if(ArraySize(next.news) > 0)
      line += ", the next is " + BarcastEventText(next.news[0]);
   for(int i = 0; i < ArraySize(next.warnings); i++)
      if(BarcastIsAboutNews(next.warnings[i]))
         line += ". " + next.warnings[i].message;
   Report(line);
  }

void CheckTape()
  {
   if(!FileIsExist(InpTape) && !FileIsExist(InpTape, FILE_COMMON))
     {
      Report("Tape: there is no " + InpTape + ". Only remote and cloud agents need one; the script MakeTape makes it");
      return;
     }
   SBarcastSettings settings;
   SBarcastConnection connection;
   ReadInputs(settings, connection);
   connection.route = BARCAST_ROUTE_TAPE;
   CBarcast client;
   bool complete = client.Init(settings, connection);
   ArrayResize(settings.reach, 0);
   if(complete || client.Init(settings, connection))
      Report("Tape: OK, " + InpTape + " is whole and suits this chart and these inputs" +
             (complete ? "" : ", but lacks the Expert Advisor's reach"));
   else
      Report("Tape: FAILED. " + client.ErrorMessage());
  }

bool Differ(const SBarcastForecast &one, const SBarcastForecast &other)
  {
   return one.time == other.time &&
          (ArrayCompare(one.mean, other.mean) != 0 || ArrayCompare(one.variance, other.variance) != 0 ||
           ArrayCompare(one.reach_high, other.reach_high) != 0);
  }
