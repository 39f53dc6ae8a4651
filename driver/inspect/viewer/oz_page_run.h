#pragma once

#include <unordered_map>

#include "driver/inspect/viewer/recording.h"
#include "driver/run/oz_run.h"

namespace c488::oz {

/// A run that is recorded as a row of pictures, for as long as a page has room. Most of one picture is the same as the
/// last, so each distinct part is stored once, and named by its number.
class PageRun {
 public:
  enum class Part : std::size_t {};

  PageRun(const Program& program, const SourceText& source, const RunSettings& settings, Input& input,
          std::size_t maxBytes);

  const Program& program() const { return run_.program(); }
  Machine& machine() { return run_.machine(); }

  Part part(Json json);
  /// Counts one more picture, unless the page is full.
  bool takesPicture();
  std::size_t printed() const { return printed_.size(); }

  /// The caption of the last picture.
  std::string endCaption() {
    return machine().browsed.empty() ? "The program stops." : "The program stops, and what it browsed is printed.";
  }

  /// Runs it. Of its data, the parts and the pictures are for the caller to fill in.
  Recording record(Observer& observer);
  Json takeParts() { return std::move(parts_); }

 private:
  std::size_t maxBytes_;
  std::size_t maxPrinted_ = maxBytes_ / 8;
  bool isOwnLimit_;
  std::string printed_;
  Output output_{[this](std::string_view text) { printed_ += text.substr(0, maxPrinted_ - printed_.size()); }};
  ProgramRun run_;
  Json parts_ = Json::array();
  std::unordered_map<std::string, Part> numbers_;
  std::size_t bytes_ = 0;
  std::optional<StepCount> fullAt_;
};

}  // namespace c488::oz
