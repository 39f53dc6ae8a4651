#pragma once

// What a 488 dialect's generated code includes. It is precompiled, so that a grammar rebuilds quickly.

#include <iostream>
#include <stdexcept>

#include "grammar/dialect.h"
#include "grammar/scanner.h"
#include "grammar/syntax_error.h"
#include "semantics/actions.h"
