// A stream over ws2_32.dll. Only Winsock.mqh may include this, since a call to a DLL needs the user's permission.
#include "Transport.mqh"

// The numbers and the 64-bit layouts of winsock2.h. MQL5 packs its structures, so the padding is written out.
#define BARCAST_WINSOCK_VERSION 0x0202
#define BARCAST_WSADATA_BYTES 408
#define BARCAST_AF_INET 2
#define BARCAST_SOCK_STREAM 1
#define BARCAST_IPPROTO_TCP 6
#define BARCAST_TCP_NODELAY 1
#define BARCAST_FIONBIO (-2147195266)
#define BARCAST_INVALID_SOCKET (-1)
#define BARCAST_FD_SETSIZE 64

struct SBarcastSockaddrIn
  {
   short sin_family;
   uchar sin_port[2]; // both in network order
   uchar sin_addr[4];
   uchar sin_zero[8];
  };

struct SBarcastFdSet
  {
   uint fd_count;
   uint padding;
   long fd_array[BARCAST_FD_SETSIZE];
  };

struct SBarcastTimeval
  {
   int tv_sec;
   int tv_usec;
  };

#import "ws2_32.dll"
int WSAStartup(ushort version, uchar &data[]);
int WSACleanup();
long socket(int family, int type, int protocol);
int ioctlsocket(long handle, int command, uint &argument);
int setsockopt(long handle, int level, int name, const uchar &value[], int length);
int connect(long handle, const SBarcastSockaddrIn &address, int length);
int select(int ignored, SBarcastFdSet &readable, SBarcastFdSet &writable, SBarcastFdSet &failed,
           const SBarcastTimeval &timeout);
int send(long handle, const uchar &data[], int length, int flags);
int recv(long handle, uchar &data[], int length, int flags);
int closesocket(long handle);
#import

// A non-blocking socket. It steers by select alone, since the terminal may not keep WSAGetLastError between calls.
class CBarcastWinsockStream : public CBarcastStream
  {
private:
   bool m_started;
   long m_socket;

public:
   CBarcastWinsockStream() : m_started(false), m_socket(BARCAST_INVALID_SOCKET) {}

   ~CBarcastWinsockStream()
     {
      Release();
      if(m_started)
         ws2_32::WSACleanup();
     }

   virtual bool Open(const string host, const int port, SBarcastFault &fault) override
     {
      SBarcastSockaddrIn address;
      if(!Resolve(host == "localhost" ? "127.0.0.1" : host, port, address))
         return fault.Set(BARCAST_ERROR_NOT_ALLOWED,
                          "The Winsock route looks up no names, which could block. Give the host as an IPv4 address");
      uchar details[BARCAST_WSADATA_BYTES];
      m_started = m_started || ws2_32::WSAStartup(BARCAST_WINSOCK_VERSION, details) == 0;
      if(m_started)
         m_socket = ws2_32::socket(BARCAST_AF_INET, BARCAST_SOCK_STREAM, BARCAST_IPPROTO_TCP);
      uint non_blocking = 1;
      if(m_socket == BARCAST_INVALID_SOCKET || ws2_32::ioctlsocket(m_socket, BARCAST_FIONBIO, non_blocking) != 0)
        {
         Release();
         return fault.Set(BARCAST_ERROR_NOT_ALLOWED,
                          "Windows gives this program no socket. Check the firewall, or choose the mailbox route");
        }
      uchar enabled[4] = {1, 0, 0, 0};
      ws2_32::setsockopt(m_socket, BARCAST_IPPROTO_TCP, BARCAST_TCP_NODELAY, enabled, 4);
      // This reports a failure even when the connection is merely under way. select tells which it was.
      ws2_32::connect(m_socket, address, sizeof(SBarcastSockaddrIn));
      return true;
     }

   virtual int Write(const uchar &data[], const int count) override
     {
      int ready = Ready(false, 0);
      return ready <= 0 ? ready : ws2_32::send(m_socket, data, count, 0);
     }

   virtual int Read(uchar &data[], const int most, const bool may_idle) override
     {
      int ready = Ready(true, may_idle ? 1000 : 0);
      if(ready <= 0)
         return ready;
      if(ArraySize(data) < most && ArrayResize(data, most) != most)
         return -1;
      int count = ws2_32::recv(m_socket, data, most, 0);
      return count > 0 ? count : -1;
     }

   virtual void Close() override { Release(); }

private:
   void Release()
     {
      if(m_socket != BARCAST_INVALID_SOCKET)
         ws2_32::closesocket(m_socket);
      m_socket = BARCAST_INVALID_SOCKET;
     }

   static bool Resolve(const string host, const int port, SBarcastSockaddrIn &address)
     {
      ZeroMemory(address);
      address.sin_family = BARCAST_AF_INET;
      address.sin_port[0] = (uchar)(port >> 8);
      address.sin_port[1] = (uchar)(port & 0xFF);
      string parts[];
      if(StringSplit(host, '.', parts) != 4)
         return false;
      for(int i = 0; i < 4; i++)
        {
         address.sin_addr[i] = (uchar)StringToInteger(parts[i]);
         if(IntegerToString(address.sin_addr[i]) != parts[i])
            return false;
        }
      return true;
     }

   void Watch(const bool wanted, SBarcastFdSet &sockets) const
     {
      sockets.fd_count = (wanted ? 1 : 0);
      sockets.fd_array[0] = m_socket;
     }

   // 1 if the socket can be read, or written; 0 if not yet; -1 if it has failed.
   int Ready(const bool to_read, const int microseconds) const
     {
      SBarcastFdSet readable, writable, failed;
      Watch(to_read, readable);
      Watch(!to_read, writable);
      Watch(true, failed);
      SBarcastTimeval timeout;
      timeout.tv_sec = 0;
      timeout.tv_usec = microseconds;
      int count = ws2_32::select(0, readable, writable, failed, timeout);
      if(count == 0)
         return 0;
      return count < 0 || failed.fd_count > 0 ? -1 : 1;
     }
  };

class CBarcastWinsockFactory : public CBarcastStreamFactory
  {
public:
   CBarcastWinsockFactory() { ExtBarcastWinsock = GetPointer(this); }

   virtual CBarcastStream *Create() override { return new CBarcastWinsockStream(); }
  };

CBarcastWinsockFactory ExtBarcastWinsockFactory;
