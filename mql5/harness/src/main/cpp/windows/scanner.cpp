// A virus scanner, for any process that preloads it: it refuses operations on files for a while.
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstdarg>
#include <cstring>
#include <map>
#include <mutex>
#include <random>
#include <string>

namespace {
using Clock = std::chrono::steady_clock;
using std::chrono::milliseconds;

enum Operation { OPEN, INSPECT, RENAME, DELETE };

/// After a refusal the operation is left alone for this many of the longest, so that a retry can always succeed.
constexpr int PEACE = 10;

struct Scanner {
  const char* watched = getenv("SCANNER_WATCHES");
  int oneIn = atoi(getenv("SCANNER_ONE_IN"));
  int shortest = atoi(getenv("SCANNER_SHORTEST_MS")), longest = atoi(getenv("SCANNER_LONGEST_MS"));
  /// Gets a byte for each spell of refusals.
  int tally = syscall(SYS_openat, AT_FDCWD, getenv("SCANNER_TALLY"), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  std::mt19937 random{1};
  std::mutex lock;
  std::map<std::pair<std::string, Operation>, Clock::time_point> refusedUntil;

  bool refuses(const char* path, Operation operation, bool creates) {
    struct stat status;
    bool exists = fstatat(AT_FDCWD, path, &status, 0) == 0;
    if (exists ? !S_ISREG(status.st_mode) : !creates) return false;
    std::lock_guard guard(lock);
    Clock::time_point now = Clock::now();
    std::erase_if(refusedUntil, [&](auto& entry) { return now > entry.second + milliseconds(PEACE * longest); });
    if (!refusedUntil.count({path, operation}) && random() % oneIn == 0 && write(tally, ".", 1) == 1)
      refusedUntil[{path, operation}] = now + milliseconds(shortest + random() % (longest - shortest + 1));
    auto spell = refusedUntil.find({path, operation});
    if (spell != refusedUntil.end() && now < spell->second) {
      // Windows has two refusals: access denied, and a sharing violation.
      errno = random() % 2 ? EACCES : EBUSY;
      return true;
    }
    // A file that is written again is scanned again, so starting over does not get a rename through.
    if (creates) refusedUntil.erase({path, RENAME});
    return false;
  }
};

bool refused(const char* path, Operation operation, bool creates = false) {
  static Scanner* scanner = getenv("SCANNER_WATCHES") ? new Scanner : nullptr;
  return scanner && strstr(path, scanner->watched) && scanner->refuses(path, operation, creates);
}
}  // namespace

#define REAL(function) ((decltype(&function))dlsym(RTLD_NEXT, #function))

#define OPENS(function)                                                                   \
  int function(const char* path, int flags, ...) {                                        \
    va_list rest;                                                                         \
    va_start(rest, flags);                                                                \
    int mode = flags & O_CREAT ? va_arg(rest, int) : 0;                                   \
    va_end(rest);                                                                         \
    return refused(path, OPEN, flags & O_CREAT) ? -1 : REAL(function)(path, flags, mode); \
  }

#define INSPECTS(function, Status)                                     \
  int function(const char* path, struct Status* status) noexcept {     \
    return refused(path, INSPECT) ? -1 : REAL(function)(path, status); \
  }

extern "C" {
OPENS(open)
OPENS(open64)
INSPECTS(stat, stat)
INSPECTS(stat64, stat64)
INSPECTS(lstat64, stat64)

int rename(const char* from, const char* to) noexcept { return refused(from, RENAME) ? -1 : REAL(rename)(from, to); }
int unlink(const char* path) noexcept { return refused(path, DELETE) ? -1 : REAL(unlink)(path); }
}
