// How messages reach a server and come back. No method waits for the server.
#include "../Settings.mqh"
#include "Fault.mqh"
#include "Message.mqh"
#include "Runtime.mqh"

enum ENUM_BARCAST_STEP
  {
   BARCAST_STEP_PENDING,
   BARCAST_STEP_DONE,
   BARCAST_STEP_FAILED
  };

class CBarcastTransport
  {
public:
   virtual ENUM_BARCAST_ROUTE Route() const = 0;
   // Starts a request on its way.
   virtual bool Send(const CBarcastMessage &request, SBarcastFault &fault) = 0;
   // Moves the exchange on. With may_idle it may rest for a millisecond, to spare the processor in a waiting loop.
   virtual ENUM_BARCAST_STEP Receive(CBarcastMessage &reply, const bool may_idle, SBarcastFault &fault) = 0;
   // Says why no reply came in time.
   virtual void ExplainSilence(SBarcastFault &fault) const = 0;
   // Abandons the request, so that its reply never arrives.
   virtual void Reset() = 0;
  };

// A TCP connection.
class CBarcastStream
  {
public:
   // The connection may still be under way when this returns.
   virtual bool Open(const string host, const int port, SBarcastFault &fault) = 0;
   // Both give the count of bytes moved: 0 if none can be just now, -1 if the connection is gone.
   virtual int Write(const uchar &data[], const int count) = 0;
   virtual int Read(uchar &data[], const int most, const bool may_idle) = 0;
   virtual void Close() = 0;
  };

class CBarcastStreamFactory
  {
public:
   virtual CBarcastStream *Create() = 0;
  };

// Winsock.mqh sets this. A program without that header holds no call to a DLL.
CBarcastStreamFactory *ExtBarcastWinsock = NULL;
