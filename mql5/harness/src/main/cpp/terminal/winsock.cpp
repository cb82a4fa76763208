// The calls of ws2_32.dll that Barcast makes, over POSIX sockets, with the constants and layouts of 64-bit Windows.
#include "terminal.h"

namespace mql::winsock {
/// Handles use more than 32 bits, so that one kept in an int stops working.
constexpr long HANDLE_BASE = 1L << 32;
constexpr int WSADATA_BYTES = 408;
constexpr uint WINDOWS_FIONBIO = 0x8004667E;
enum Error {
  FAULT = 10014,
  INVALID = 10022,
  WOULD_BLOCK = 10035,
  NOT_SOCKET = 10038,
  NO_FAMILY = 10047,
  TIMED_OUT = 10060,
  NOT_STARTED = 10093
};

struct Set {
  uint count;
  long handles[64];
};

struct State {
  bool blocking = true, connecting = false;
  int connectError = 0;
};

static int startups, lastError;
static std::map<long, State> states;

static long refuse(int error) {
  lastError = error;
  return -1;
}

static int translated(int error) {
  switch (error) {
    case 0: return 0;
    case EAGAIN:
    case EINPROGRESS: return WOULD_BLOCK;
    case ENETUNREACH: return 10051;
    case EPIPE: return 10053;
    case ECONNRESET: return 10054;
    case ENOTCONN: return 10057;
    case ETIMEDOUT: return TIMED_OUT;
    case ECONNREFUSED: return 10061;
    default: return INVALID;
  }
}

static long outcome(long result) { return result < 0 ? refuse(translated(errno)) : result; }

/// The memory that an argument points to, which must hold what Windows would read or write.
template <class T>
static T* memory(const Word& word, long bytes = sizeof(T)) {
  if (word.bytes < bytes) fail(printed("a ws2_32 call needs %ld bytes where it was given %ld", bytes, word.bytes));
  return (T*)word.value;
}

static bool isNull(const Word& word) { return word.value == 0; }
static int descriptor(long handle) { return handle - HANDLE_BASE; }

static long startup(const Word* a) {
  memset(memory<char>(a[1], WSADATA_BYTES), 0, WSADATA_BYTES);
  ((ushort*)a[1].value)[0] = ((ushort*)a[1].value)[1] = 0x202;
  startups++;
  return 0;
}

static long cleanup(const Word*) {
  if (--startups == 0) std::erase_if(states, [](auto& entry) { return close(descriptor(entry.first)) == 0; });
  return 0;
}

static long create(const Word* a) {
  if (a[0].value != 2 || a[1].value != 1 || (a[2].value != 0 && a[2].value != 6)) return refuse(NO_FAMILY);
  long handle = HANDLE_BASE + socket(AF_INET, SOCK_STREAM, 0);
  states[handle] = {};
  return handle;
}

static long connectSocket(const Word* a) {
  if (a[2].value < (long)sizeof(sockaddr_in)) return refuse(FAULT);
  auto* peer = memory<sockaddr_in>(a[1], a[2].value);
  if (peer->sin_family != 2) return refuse(NO_FAMILY);
  State& state = states[a[0].value];
  long result = outcome(connectToLoopback(descriptor(a[0].value), peer->sin_addr, ntohs(peer->sin_port)));
  if (state.blocking) return result;
  state.connecting = true;
  if (result < 0 && lastError != WOULD_BLOCK) state.connectError = lastError;
  return refuse(WOULD_BLOCK);
}

static long sendBytes(const Word* a) {
  long most = std::min<long>(a[2].value, settings.sendLimit);
  return outcome(send(descriptor(a[0].value), memory<char>(a[1], a[2].value), most, 0));
}

static long receiveBytes(const Word* a) {
  long most = settings.reads == Reads::TRICKLE ? std::min<long>(a[2].value, TRICKLE_BYTES) : a[2].value;
  return outcome(recv(descriptor(a[0].value), memory<char>(a[1], a[2].value), most, a[3].value & MSG_PEEK));
}

static long closeSocket(const Word* a) {
  states.erase(a[0].value);
  return close(descriptor(a[0].value));
}

static long control(const Word* a) {
  int* argument = memory<int>(a[2]);
  if ((uint)a[1].value != WINDOWS_FIONBIO) fail("the double's ioctlsocket takes only FIONBIO");
  states[a[0].value].blocking = *argument == 0;
  return outcome(ioctl(descriptor(a[0].value), FIONBIO, argument));
}

/// Every connection of the double already has this option.
static long setOption(const Word* a) {
  memory<int>(a[3], std::max(a[4].value, 4L));
  if (a[1].value != IPPROTO_TCP || a[2].value != TCP_NODELAY) fail("the double's setsockopt takes only TCP_NODELAY");
  return 0;
}

static int connectError(long handle) {
  int error = 0;
  socklen_t size = sizeof error;
  getsockopt(descriptor(handle), SOL_SOCKET, SO_ERROR, &error, &size);
  if (error) states[handle].connectError = translated(error);
  return states[handle].connectError;
}

/// Unlike POSIX, Windows reports a failed connection only in the set of exceptions.
static bool isReady(long handle, int which) {
  pollfd wanted = {descriptor(handle), POLLIN | POLLOUT, 0};
  poll(&wanted, 1, 0);
  State& state = states[handle];
  if (state.connecting && connectError(handle)) return which == 2;
  if (wanted.revents & POLLOUT) state.connecting = false;
  return which == 0 ? wanted.revents & (POLLIN | POLLERR) : which == 1 && wanted.revents & POLLOUT;
}

static long selectSockets(const Word* a) {
  std::vector<pollfd> watched;
  Set* sets[3] = {};
  for (int which = 0; which < 3; which++) {
    if (isNull(a[which + 1])) continue;
    uint count = *memory<uint>(a[which + 1]);
    sets[which] = memory<Set>(a[which + 1], offsetof(Set, handles) + 8L * count);
    for (uint i = 0; i < count; i++) {
      if (!states.count(sets[which]->handles[i])) return refuse(NOT_SOCKET);
      watched.push_back({descriptor(sets[which]->handles[i]),
                         short(which == 0   ? POLLIN
                               : which == 1 ? POLLOUT
                                            : 0),
                         0});
    }
  }
  if (watched.empty()) return refuse(INVALID);
  int* limit = isNull(a[4]) ? nullptr : memory<int>(a[4], 8);
  timespec wait = limit ? timespec{limit[0] + limit[1] / 1000000, limit[1] % 1000000 * 1000L} : timespec{};
  ppoll(watched.data(), watched.size(), limit ? &wait : nullptr, nullptr);
  long ready = 0;
  for (int which = 0; which < 3; which++) {
    if (Set* set = sets[which])
      ready += set->count = std::remove_if(set->handles, set->handles + set->count,
                                           [&](long handle) { return !isReady(handle, which); }) -
                            set->handles;
  }
  return ready;
}

struct Function {
  enum Needs { NOTHING, STARTUP, SOCKET };
  int arguments;
  Needs needs;
  long (*call)(const Word*);
};

static const std::map<Text, Function> FUNCTIONS = {
    {"WSAStartup", {2, Function::NOTHING, startup}},
    {"WSACleanup", {0, Function::STARTUP, cleanup}},
    {"WSAGetLastError", {0, Function::NOTHING, [](const Word*) -> long { return lastError; }}},
    {"socket", {3, Function::STARTUP, create}},
    {"select", {5, Function::STARTUP, selectSockets}},
    {"connect", {3, Function::SOCKET, connectSocket}},
    {"send", {4, Function::SOCKET, sendBytes}},
    {"recv", {4, Function::SOCKET, receiveBytes}},
    {"closesocket", {1, Function::SOCKET, closeSocket}},
    {"ioctlsocket", {3, Function::SOCKET, control}},
    {"setsockopt", {5, Function::SOCKET, setOption}},
};
}  // namespace mql::winsock

long mql::callLibrary(const char* library, const char* name, const Word* words, int count) {
  using namespace winsock;
  if (strcasecmp(library, "ws2_32.dll") != 0 || !FUNCTIONS.count(name))
    fail(printed("the double has no %s in %s", name, library));
  const Function& function = FUNCTIONS.at(name);
  if (count != function.arguments) fail(printed("%s takes %d arguments", name, function.arguments));
  if (function.needs != Function::NOTHING && startups == 0) return refuse(NOT_STARTED);
  if (function.needs == Function::SOCKET && !states.count(words[0].value)) return refuse(NOT_SOCKET);
  return function.call(words);
}
