// The memory behind strings, arrays and objects.
#include "terminal.h"

namespace mql5 {
string::Shared* string::allocate(int capacity) {
  auto* shared = (Shared*)malloc(sizeof(Shared) + 2L * capacity);
  *shared = {1, 0, capacity, {0}};
  return shared;
}

string::string(const char16_t* units, int length) : shared(allocate(length)) {
  memcpy(shared->units, units, 2L * length);
  shared->units[shared->length = length] = 0;
}

string::~string() {
  if (shared && --shared->owners == 0) free(shared);
}

string& string::operator=(const string& other) {
  string copy(other);
  std::swap(shared, copy.shared);
  return *this;
}

string& string::operator+=(const string& other) {
  string tail(other);
  int total = length() + tail.length();
  if (!shared || shared->owners > 1 || shared->capacity < total) {
    string grown;
    grown.shared = allocate(total + total / 2);
    memcpy(grown.shared->units, units(), 2L * length());
    grown.shared->length = length();
    std::swap(shared, grown.shared);
  }
  memcpy(shared->units + shared->length, tail.units(), 2L * tail.length());
  shared->units[shared->length = total] = 0;
  return *this;
}

ushort string::operator[](long index) const {
  if (index < 0 || index >= length()) mql::outOfRange(index, length());
  return units()[index];
}

string operator+(string left, const string& right) { return left += right; }

bool operator==(const string& left, const string& right) {
  return left.isNull() == right.isNull() && left.length() == right.length() &&
         memcmp(left.units(), right.units(), 2L * left.length()) == 0;
}

bool operator<(const string& left, const string& right) { return mql::unitsOf(left) < mql::unitsOf(right); }
}  // namespace mql5

namespace mql {
void outOfRange(long index, int rows) { fail(printed("array out of range: index %ld of %d", index, rows)); }

void View::resize(int rows, int reserve) const {
  Store& memory = store();
  long before = cells(), after = (long)rows * width, rowBytes = (long)width * element->size;
  for (long i = before; !element->simple && i > after; i--) element->destroy(cell(i - 1));
  if (rows > memory.capacity) {
    memory.capacity = std::min<long>((long)rows + std::max(reserve, 0), INT32_MAX);
    char* larger = (char*)malloc(memory.capacity * rowBytes);
    if (before > 0) memcpy(larger, memory.data, bytes());
    if (!element->simple) moveObjects(memory.data, bytes(), larger);
    free(memory.data);
    memory.data = larger;
  }
  memory.rows = rows;
  if (after > before) memset(cell(before), RUBBISH, (after - before) * element->size);
  // A simple structure may still have a constructor.
  bool constructed = element->kind == Kind::OTHER || element->kind == Kind::TEXT;
  for (long i = before; constructed && i < after; i++) element->construct(cell(i));
}

void View::release() const {
  resize(0);
  free(store().data);
  store().data = nullptr;
  store().capacity = 0;
}

void View::copy(const View& from) const {
  resize(from.store().rows);
  for (int i = 0; i < cells(); i++) element->assign(cell(i), from.cell(i));
}

int makeRoom(const View& array, long cells) {
  if (array.isResizable() && array.cells() < cells) array.resize((cells + array.width - 1) / array.width);
  return std::min<long>(cells, array.cells());
}

Value readCell(const void* address, const Element& type) {
  if (type.kind == Kind::TEXT) return *(const string*)address;
  if (type.kind == Kind::OTHER) fail("this needs numbers or strings, not structures");
  if (type.kind == Kind::REAL) return type.size == 4 ? *(const float*)address : *(const double*)address;
  ulong bits = 0;
  memcpy(&bits, address, type.size);
  int unused = 64 - 8 * type.size;
  Value value = type.kind == Kind::UNSIGNED ? Value(bits) : Value((long)(bits << unused) >> unused);
  value.kind = type.kind;
  return value;
}

void writeCell(void* address, const Element& type, const Value& value) {
  if (type.kind == Kind::OTHER) fail("this needs numbers or strings, not structures");
  if (type.kind == Kind::TEXT) *(string*)address = toText(value);
  else if (type.kind == Kind::BOOL) *(bool*)address = value.real != 0;
  else if (type.kind != Kind::REAL) memcpy(address, &value.integer, type.size);
  else if (type.size == 4) *(float*)address = value.real;
  else *(double*)address = value.real;
}

/// A handle is a slot's index in its low half and the slot's generation in its high half.
struct Slot {
  Object* object;
  ulong handle;
  bool dynamic;
};

static std::vector<Slot> slots(1);
static std::vector<uint> freeSlots;

Object::Object() {
  if (freeSlots.empty()) {
    freeSlots.push_back(slots.size());
    slots.push_back({nullptr, slots.size(), false});
  }
  Slot& slot = slots[freeSlots.back()];
  freeSlots.pop_back();
  mqlHandle = slot.handle + (1UL << 32);
  slot = {this, mqlHandle, false};
}

Object::~Object() {
  slots[(uint)mqlHandle] = {nullptr, mqlHandle, false};
  freeSlots.push_back(mqlHandle);
}

void* Object::operator new(ulong size) { return memset(malloc(size), RUBBISH, size); }
void Object::operator delete(void* memory) { free(memory); }

Object* find(ulong handle) {
  uint index = handle;
  return index < slots.size() && slots[index].handle == handle ? slots[index].object : nullptr;
}

Object* dereference(ulong handle) {
  Object* object = find(handle);
  if (!object) fail("invalid pointer access");
  return object;
}

bool isDynamic(ulong handle) { return find(handle) && slots[(uint)handle].dynamic; }
void adopt(ulong handle) { slots[(uint)handle].dynamic = true; }

void destroy(ulong handle) {
  if (handle != 0 && !isDynamic(handle)) fail("delete invalid pointer");
  delete find(handle);
}

void moveObjects(char* from, long bytes, char* to) {
  for (Slot& slot : slots) {
    char* place = (char*)slot.object;
    if (place >= from && place < from + bytes) slot.object = (Object*)(to + (place - from));
  }
}

int undeletedObjects() {
  return std::count_if(slots.begin(), slots.end(), [](const Slot& slot) { return slot.dynamic; });
}
}  // namespace mql
