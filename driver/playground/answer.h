#pragma once

#include <functional>
#include <string>
#include <string_view>

// The playground's way into the compiler, as cli/ is the terminal's. The page sends a request as JSON, and gets one
// reply. page/protocol.ts lists both. Nothing is kept from one request to the next.
//
//   {"task": "run", "program": "{ write 6 * 7 }"}   prints "42", and gives   {"status": 0, "messages": [], ...}

namespace c488::playground {

/// Where a running program's text goes. `States` is for Oz's execution states.
enum class Stream : std::uint8_t { Output, States };

/// Takes text as it is printed. During a long run it is also called with none, so that it can pass on what it holds.
using Printer = std::function<void(Stream, std::string_view)>;

std::string answer(std::string_view request, const Printer& print);

}  // namespace c488::playground
