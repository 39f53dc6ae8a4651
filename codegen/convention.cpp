#include "codegen/convention.h"

#include "machine/text/format.h"

namespace c488 {

std::string Convention::cite(DesignLine line) const {
  return format("{}:{}: {}", excerpt(name()), static_cast<int>(line), excerpt(codeOf(line)));
}

void refuseOperand(std::int64_t value, DesignLine line, WordSize word) {
  throw TemplateTrouble{line, format("an operand comes to {}, which does not fit a {}-bit word",
                                     value == INT64_MAX ? "a huge number" : std::to_string(value), bitsOf(word))};
}

std::optional<TemplateTrouble> findTrouble(const Convention& convention, const RoutineSizes& sizes, WordSize word) {
  Bindings bindings;
  bindings[Quantity::Level] = sizes.level;
  bindings[Quantity::CallerLevel] = sizes.level - 1;
  bindings[Quantity::Parameters] = sizes.parameters;
  bindings[Quantity::LocalWords] = sizes.localWords;
  bindings[Quantity::Undefined] = undefinedWord(word);
  try {
    for (const RoutineDesign* design : {&convention.functions, &convention.procedures}) {
      checkedOperand(design->parameter.at(sizes.parameters, sizes.parameters), design->parameter.line, word);
      checkedOperand(design->local.at(sizes.parameters, sizes.localWords), design->local.line, word);
      for (const std::vector<Row>& rows : design->parts) {
        int rowsLeft = mostUnrolledRows;
        unroll(rows, bindings, rowsLeft, [&](const Row& row) {
          for (const Formula& operand : row.operands) checkedOperand(operand.valueAt(bindings), row.line, word);
        });
      }
    }
  } catch (const TemplateTrouble& trouble) {
    return trouble;
  }
  return std::nullopt;
}

void refuseLongLoop(DesignLine line) {
  throw TemplateTrouble{
      line, format("`for` may repeat at most {} lines in one template; for more, write a loop with a label and BF",
                   mostUnrolledRows)};
}

}  // namespace c488
