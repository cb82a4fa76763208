// All that a translated program sees.
#pragma once
#include "generic.h"
#include "program_names.h"

using namespace mql5;

#define _Symbol mql5::Symbol()
#define _Period mql5::Period()
#define _Point mql5::Point()
#define _Digits mql5::Digits()
#define _LastError mql5::GetLastError()
#define _StopFlag mql5::IsStopped()
#define _AppliedTo mql::appliedTo()

// Runs before the constructors of the program's globals, which may ask what kind of program they are in.
#define MQL_DESCRIBE __attribute__((constructor(101))) static void mqlDescribe()

#pragma pack(1)
