#pragma once

#include <memory>
#include <string>

#include "driver/cli/settings.h"
#include "driver/testing/programs/random_source.h"
#include "grammar/compiler.h"

namespace c488::testing {

/// A text that has been compiled, with options written as on the command line.
struct Compiled {
  explicit Compiled(std::string text, const std::vector<std::string>& arguments = {},
                    MapDetail detail = MapDetail::Listing)
      : Compiled(nullptr, std::move(text), arguments, detail) {}
  /// Under a user's design, which must outlive it.
  Compiled(const Convention& design, std::string text, const std::vector<std::string>& arguments = {},
           MapDetail detail = MapDetail::Listing)
      : Compiled(&design, std::move(text), arguments, detail) {}

  const MachineProgram& program() const;
  std::string listing() const;
  /// The instructions, parted by "; ", with numbers in place of labels.
  std::string instructions() const;
  /// Each diagnostic's code and line, as "S34:3 S30:4".
  std::string codes() const;

  Options options;
  std::unique_ptr<SourceText> source;
  CompileResult result;

 private:
  Compiled(const Convention* design, std::string text, const std::vector<std::string>& arguments, MapDetail detail);
};

struct Outcome {
  std::string output;
  /// Of the first error or fault.
  std::string code;
  /// Every diagnostic, as a person would see it.
  std::string report;
};

Outcome execute(const Compiled& compiled, std::string input = {});
Outcome execute(std::string text, const std::vector<std::string>& arguments = {}, std::string input = {});

std::string repeated(std::string_view text, int count);
bool contains(std::string_view text, std::string_view part);

}  // namespace c488::testing
