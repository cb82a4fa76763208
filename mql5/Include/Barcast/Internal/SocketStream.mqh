// The terminal's built-in sockets, for Expert Advisors and scripts outside the tester.
#include "Transport.mqh"

// These sockets cannot connect or send in the background, so each such call gets a short limit.
#define BARCAST_LOCAL_CONNECT_MS 100
#define BARCAST_REMOTE_CONNECT_MS 1000
#define BARCAST_SEND_MS 1000
// Not 0, which means two minutes.
#define BARCAST_READ_MS 10
#define BARCAST_LONE_BYTE_MS 100

class CBarcastSocketStream : public CBarcastStream
  {
private:
   int m_socket;
   ulong m_lone_due; // when a single waiting byte is believed; 0 if none is reported

public:
   CBarcastSocketStream() : m_socket(INVALID_HANDLE), m_lone_due(0) {}
   ~CBarcastSocketStream() { Release(); }

   virtual bool Open(const string host, const int port, SBarcastFault &fault) override
     {
      if(BarcastInTester() || BarcastInIndicator())
         return fault.Set(BARCAST_ERROR_NOT_ALLOWED,
                          "Indicators and the tester may not use built-in sockets. Choose the automatic route");
      ResetLastError();
      m_socket = SocketCreate();
      uint patience =
         (host == "127.0.0.1" || host == "localhost" ? BARCAST_LOCAL_CONNECT_MS : BARCAST_REMOTE_CONNECT_MS);
      if(m_socket != INVALID_HANDLE && SocketConnect(m_socket, host, (uint)port, patience))
        {
         SocketTimeouts(m_socket, BARCAST_SEND_MS, BARCAST_SEND_MS);
         return true;
        }
      // The WinAPI headers import a function of the same name.
      int cause = ::GetLastError();
      Release();
      string allow = "add " + host + " under Tools > Options > Expert Advisors > Allow WebRequest for listed URL";
      if(cause == ERR_FUNCTION_NOT_ALLOWED)
         return fault.Set(BARCAST_ERROR_NOT_ALLOWED, "The terminal does not allow this address: " + allow);
      if(cause == ERR_NETSOCKET_TOO_MANY_OPENED)
         return fault.Set(BARCAST_ERROR_NOT_ALLOWED,
                          "This program has used up its 128 sockets. Use fewer clients, or the mailbox route");
      // Some terminals report an address that is not listed in this way too.
      BarcastNotRunning(host, port, fault);
      fault.message += ". If it runs, " + allow;
      return false;
     }

   virtual int Write(const uchar &data[], const int count) override
     {
      if(!SocketIsConnected(m_socket))
         return -1;
      return SocketIsWritable(m_socket) ? SocketSend(m_socket, data, (uint)count) : 0;
     }

   // Asks only for bytes that have arrived, since SocketRead may wait for all that it is asked for.
   virtual int Read(uchar &data[], const int most, const bool may_idle) override
     {
      uint waiting = SocketIsReadable(m_socket);
      int count =
         (!IsWorthReading(waiting) ? 0 : SocketRead(m_socket, data, MathMin(waiting, (uint)most), BARCAST_READ_MS));
      if(count > 0)
         return count;
      return waiting <= 1 && SocketIsConnected(m_socket) ? 0 : -1;
     }

   virtual void Close() override { Release(); }

private:
   // SocketIsReadable may report one byte when there is none, and a read that times out may break the connection.
   // So a single byte is read only once the report has lasted.
   bool IsWorthReading(const uint waiting)
     {
      if(waiting == 1 && m_lone_due == 0)
         m_lone_due = BarcastClock() + BARCAST_LONE_BYTE_MS;
      else if(waiting != 1 || BarcastClock() >= m_lone_due)
         m_lone_due = 0;
      return waiting > 0 && m_lone_due == 0;
     }

   void Release()
     {
      m_lone_due = 0;
      if(m_socket != INVALID_HANDLE)
         SocketClose(m_socket);
      m_socket = INVALID_HANDLE;
     }
  };
