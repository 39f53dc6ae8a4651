#include "driver/inspect/states/state_wording.h"

#include "machine/text/format.h"

namespace c488::oz {

std::string StateWording::shortened(StatementId first, StatementId last, std::size_t skipped) const {
  const KernelStatement& start = listing_.statements[first];
  const KernelStatement& end = listing_.statements[last];
  const std::string_view text =
      std::string_view(listing_.flatText).substr(0, end.flat.end).substr(start.flat.begin + skipped);
  if (text.size() <= longest_) return std::string(text);
  // Several `local` share a line, so the first words say which is meant.
  const std::string opening = excerpt(text.substr(0, text.find(' ', longest_ / 4)), longest_);
  if (start.firstLine == end.lastLine) return format("<line {}: {} ...>", start.firstLine, opening);
  return format("<lines {}-{}: {} ...>", start.firstLine, end.lastLine, opening);
}

std::optional<std::string> StateWording::value(StoreId id) const {
  const StoreView::Variable& variable = reader_.store()[id];
  if (!variable.procedure) return variable.value;
  const StatementId definition = reader_.definitionOf(*variable.procedure);
  const std::size_t start = listing_.statements[definition].flat.begin;
  return format("({}, {})", shortened(definition, definition, listing_.flatText.find("=proc", start) + 1 - start),
                reader_.store().describe(variable.captured));
}

std::string StateWording::variable(StoreId id) const {
  const std::optional<std::string> bound = value(id);
  return reader_.store()[id].name + (bound ? "=" + *bound : "");
}

std::string StateWording::cell(const StoreView::Cell& cell) const {
  return format("{}:{}", reader_.store()[cell.variable].name, cell.content);
}

std::string StateWording::step(const ExecutionState& state) const {
  constexpr std::size_t mostTold = 8;
  std::vector<std::string> news;
  if (!state.uncaught.empty()) news.push_back("nothing catches " + state.uncaught);
  if (state.awaited)
    news.push_back(
        format("waits for {} to be {}", reader_.store()[*state.awaited].name, state.awaitsNeed ? "needed" : "bound"));
  for (const StoreId id : state.changes.variables) {
    const StoreView::Variable& changed = reader_.store()[id];
    news.push_back((changed.value ? "" : "new ") + variable(id) +
                   (changed.whole.empty() ? "" : " (that is " + changed.whole + ")"));
  }
  for (const std::size_t index : state.changes.cells) news.push_back(cell(reader_.store().cells()[index]));
  std::string text(namesOf(state.rule).title);
  for (std::size_t index = 0; index < std::min(news.size(), mostTold); ++index)
    text += (index == 0 ? ": " : ", ") + news[index];
  return news.size() > mostTold ? format("{}, and {} more", text, news.size() - mostTold) : text;
}

}  // namespace c488::oz
