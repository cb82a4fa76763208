#include "folders.h"

namespace mql {
struct File {
  Program* owner;
  Text path;
  int descriptor, flags;
  char16_t delimiter;
  uint codePage;
  long position = 0;

  bool isWide() const { return !(flags & FILE_ANSI); }
  long size() const {
    struct stat status;
    fstat(descriptor, &status);
    return status.st_size;
  }
  long read(void* to, long bytes) { return advance(pread(descriptor, to, bytes, position), ERR_FILE_READERROR); }
  long write(const void* from, long bytes) {
    return advance(pwrite(descriptor, from, bytes, position), ERR_FILE_WRITEERROR);
  }
  long advance(long bytes, int error) {
    if (bytes < 0) return failed(error, 0);
    position += bytes;
    return bytes;
  }
  long write(const string& text) {
    if (isWide()) return write(text.units(), 2L * text.length());
    Text bytes = encode(text, codePage);
    return write(bytes.data(), bytes.size());
  }
};

static std::map<int, File> files;

bool isOpen(const Text& path) {
  return std::any_of(files.begin(), files.end(), [&](auto& entry) { return entry.second.path == path; });
}

void closeFiles(Program& owner) {
  std::erase_if(files,
                [&](auto& entry) { return entry.second.owner == &owner && close(entry.second.descriptor) == 0; });
}
}  // namespace mql

namespace mql5 {
using namespace mql;

constexpr char16_t BYTE_ORDER_MARK = 0xFEFF;

/// The file, if it was opened with all the `needed` flags.
static File* fileOf(int handle, int needed = 0) {
  if (!files.count(handle)) return failed<File*>(ERR_INVALID_FILEHANDLE);
  int missing = needed & ~files[handle].flags;
  if (missing)
    return failed<File*>(missing & FILE_READ    ? ERR_FILE_NOTTOREAD
                         : missing & FILE_WRITE ? ERR_FILE_NOTTOWRITE
                                                : ERR_FILE_NOTBIN);
  return &files[handle];
}

static long writeBytes(int handle, const void* from, long bytes) {
  File* file = fileOf(handle, FILE_WRITE | FILE_BIN);
  return file ? file->write(from, bytes) : 0;
}

static int cellBytes(const View& array) {
  if (!array.element->simple) fail("the double reads and writes only arrays of simple types");
  return array.element->size;
}

int FileOpen(string name, int flags, short delimiter, uint codePage) {
  static int lastHandle;
  Text path = sandboxed(name, flags);
  if (path.empty()) return INVALID_HANDLE;
  if (!(flags & (FILE_READ | FILE_WRITE)) || path.find_first_of("*?") != Text::npos)
    return failed(ERR_CANNOT_OPEN_FILE, INVALID_HANDLE);
  if (flags & FILE_CSV || !(flags & (FILE_BIN | FILE_TXT))) flags = (flags & ~(FILE_BIN | FILE_TXT)) | FILE_CSV;
  if (flags & FILE_WRITE) createParents(path);
  int descriptor = open(path.c_str(), flags & FILE_WRITE ? O_RDWR | O_CREAT : O_RDONLY, 0666);
  // Windows lets a file be opened twice only if both ask to share it, whichever process they are in.
  bool shared = flags & (flags & FILE_WRITE ? FILE_SHARE_READ | FILE_SHARE_WRITE : FILE_SHARE_READ);
  bool replaced = !(flags & FILE_READ);
  if (descriptor < 0 || flock(descriptor, (shared ? LOCK_SH : LOCK_EX) | LOCK_NB) != 0 ||
      (replaced && ftruncate(descriptor, 0) != 0)) {
    close(descriptor);
    return failed(ERR_CANNOT_OPEN_FILE, INVALID_HANDLE);
  }
  File& file = files[++lastHandle] = {current, path, descriptor, flags, (char16_t)delimiter, codePage};
  if (flags & FILE_BIN) return lastHandle;
  char16_t mark = 0;
  if (file.read(&mark, 2) == 2 && mark == BYTE_ORDER_MARK) file.flags &= ~FILE_ANSI;
  else if (file.size() == 0 && file.isWide() && flags & FILE_WRITE) file.write(&BYTE_ORDER_MARK, 2);
  else file.position = 0;
  return lastHandle;
}

void FileClose(int handle) {
  if (File* file = fileOf(handle)) close(file->descriptor);
  files.erase(handle);
}

static long pathInteger(const Text& path, ENUM_FILE_PROPERTY_INTEGER property) {
  struct stat status;
  if (stat(path.c_str(), &status) != 0) return failed(ERR_FILE_NOT_EXIST, property == FILE_EXISTS ? 0 : -1);
  switch (property) {
    case FILE_EXISTS: return true;
    case FILE_SIZE: return status.st_size;
    case FILE_CREATE_DATE:
    case FILE_MODIFY_DATE: return status.st_mtime;
    default: fail("the double lacks " + utf8(EnumToString(property)));
  }
}

long FileGetInteger(int handle, ENUM_FILE_PROPERTY_INTEGER property) {
  File* file = fileOf(handle);
  if (!file) return -1;
  return property == FILE_POSITION ? file->position
         : property == FILE_END    ? FileIsEnding(handle)
                                   : pathInteger(file->path, property);
}

long FileGetInteger(string name, ENUM_FILE_PROPERTY_INTEGER property, bool common) {
  return pathInteger(sandboxed(name, common ? FILE_COMMON : 0), property);
}

bool FileIsEnding(int handle) {
  File* file = fileOf(handle);
  return !file || file->position >= file->size();
}

ulong FileSize(int handle) { return fileOf(handle) ? fileOf(handle)->size() : 0; }

uint FileReadArray(int handle, AnyOut array, int start, int count) {
  File* file = fileOf(handle, FILE_READ | FILE_BIN);
  if (!file || start < 0) return 0;
  long available = std::max(0L, file->size() - file->position) / cellBytes(array);
  long cells = makeRoom(array, start + (count < 0 ? available : std::min<long>(count, available))) - start;
  return cells > 0 ? file->read(array.cell(start), cells * cellBytes(array)) / cellBytes(array) : 0;
}

double FileReadNumber(int handle) { return StringToDouble(FileReadString(handle)); }

string FileReadString(int handle, int length) {
  File* file = fileOf(handle, FILE_READ);
  if (!file) return u""_mql;
  bool binary = file->flags & FILE_BIN;
  if (binary && length < 0) return failed(ERR_FILE_BINSTRINGSIZE, u""_mql);
  Units units;
  for (char16_t unit = 0; (!binary || (int)units.size() < length) && file->read(&unit, file->isWide() ? 2 : 1) > 0;) {
    if (!binary && (unit == '\n' || (file->flags & FILE_CSV && unit == file->delimiter))) break;
    if (binary || unit != '\r') units += unit;
  }
  return file->isWide() ? textOf(units) : decode(Text(units.begin(), units.end()), file->codePage);
}

uint FileWrite(int handle, Arguments values) {
  File* file = fileOf(handle, FILE_WRITE);
  if (!file) return 0;
  if (file->flags & FILE_BIN) return failed(ERR_FILE_NOTTXTORCSV, 0);
  string line;
  for (const Value& value : values) {
    if (&value != values.begin() && file->flags & FILE_CSV) line += ShortToString(file->delimiter);
    line += toText(value);
  }
  return file->write(line + u"\r\n"_mql);
}

uint FileWriteArray(int handle, AnyIn array, int start, int count) {
  long rest = array.cells() - start;
  if (start < 0 || rest <= 0) return 0;
  return writeBytes(handle, array.cell(start), (count < 0 ? rest : std::min<long>(count, rest)) * cellBytes(array)) /
         cellBytes(array);
}

long FileLoad(string name, AnyOut array, int flags) {
  int handle = FileOpen(name, FILE_READ | FILE_BIN | FILE_SHARE_READ | (flags & FILE_COMMON));
  if (handle == INVALID_HANDLE) return -1;
  if (array.isResizable()) array.release();
  long count = FileReadArray(handle, array);
  FileClose(handle);
  return count;
}

bool FileSave(string name, AnyIn array, int flags) {
  int handle = FileOpen(name, FILE_WRITE | FILE_BIN | (flags & FILE_COMMON));
  if (handle == INVALID_HANDLE) return false;
  bool whole = (int)FileWriteArray(handle, array) == array.cells();
  FileClose(handle);
  return whole;
}
}  // namespace mql5
