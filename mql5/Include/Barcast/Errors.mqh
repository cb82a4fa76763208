// Why a call failed. docs/mql5.md lists every message with its cause and its fix.
// The indicators' error buffers hold these numbers, so a new constant goes last.

enum ENUM_BARCAST_ERROR
  {
   BARCAST_OK,
   BARCAST_ERROR_NOT_RUNNING, // no server answers
   BARCAST_ERROR_NOT_ALLOWED, // the terminal forbids the route
   BARCAST_ERROR_CONNECTION_LOST,
   BARCAST_ERROR_TOKEN,
   BARCAST_ERROR_VERSION,
   BARCAST_ERROR_BUSY,
   BARCAST_ERROR_TIMEOUT,
   BARCAST_ERROR_PROTOCOL, // the answer makes no sense
   BARCAST_ERROR_FILE,     // a file cannot be written
   BARCAST_ERROR_HISTORY,  // the terminal has not loaded the bars yet
   BARCAST_ERROR_TOO_FEW_BARS,
   BARCAST_ERROR_BAD_REQUEST, // the server refuses a setting or a bar
   BARCAST_ERROR_FIT_FAILED,
   BARCAST_ERROR_SERVER, // a fault in the server
   BARCAST_ERROR_TAPE,
   BARCAST_ERROR_USAGE, // the call cannot work here, or with these arguments
   BARCAST_ERROR_NEWS   // a test has no news for its dates
  };
