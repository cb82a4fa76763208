// The built-in sockets, over real TCP, with every reported quirk.
#include "terminal.h"

namespace mql {
struct Socket {
  Program* owner;
  int descriptor = -1;
  bool saidFalseOne = false;
  int sendTimeout = -1;

  void drop() {
    if (descriptor >= 0) close(descriptor);
    descriptor = -1;
  }
  bool await(short event, long milliseconds) const {
    pollfd wanted = {descriptor, event, 0};
    return poll(&wanted, 1, milliseconds) > 0;
  }
  int pending() const {
    int count = 0;
    ioctl(descriptor, FIONREAD, &count);
    return count;
  }
};

static std::map<int, Socket> sockets;

int connectToLoopback(int socket, in_addr address, int port) {
  if (ntohl(address.s_addr) >> 24 != 127) {
    errno = ENETUNREACH;
    return -1;
  }
  int on = 1;
  setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  sockaddr_in peer = {AF_INET, htons(port), address};
  return connect(socket, (sockaddr*)&peer, sizeof peer);
}

void closeSockets(Program& owner) {
  for (auto& [handle, socket] : sockets) {
    if (socket.owner == &owner) socket.drop();
  }
  std::erase_if(sockets, [&](auto& entry) { return entry.second.owner == &owner; });
}
}  // namespace mql

namespace mql5 {
using namespace mql;

constexpr size_t MOST_SOCKETS = 128;

static bool socketsBanned() { return settings.testing() || current->type == PROGRAM_INDICATOR; }
static long orTwoMinutes(uint timeout) { return timeout ? timeout : 120000; }

static Socket* socketOf(int handle) {
  if (socketsBanned()) return failed<Socket*>(ERR_FUNCTION_NOT_ALLOWED);
  return sockets.count(handle) ? &sockets[handle] : failed<Socket*>(ERR_NETSOCKET_INVALIDHANDLE);
}

static Socket* connected(int handle) {
  Socket* socket = socketOf(handle);
  return socket && socket->descriptor < 0 ? failed<Socket*>(ERR_NETSOCKET_IO_ERROR) : socket;
}

int SocketCreate(uint) {
  static int lastHandle;
  if (socketsBanned()) return failed(ERR_FUNCTION_NOT_ALLOWED, INVALID_HANDLE);
  if (sockets.size() >= MOST_SOCKETS) return failed(ERR_NETSOCKET_TOO_MANY_OPENED, INVALID_HANDLE);
  sockets[++lastHandle] = {current};
  return lastHandle;
}

bool SocketClose(int handle) {
  Socket* socket = socketOf(handle);
  if (socket) socket->drop();
  return socket && sockets.erase(handle);
}

bool SocketConnect(int handle, string server, uint port, uint timeout) {
  Socket* socket = socketOf(handle);
  if (!socket) return false;
  Text host = utf8(server);
  if (!settings.allowedAddresses.count(host)) return failed(settings.unlistedError);
  in_addr address;
  if (socket->descriptor >= 0 || port > 65535 || !inet_aton(host == "localhost" ? "127.0.0.1" : host.c_str(), &address))
    return failed(ERR_NETSOCKET_CANNOT_CONNECT);
  socket->descriptor = ::socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
  int error = connectToLoopback(socket->descriptor, address, port) == 0 ? 0 : errno;
  socklen_t size = sizeof error;
  if (error == EINPROGRESS && socket->await(POLLOUT, orTwoMinutes(timeout)))
    getsockopt(socket->descriptor, SOL_SOCKET, SO_ERROR, &error, &size);
  if (error) socket->drop();
  return !error || failed(ERR_NETSOCKET_CANNOT_CONNECT);
}

/// The least helpful of the possible behaviours: a closed peer is noticed only by a read or a send.
bool SocketIsConnected(int handle) {
  Socket* socket = socketOf(handle);
  return socket && socket->descriptor >= 0;
}

uint SocketIsReadable(int handle) {
  Socket* socket = connected(handle);
  if (!socket) return 0;
  bool falseOne = !socket->saidFalseOne;
  socket->saidFalseOne = true;
  return std::max<int>(socket->pending(), falseOne);
}

bool SocketIsWritable(int handle) {
  Socket* socket = connected(handle);
  return socket && socket->await(POLLOUT, 0);
}

bool SocketTimeouts(int handle, uint send, uint) {
  Socket* socket = socketOf(handle);
  if (socket) socket->sendTimeout = send ? send : -1;
  return socket;
}

int SocketRead(int handle, Out<uchar> buffer, uint most, uint timeout) {
  Socket* socket = connected(handle);
  if (!socket) return -1;
  if (most == 0 || most > INT32_MAX) return failed(ERR_INVALID_PARAMETER, -1);
  size_t wanted = settings.reads == Reads::TRICKLE ? std::min<uint>(most, TRICKLE_BYTES) : most;
  size_t needed = settings.reads == Reads::ALL_OR_NOTHING ? wanted : 1;
  long deadline = realMicroseconds() / 1000 + orTwoMinutes(timeout);
  Text bytes;
  while (bytes.size() < needed) {
    // The book says that this error means a broken connection, and a time-out has no code of its own.
    bool arrived = socket->await(POLLIN, std::max(0L, deadline - realMicroseconds() / 1000));
    char block[1 << 16];
    long count = arrived ? recv(socket->descriptor, block, std::min(sizeof block, wanted - bytes.size()), 0) : -1;
    if (count <= 0) {
      socket->drop();
      return failed(ERR_NETSOCKET_IO_ERROR, -1);
    }
    bytes.append(block, count);
  }
  if (makeRoom(buffer, bytes.size()) < (int)bytes.size()) fail("SocketRead overran its buffer");
  memcpy(buffer.cell(0), bytes.data(), bytes.size());
  return bytes.size();
}

int SocketSend(int handle, In<uchar> buffer, uint length) {
  Socket* socket = connected(handle);
  if (!socket) return -1;
  if (length > (uint)buffer.cells()) fail("SocketSend was told to send more than its buffer holds");
  long wanted = std::min<long>(length, settings.sendLimit);
  for (long sent = 0, count; sent < wanted; sent += count) {
    count = socket->await(POLLOUT, socket->sendTimeout) ? send(socket->descriptor, buffer.cell(sent), wanted - sent, 0)
                                                        : -1;
    if (count < 0) {
      socket->drop();
      return failed(ERR_NETSOCKET_IO_ERROR, -1);
    }
  }
  return wanted;
}
}  // namespace mql5
