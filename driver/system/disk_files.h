#pragma once

#include <memory>

#include "machine/files.h"

namespace c488 {

/// Whatever the user may read and write.
std::shared_ptr<Files> diskFiles();
/// For a program that is being marked. It reads only at or below its own folder, and never among the cases, if there
/// are any. It writes nothing.
std::shared_ptr<Files> confinedFiles(const std::string& program, const std::string& casesFolder);

}  // namespace c488
