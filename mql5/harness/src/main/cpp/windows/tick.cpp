// Windows' system tick, for any process that preloads it: a wait that times out does so on a tick.
#include <dlfcn.h>
#include <poll.h>
#include <pthread.h>
#include <sys/epoll.h>

#include <ctime>

namespace {
constexpr long SECOND = 1000000000, MILLISECOND = 1000000, TICK = SECOND / 64;

long nanoseconds(const timespec& time) { return time.tv_sec * SECOND + time.tv_nsec; }
timespec timeOf(long nanos) { return {nanos / SECOND, nanos % SECOND}; }
long nextTick(long nanos) { return (nanos / TICK + 1) * TICK; }

long lengthened(long wait) {
  timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return wait <= 0 ? wait : nextTick(nanoseconds(now) + wait) - nanoseconds(now);
}

int lengthenedMilliseconds(int wait) {
  return wait <= 0 ? wait : (lengthened(wait * MILLISECOND) + MILLISECOND - 1) / MILLISECOND;
}
}  // namespace

#define REAL(function) static auto real = (decltype(&function))dlsym(RTLD_NEXT, #function)

extern "C" {
/// Java parks and sleeps with this.
int pthread_cond_timedwait(pthread_cond_t* condition, pthread_mutex_t* mutex, const timespec* deadline) {
  // On x86 a search without a version may find an older function of this name.
  static auto versioned = (decltype(&pthread_cond_timedwait))dlvsym(RTLD_NEXT, __func__, "GLIBC_2.3.2");
  REAL(pthread_cond_timedwait);
  timespec later = {deadline->tv_sec, nextTick(deadline->tv_nsec)};
  if (later.tv_nsec == SECOND) later = {later.tv_sec + 1, 0};
  return (versioned ? versioned : real)(condition, mutex, &later);
}

int epoll_wait(int set, epoll_event* events, int most, int wait) {
  REAL(epoll_wait);
  return real(set, events, most, lengthenedMilliseconds(wait));
}

int poll(pollfd* watched, nfds_t count, int wait) {
  REAL(poll);
  return real(watched, count, lengthenedMilliseconds(wait));
}

int ppoll(pollfd* watched, nfds_t count, const timespec* wait, const sigset_t* signals) {
  REAL(ppoll);
  timespec longer = timeOf(wait ? lengthened(nanoseconds(*wait)) : 0);
  return real(watched, count, wait ? &longer : nullptr, signals);
}
}
