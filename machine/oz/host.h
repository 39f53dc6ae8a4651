#pragma once

#include <memory>

#include "machine/files.h"
#include "machine/input.h"
#include "machine/oz/code.h"

namespace c488::oz {

/// What a program can reach outside the machine, besides its output. By default that is nothing.
struct Host {
  std::shared_ptr<Files> files = std::make_shared<Files>();
  /// For `Application.getArgs`.
  std::vector<std::string> arguments = {};
  std::function<void(std::string_view)> writeError = [](std::string_view /*text*/) {};
  Input* input = nullptr;
  std::string programPath = {};
  /// Compiles a functor's text onto the end of the machine's `Code`. False if it has errors, which the host reports.
  std::function<bool(const std::string& path, std::string text)> link = {};
};

}  // namespace c488::oz
