#include "folders.h"

namespace mql {
Text sandboxed(const string& name, int flags) {
  Text relative = utf8(name);
  std::replace(relative.begin(), relative.end(), '\\', '/');
  bool escapes = ("/" + relative + "/").find("/../") != Text::npos;
  if (relative.empty() || escapes || relative.find_first_of(":\"<>|") != Text::npos)
    return failed<Text>(ERR_WRONG_FILENAME);
  return (flags & FILE_COMMON ? settings.commonFolder : settings.dataFolder + "/MQL5/Files") + "/" + relative;
}

void createParents(const Text& path) {
  for (size_t slash = 0; (slash = path.find('/', slash + 1)) != Text::npos;) mkdir(path.substr(0, slash).c_str(), 0777);
}
}  // namespace mql

namespace mql5 {
using namespace mql;

static std::map<long, std::list<Text>> searches;

static bool isFolder(const Text& path) {
  struct stat status;
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

/// Checks what a move needs, and makes the target's folder.
static bool mayTransfer(const Text& from, const Text& to, int flags) {
  if (from.empty() || to.empty()) return false;
  if (access(from.c_str(), F_OK) != 0) return failed(ERR_FILE_NOT_EXIST);
  if (isOpen(from) || isOpen(to)) return failed(ERR_CANNOT_OPEN_FILE);
  if (!(flags & FILE_REWRITE) && access(to.c_str(), F_OK) == 0) return failed(ERR_FILE_CANNOT_REWRITE);
  createParents(to);
  return true;
}

long FileFindFirst(string filter, string& name, int flags) {
  static long lastHandle;
  Text path = sandboxed(filter, flags);
  if (path.empty()) return INVALID_HANDLE;
  Text folder = path.substr(0, path.rfind('/') + 1);
  std::set<Text> found;
  if (DIR* entries = opendir(folder.c_str())) {
    while (dirent* entry = readdir(entries)) {
      Text each = entry->d_name;
      if (each != "." && each != ".." && fnmatch(path.c_str() + folder.size(), each.c_str(), FNM_CASEFOLD) == 0)
        found.insert(isFolder(folder + each) ? each + "\\" : each);
    }
    closedir(entries);
  }
  if (found.empty()) return failed(ERR_FILE_NOT_EXIST, INVALID_HANDLE);
  searches[++lastHandle].assign(found.begin(), found.end());
  FileFindNext(lastHandle, name);
  return lastHandle;
}

bool FileFindNext(long handle, string& name) {
  if (!searches.count(handle)) return failed(ERR_INVALID_FILEHANDLE);
  if (searches[handle].empty()) return false;
  name = decode(searches[handle].front());
  searches[handle].pop_front();
  return true;
}

void FileFindClose(long handle) { searches.erase(handle); }

bool FileIsExist(string name, int flags) {
  Text path = sandboxed(name, flags);
  if (path.empty()) return false;
  if (isFolder(path)) return failed(ERR_FILE_IS_DIRECTORY);
  return access(path.c_str(), F_OK) == 0 || failed(ERR_FILE_NOT_EXIST);
}

bool FileDelete(string name, int flags) {
  Text path = sandboxed(name, flags);
  return FileIsExist(name, flags) && ((!isOpen(path) && unlink(path.c_str()) == 0) || failed(ERR_CANNOT_DELETE_FILE));
}

bool FileMove(string from, int fromFlags, string to, int toFlags) {
  Text source = sandboxed(from, fromFlags), target = sandboxed(to, toFlags);
  return mayTransfer(source, target, toFlags) &&
         (rename(source.c_str(), target.c_str()) == 0 || failed(ERR_FILE_CANNOT_REWRITE));
}
}  // namespace mql5
