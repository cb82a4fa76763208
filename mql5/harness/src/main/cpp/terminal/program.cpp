// Loading and unloading programs, and what they can ask about themselves and the terminal.
#include "replay.h"

namespace mql {
void handleOnInit(int (*handler)()) { current->onInit = handler; }
void handleOnInit(void (*handler)()) { current->onInitVoid = handler; }
void handleOnDeinit(void (*handler)(int)) { current->onDeinit = handler; }
void handleOnStart(int (*handler)()) { handleOnStart((void (*)())handler); }

void handleOnStart(void (*handler)()) {
  current->type = PROGRAM_SCRIPT;
  current->onStart = handler;
}

void handleOnTick(void (*handler)()) { current->onTick = handler; }
void handleOnTimer(void (*handler)()) { current->onTimer = handler; }
void handleOnTester(double (*handler)()) { current->onTester = handler; }

void handleOnCalculate(CalculateOnValues handler) {
  current->type = PROGRAM_INDICATOR;
  current->indicator.onValues = handler;
}

void handleOnCalculate(CalculateOnBars handler) {
  current->type = PROGRAM_INDICATOR;
  current->indicator.onBars = handler;
}

void needLibrary() {
  if (!MQLInfoInteger(MQL_DLLS_ALLOWED)) fail("DLL loading is not allowed");
}
void probe(void (*evaluate)()) { current->probes.push_back(evaluate); }
void setProperty(const char* name, const Value& value) { current->properties[name] = value; }

void Input::set(const Value& value) const {
  for (const Name* member = members; member && member->text; member++) {
    if (value.kind == Kind::TEXT ? utf8(value.text) == member->text : value.integer == member->value)
      return writeCell(address, *type, member->value);
  }
  bool fits = (value.kind == Kind::TEXT) == (type->kind == Kind::TEXT) &&
              (value.kind != Kind::REAL || type->kind == Kind::REAL);
  if (members || !fits) fail("the input " + name + " cannot be " + utf8(toText(value)));
  writeCell(address, *type, value);
}

void declareInput(const char* name, void* address, const Element* type, const Name* members) {
  size_t position = current->inputs.size();
  const Input& input = current->inputs.emplace_back(Input{name, address, type, members});
  if (position < current->positionalInputs.size()) input.set(current->positionalInputs[position]);
  if (current->namedInputs.count(name)) input.set(current->namedInputs[name]);
}

/// Each instance is loaded from a copy of its own, so that it has its own globals.
void Program::load() {
  static int copies;
  Running running(*this);
  Text copy = settings.dataFolder + "/program" + whole(copies++) + ".so";
  int from = open(file.c_str(), O_RDONLY), to = open(copy.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0700);
  char block[1 << 16];
  for (long count; (count = read(from, block, sizeof block)) > 0 && write(to, block, count) == count;) {
  }
  close(from);
  close(to);
  library = dlopen(copy.c_str(), RTLD_NOW);
  if (!library) fail(dlerror());
  if (type == PROGRAM_INDICATOR) startPlots(*this);
}

void Program::init() {
  Running scope(*this);
  for (auto& [wanted, value] : namedInputs) {
    auto input = std::find_if(inputs.begin(), inputs.end(), [&](const Input& each) { return each.name == wanted; });
    if (input == inputs.end()) fail("the program has no input named " + wanted);
    input->set(value);
  }
  running = initializing = true;
  stopping = false;
  if (onInitVoid) onInitVoid();
  initResult = onInit ? onInit() : INIT_SUCCEEDED;
  initializing = false;
  if (initResult != INIT_SUCCEEDED) deinit(REASON_INITFAILED);
}

void Program::deinit(int reason) {
  if (!running) return;
  Running scope(*this);
  running = false;
  stopping = true;
  if (onDeinit) onDeinit(reason);
}

void Program::unload() {
  if (!library) return;
  Running scope(*this);
  dlclose(library);
  closeSockets(*this);
  closeFiles(*this);
  library = nullptr;
  timerPeriod = 0;
  inputs.clear();
  probes.clear();
  indicator.buffers.clear();
  indicator.plots.clear();
  indicator.calculated = 0;
  indicator.total = -1;
}
}  // namespace mql

namespace mql5 {
using namespace mql;

static std::map<Text, double> globalVariables;

static bool isMuted() { return settings.mode >= Mode::OPTIMIZER && !current->initializing; }

void Alert(Value first, Arguments rest) {
  if (!settings.testing()) emit({"alert", utf8(toText(first) + joined(rest))});
}
void Comment(Value first, Arguments rest) {
  if (!isMuted()) chartComment = toText(first) + joined(rest);
}
void Print(Value first, Arguments rest) {
  if (!isMuted()) emit({"print", utf8(toText(first) + joined(rest))});
}
void PrintFormat(string format, Arguments values) { Print(StringFormat(format, values)); }

void ExpertRemove() {
  if (current->type == PROGRAM_INDICATOR) fail("ExpertRemove is not allowed in an indicator");
  current->stopping = true;
}

void TesterStop() {
  if (settings.testing()) chartProgram.stopping = true;
}
int GetLastError() { return current->lastError; }
void ResetLastError() { current->lastError = 0; }
bool IsStopped() { return current->stopping; }

int TerminalInfoInteger(int property) {
  switch (property) {
    case TERMINAL_BUILD: return 5400;
    case TERMINAL_CONNECTED: return settings.connected;
    case TERMINAL_X64: return true;
    case TERMINAL_VPS: return false;
    case TERMINAL_DLLS_ALLOWED: return MQLInfoInteger(MQL_DLLS_ALLOWED);
    case TERMINAL_TRADE_ALLOWED: return settings.tradeAllowed;
    case TERMINAL_MAXBARS: return settings.maxBars;
    case TERMINAL_SCREEN_DPI: return 96;
    default: fail("the double lacks this property of TerminalInfoInteger");
  }
}

string TerminalInfoString(int property) {
  switch (property) {
    case TERMINAL_NAME: return u"Terminal double"_mql;
    case TERMINAL_PATH:
    case TERMINAL_DATA_PATH: return decode(settings.dataFolder);
    case TERMINAL_COMMONDATA_PATH: return decode(settings.commonFolder.substr(0, settings.commonFolder.rfind('/')));
    default: fail("the double lacks this property of TerminalInfoString");
  }
}

int MQLInfoInteger(int property) {
  switch (property) {
    case MQL_PROGRAM_TYPE: return current->type;
    case MQL_DLLS_ALLOWED: return settings.dllsAllowed && settings.mode != Mode::REMOTE_AGENT;
    case MQL_TRADE_ALLOWED: return settings.tradeAllowed;
    case MQL_TESTER: return settings.testing();
    case MQL_OPTIMIZATION: return settings.mode >= Mode::OPTIMIZER;
    case MQL_DEBUG:
    case MQL_PROFILER:
    case MQL_FORWARD:
    case MQL_FRAME_MODE:
    case MQL_VISUAL_MODE: return false;
    default: fail("the double lacks this property of MQLInfoInteger");
  }
}

bool GlobalVariableCheck(string name) { return globalVariables.count(utf8(name)); }
double GlobalVariableGet(string name) { return valueOf<double, string, double&>(GlobalVariableGet, name); }

bool GlobalVariableGet(string name, double& value) {
  if (!GlobalVariableCheck(name)) return failed(ERR_GLOBALVARIABLE_NOT_FOUND);
  value = globalVariables[utf8(name)];
  return true;
}

bool GlobalVariableDel(string name) {
  return globalVariables.erase(utf8(name)) || failed(ERR_GLOBALVARIABLE_NOT_FOUND);
}

bool GlobalVariableTemp(string name) {
  return globalVariables.emplace(utf8(name), 0).second || failed(ERR_GLOBALVARIABLE_EXISTS);
}

bool GlobalVariableSetOnCondition(string name, double value, double expected) {
  double present;
  if (!GlobalVariableGet(name, present)) return false;
  if (present != expected) return failed(ERR_GLOBALVARIABLE_NOT_MODIFIED);
  globalVariables[utf8(name)] = value;
  return true;
}
}  // namespace mql5
