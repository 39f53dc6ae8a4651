#pragma once

#include <nlohmann/json.hpp>

// The one JSON type of the tools. Its members stay in the order in which they were added.

namespace c488 {

using Json = nlohmann::ordered_json;

/// On one line. Bytes that are not UTF-8, which a program can print, become U+FFFD.
inline std::string toText(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

}  // namespace c488
