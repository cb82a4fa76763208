// A failure on its way to the caller.
#include "../Errors.mqh"

struct SBarcastFault
  {
   ENUM_BARCAST_ERROR code;
   string message;

   SBarcastFault() { Clear(); }

   void Clear()
     {
      code = BARCAST_OK;
      message = "";
     }

   // Always false, so that a failing function can return it.
   bool Set(const ENUM_BARCAST_ERROR cause, const string text)
     {
      code = cause;
      message = text;
      return false;
     }

   // Whether the server is out of reach, as it is during a restart.
   bool IsOutage() const
     {
      return code == BARCAST_ERROR_NOT_RUNNING || code == BARCAST_ERROR_NOT_ALLOWED ||
             code == BARCAST_ERROR_CONNECTION_LOST;
     }

   // Whether the same bars and settings would fail again.
   bool IsFinal() const
     {
      return code == BARCAST_ERROR_TOO_FEW_BARS || code == BARCAST_ERROR_BAD_REQUEST ||
             code == BARCAST_ERROR_FIT_FAILED || code == BARCAST_ERROR_SERVER || code == BARCAST_ERROR_TAPE ||
             code == BARCAST_ERROR_USAGE || code == BARCAST_ERROR_NEWS;
     }
  };

// The failures that more than one part reports. Each is false, like Set.
bool BarcastNotRunning(const string host, const int port, SBarcastFault &fault)
  {
   return fault.Set(BARCAST_ERROR_NOT_RUNNING,
                    "No server answers at " + host + ":" + IntegerToString(port) + ". Start \"barcast serve\"");
  }

bool BarcastTooSlow(SBarcastFault &fault)
  {
   return fault.Set(BARCAST_ERROR_TIMEOUT,
                    "The server is too slow for the time-out. Raise it, shorten the window, or refit less often");
  }

bool BarcastWrongVersion(SBarcastFault &fault)
  {
   return fault.Set(BARCAST_ERROR_VERSION,
                    "The server speaks another version of the protocol. " +
                       "Run \"barcast install\" from the server's release, and compile this program again");
  }
