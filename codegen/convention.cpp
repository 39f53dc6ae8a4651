#include "codegen/convention.h"

#include "machine/text/format.h"

namespace c488 {

std::string Convention::cite(DesignLine line) const {
  return format("{}:{}: {}", excerpt(name()), static_cast<int>(line), excerpt(codeOf(line)));
}

Word checkedOperand(std::int64_t value, DesignLine line, WordSize word) {
  if (fitsWord(value, word)) [[likely]] {
    return static_cast<Word>(value);
  }
  throw TemplateTrouble{line, format("an operand comes to {}, which does not fit a {}-bit word",
                                     value == INT64_MAX ? "a huge number" : std::to_string(value), bitsOf(word))};
}

void refuseLongLoop(DesignLine line) {
  throw TemplateTrouble{
      line, format("`for` may repeat at most {} lines in one template; for more, write a loop with a label and BF",
                   mostUnrolledRows)};
}

}  // namespace c488
