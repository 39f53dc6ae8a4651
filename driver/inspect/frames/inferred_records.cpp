#include "driver/inspect/frames/inferred_records.h"

#include "driver/inspect/frames/stack_picture.h"
#include "driver/run/json.h"

namespace c488 {

void InferredRecords::watch() {
  shown_.resize(audit_.calls().size(), Shown::Nothing);
  if (shown_.empty()) return;
  const Address pc = machine_.registers.pc;
  Shown& shown = shown_.back();
  if (shown == Shown::Nothing && pc == audit_.survey().endOfPrologue(audit_.calls().back().entry)) {
    shown = Shown::Call;
    show("call");
  }
  if (shown == Shown::Call && audit_.survey().isEpilogue(pc)) {
    shown = Shown::Return;
    show("return");
  }
}

void InferredRecords::show(std::string_view event) const {
  const InferredCall& call = audit_.calls().back();
  const std::string name = audit_.survey().routineName(call.entry);
  if (form_ == TextForm::Text) {
    output_.line(format("{} {}", event, name));
    return WordPicture(machine_, output_).drawCalls(audit_.calls(), audit_.survey());
  }
  const Address base = call.level ? machine_.display(*call.level) : call.floor;
  Json slots = Json::array();
  for (Address address = call.floor; address < machine_.registers.msp; ++address) {
    const Word value = machine_.memory[address];
    slots.push_back({{"offset", address - base},
                     {"role", address == call.returnSlot ? nameOf(SlotRole::ReturnAddress) : "unknown"},
                     {"name", nullptr},
                     {"value", value == undefinedWord(machine_.shape.word) ? Json() : Json(value)}});
  }
  output_.line(toText({{"event", event},
                       {"routine", name},
                       {"level", call.level ? Json(*call.level) : Json()},
                       {"slots", std::move(slots)}}));
}

}  // namespace c488
