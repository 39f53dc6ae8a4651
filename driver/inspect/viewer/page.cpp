#include "driver/inspect/viewer/page.h"

#include "driver/inspect/compare/each_convention.h"
#include "driver/inspect/states/kernel_program.h"
#include "driver/inspect/token_kinds.h"
#include "driver/inspect/viewer/page_files.h"
#include "driver/inspect/viewer/recording.h"

namespace c488 {
namespace {

std::string cutMessage(StepCount steps) {
  return format("the run is cut after {} steps, since a page holds at most {} and stays small", steps,
                maxRecordedSteps);
}

Json runAsJson(std::string_view name, Recording& recording, const SourceText& source) {
  std::string ending = recording.cutAt ? cutMessage(*recording.cutAt) : "";
  for (const Diagnostic& diagnostic : recording.result.diagnostics) {
    // The audit's findings are marked where they happen.
    if (diagnostic.severity == Severity::Warning && diagnostic.pc) continue;
    ending += format("{}{} {}{}: {}", ending.empty() ? "" : "; ", nameOf(diagnostic.severity), diagnostic.code,
                     diagnostic.onLine(source), diagnostic.message);
  }
  recording.data["name"] = name;
  recording.data["ending"] = ending;
  return std::move(recording.data);
}

Json sourceAsJson(const SourceText& source, std::string_view dialect) {
  const std::string kinds = tokenKinds(source, dialect);
  Json json{{"lines", Json::array()}, {"kinds", Json::array()}};
  for (int number = 1; number <= source.lineCount(); ++number) {
    const std::string_view line = source.line(number);
    json["lines"].push_back(line);
    json["kinds"].push_back(kinds.substr(source.spanOf(line).begin, line.size()));
  }
  return json;
}

/// Nothing if the program has no such form. It leaves the input where it was.
std::optional<Recording> recordKernelForm(std::string_view dialect, const SourceText& source,
                                          const ViewSettings& settings, Input& input) {
  oz::KernelForm form = oz::kernelFormOf(source, dialect, settings.compile);
  const OzProgram steps = oz::compileSteps(form, source, dialect);
  if (!steps) return std::nullopt;
  input.remember();
  const std::size_t start = input.position();
  Recording recording = recordKernel(form.listing, *steps, source, settings.run, input);
  input.seek(start);
  recording.data["source"] = sourceAsJson(*steps->sourceAt(0), dialect);
  return recording;
}

/// With no `<` in it, nothing that a user wrote can end the script element that holds it.
std::string embeddable(const Json& data) {
  std::string text;
  for (const char byte : toText(data)) {
    if (byte == '<') {
      text += "\\u003c";
    } else {
      text += byte;
    }
  }
  return text;
}

std::string filledTemplate(const Json& data) {
  std::string scripts;
  for (const auto script :
       {embedded::widgets_js, embedded::tip_js, embedded::breakpoints_js, embedded::row_list_js,
        embedded::source_pane_js, embedded::layout_js, embedded::machine_run_js, embedded::stack_model_js,
        embedded::row_scroller_js, embedded::stack_pane_js, embedded::array_pane_js, embedded::machine_view_js,
        embedded::oz_view_js, embedded::kernel_view_js, embedded::oz_views_js})
    scripts += script();
  const std::string style = std::string(embedded::theme_css()).append(embedded::page_css());
  const std::string json = embeddable(data);
  std::string page;
  std::string_view rest = embedded::page_html();
  for (const auto& [mark, text] : std::initializer_list<std::pair<std::string_view, std::string_view>>{
           {"/*STYLE*/", style}, {"/*DATA*/", json}, {"/*VIEWS*/", scripts}, {"/*PAGE*/", embedded::page_js()}}) {
    page.append(rest.substr(0, rest.find(mark))).append(text);
    rest.remove_prefix(rest.find(mark) + mark.size());
  }
  return page.append(rest);
}

}  // namespace

View recordView(const CompileResult& compiled, const SourceText& source, const ViewSettings& settings, Input& input,
                Output& output) {
  const auto* program = std::get_if<MachineProgram>(&*compiled.program);
  Json data{{"file", source.name()},
            {"dialect", compiled.dialect},
            {"kind", program != nullptr ? "machine" : "oz"},
            {"chosen", 0}};
  if (settings.startAt > 0) data["startAt"] = settings.startAt;
  data["source"] = sourceAsJson(program != nullptr ? source : *std::get<OzProgram>(*compiled.program)->sourceAt(0),
                                compiled.dialect);

  RunResult result;
  const auto add = [&](std::string_view name, Recording recording, bool isChosen) {
    if (isChosen) {
      data["chosen"] = data["runs"].size();
      if (const std::optional<Diagnostic>& finding = settings.finding) {
        recording.data["findings"].push_back({{"step", settings.startAt},
                                              {"address", finding->pc.value_or(0)},
                                              {"code", finding->code},
                                              {"message", finding->message}});
      }
      output.write(recording.output);
      result = recording.result;
      if (recording.cutAt)
        result.diagnostics.push_back(
            {Severity::Warning, nameOf(ErrorCode::Limit), std::nullopt, cutMessage(*recording.cutAt)});
    }
    data["runs"].push_back(runAsJson(name, recording, source));
  };

  if (program == nullptr) {
    // The kernel form runs first, while the files are as the program expects them.
    std::optional<Recording> kernel = recordKernelForm(compiled.dialect, source, settings, input);
    add(compiled.dialect, recordOz(*std::get<OzProgram>(*compiled.program), source, settings.run, input), true);
    if (kernel) add("kernel", std::move(*kernel), false);
  } else if (!program->hasSideTable()) {
    add(compiled.dialect, recordMachine(*program, source, settings.run, settings.auditing, input), true);
  } else {
    input.remember();
    const std::size_t start = input.position();
    for (const UnderConvention& each : compileUnderEach(source, compiled.dialect, settings.compile)) {
      if (each.program() == nullptr) continue;
      input.seek(start);
      add(each.convention->name(), recordMachine(*each.program(), source, settings.run, settings.auditing, input),
          each.convention == program->map.convention);
    }
  }
  return {filledTemplate(data), std::move(result)};
}

}  // namespace c488
