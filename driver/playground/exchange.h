#pragma once

#include <map>

#include "driver/playground/answer.h"
#include "driver/playground/page_offsets.h"
#include "driver/run/json.h"
#include "driver/run/run_result.h"
#include "driver/run/run_settings.h"
#include "grammar/compiler.h"
#include "machine/text/encoding.h"

namespace c488::playground {

/// The texts that the page has an editor for. A `Source` is what a transcript was compiled from.
enum class Document : std::uint8_t { Program, Design, Transcript, Source };

/// One request, as the compiler's own types, and the reply to it so far.
class Exchange {
 public:
  explicit Exchange(const Printer& print) : print(print) {}

  void read(std::string_view json) { fields_ = Json::parse(json); }
  const Json& field(const char* name) const { return fields_.at(name); }
  std::string text(const char* name) const { return fields_.value(name, ""); }
  const SourceText& document(Document which);
  bool isBlank(Document which) { return holdsNothing(document(which).text()); }
  Input input() const { return Input::ofText(text("input")); }
  WordSize word() const;
  RunSettings runSettings() const;

  /// Null, once its errors have been reported, if the design is malformed.
  std::shared_ptr<const Convention> readDesign(WordSize size);
  /// With the page's settings, which are only for the program. It reports the diagnostics.
  CompileResult compile(Document which, MapDetail detail = MapDetail::Faults);
  /// Those of the last compile.
  const CompileOptions& options() const { return options_; }

  void report(const Diagnostic& diagnostic, const SourceText& source);
  void report(const RunResult& result, const SourceText& source);
  /// For trouble that is in no document.
  void refuse(ErrorCode code, std::string message);
  void setStatus(ExitStatus status) { reply["status"] = static_cast<int>(status); }

  const Printer& print;
  Json reply{{"status", 0}, {"messages", Json::array()}};

 private:
  struct Text {
    Text(std::string_view name, std::string text)
        : source(std::string(name), std::move(text)), offsets(source.text()) {}

    SourceText source;
    PageOffsets offsets;
  };

  Json& addMessage(const Diagnostic& diagnostic, std::string_view file, const SourceText* source);

  Json fields_;
  std::map<Document, Text> documents_;
  /// Compiled code points at it.
  std::shared_ptr<const Convention> design_;
  CompileOptions options_;
};

}  // namespace c488::playground
