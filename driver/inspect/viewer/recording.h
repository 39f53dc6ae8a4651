#pragma once

#include "driver/inspect/audit/audit.h"
#include "driver/run/json.h"
#include "driver/run/run_result.h"
#include "driver/run/run_settings.h"
#include "semantics/compilation.h"

// A run of either machine, recorded as JSON for the viewer's page.

namespace c488 {

/// A page holds no more of a run than this.
inline constexpr StepCount maxRecordedSteps = 100'000;

/// Many objects with the same members, which are named only once. `rowsOf` in widgets.js makes objects of them again:
/// {"names": ["x", "y"], "rows": [[1, 2], [3, 4]]} is [{x: 1, y: 2}, {x: 3, y: 4}].
class JsonTable {
 public:
  void add(const Json& object) {
    Json& row = rows_.emplace_back(Json::array());
    for (const auto& [name, value] : object.items()) {
      if (rows_.size() == 1) names_.push_back(name);
      row.push_back(value);
    }
  }

  std::size_t size() const { return rows_.size(); }
  Json take() { return {{"names", std::move(names_)}, {"rows", std::move(rows_)}}; }

 private:
  Json names_ = Json::array();
  Json rows_ = Json::array();
};

/// One run, in the form that the page's scripts read. They describe it.
struct Recording {
  Json data;
  RunResult result;
  std::string output;
  /// If the run was cut short to keep the page small, the steps that it holds.
  std::optional<StepCount> cutAt;
};

Recording recordMachine(const MachineProgram& program, const SourceText& source, const RunSettings& settings,
                        Auditing auditing, Input& input);
Recording recordOz(const oz::Program& program, const SourceText& source, const RunSettings& settings, Input& input);
/// `steps` is the listing, compiled. This run changes no file.
Recording recordKernel(const oz::KernelListing& listing, const oz::Program& steps, const SourceText& source,
                       const RunSettings& settings, Input& input);

}  // namespace c488
