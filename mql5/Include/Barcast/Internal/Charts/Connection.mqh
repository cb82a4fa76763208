// The connection's inputs. iCustom passes them by position, so their order is fixed, and they stand in no input group.
#include "../../Settings.mqh"

input ENUM_BARCAST_ROUTE InpRoute = BARCAST_ROUTE_AUTO; // Route
input string InpHost = "127.0.0.1";                     // Host (the mailbox needs none)
input int InpPort = 5590;                               // Port
input string InpTokenFile = "";                         // File with the token, in Common\Files
input int InpTimeoutMs = 30000;                         // Time-out, ms

void BarcastReadConnection(SBarcastConnection &connection)
  {
   connection.route = InpRoute;
   connection.host = InpHost;
   connection.port = InpPort;
   connection.token_file = InpTokenFile;
   connection.timeout_ms = InpTimeoutMs;
  }
