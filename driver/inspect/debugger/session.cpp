#include "driver/inspect/debugger/session.h"

#include <cctype>

namespace c488 {

Session::Run::Run(Session& session)
    : machine(session.program_.image, session.input_, session.output_, session.settings_.maxSteps),
      shadow(ShadowStack::ifNeeded(session.program_, machine)),
      paused(session.program_, session.source_, machine, shadow.get(), session.console_.screen()),
      navigator(session.program_, machine, paused.inspector(), shadow.get(),
                isAudited(session.program_, session.settings_.auditing)) {
  navigator.interrupted = [&session] { return session.console_.takeInterrupt(); };
}

Session::Session(const MachineProgram& program, const SourceText& source, Settings settings, Input* input,
                 Console& console)
    : triggers(console.screen()),
      program_(program),
      source_(source),
      settings_(settings),
      console_(console),
      input_(input != nullptr ? *input : typed_),
      output_(
          [this](std::string_view text) {
            if (!isReplaying_) console_.programOutput().write(text);
          },
          Output::Buffering::Line) {
  beginRun();
}

void Session::beginRun() {
  input_.seek(0);
  run_ = std::make_unique<Run>(*this);
  triggers.attach(run_->paused);
}

std::optional<std::string> Session::readLine(const std::string& prompt) {
  return lineAhead_ ? std::exchange(lineAhead_, std::nullopt) : console_.readLine(prompt);
}

// What was typed before is offered again. From a pipe, a line that looks like a command leaves it as it was.
std::string Session::typedLine() {
  const std::string before = typedBefore_.substr(0, typedBefore_.find('\n') + 1);
  typedBefore_.erase(0, before.size());
  output_.flush();
  const std::string_view earlier = trimmed(std::string_view(before).substr(0, before.find('\n')));
  std::optional<std::string> line = readLine(earlier.empty() ? "input> " : format("input [{}]> ", excerpt(earlier)));
  if (before.empty()) return line ? *line + "\n" : "";
  const bool isBlank = !line || trimmed(*line).empty();
  const bool isCommand =
      !isBlank && !console_.isInteractive() &&
      (std::isalpha(static_cast<unsigned char>(trimmed(*line).front())) != 0 || line->starts_with('#'));
  if (isCommand) lineAhead_ = line;
  return isBlank || isCommand ? before : *line + "\n";
}

void Session::takeBackTypedInput() { typedBefore_.insert(0, typed_.takeUnread()); }

Arrival Session::move(Direction direction, const std::function<bool()>& isGoal) {
  const std::size_t position = typed_.position();
  const bool hadBadInput = machine().fault && machine().fault->code == FaultCode::Input;
  Arrival arrival = run_->navigator.move(direction, triggers, isGoal);
  output_.flush();
  std::erase_if(changes_, [&](const Change& change) { return change.step > machine().registers.steps; });
  if (&input_ == &typed_ && direction == Direction::Backward && (typed_.position() < position || hadBadInput)) {
    takeBackTypedInput();
    if (navigator().hasAuditedAhead()) replay();
  }
  return arrival;
}

void Session::restart() {
  changes_.clear();
  beginRun();
  takeBackTypedInput();
}

void Session::set(Address address, Word value) {
  if (navigator().hasAuditedAhead()) replay();
  changes_.push_back({machine().registers.steps, address, value});
  run_->navigator.set(address, value);
  triggers.refreshWatches();
}

// The audit cannot go back. So before the run takes a new course, it is made again up to here, in silence.
void Session::replay() {
  const StepCount steps = machine().registers.steps;
  isReplaying_ = true;
  beginRun();
  auto change = changes_.begin();
  do {
    for (; change != changes_.end() && change->step == machine().registers.steps; ++change)
      run_->navigator.set(change->address, change->value);
  } while (machine().registers.steps < steps && run_->navigator.step(Direction::Forward));
  output_.flush();
  isReplaying_ = false;
  takeFindings();
  triggers.refreshWatches();
}

}  // namespace c488
