#pragma once

// The library headers that nearly every file needs. The build precompiles them, since parsing them takes longer than
// compiling most files does. No file includes this one, or may count on it.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <variant>
#include <vector>
