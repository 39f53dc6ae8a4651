#include "driver/testing/programs/form.h"

namespace c488 {
namespace {

constexpr SortList aStatement{Sort::Statement, Sort::Item};
constexpr SortList anExpression{Sort::Expression, Sort::Output};

constexpr Repetition zeroOrMore(Sort sort) { return {sort, 0}; }
constexpr Repetition oneOrMore(Sort sort) { return {sort, 1}; }

constexpr FormInfo prefixOperator(Form form, std::string_view spelling, Precedence precedence) {
  return {.form = form,
          .spelling = spelling,
          .standsAs = anExpression,
          .parts = {Sort::Expression},
          .precedence = precedence};
}

constexpr FormInfo infixOperator(Form form, std::string_view spelling, Precedence precedence) {
  FormInfo info = prefixOperator(form, spelling, precedence);
  info.parts = {Sort::Expression, Sort::Expression};
  return info;
}

// clang-format off
constexpr std::array<FormInfo, formCount> formTable{{
    // Leaves.
    {.form = Form::Number, .isLeaf = true,
     .standsAs = {Sort::Number, Sort::Bounds, Sort::Label, Sort::Callee, Sort::Expression, Sort::Output}},
    {.form = Form::Name, .isLeaf = true,
     .standsAs = {Sort::Name, Sort::Declarator, Sort::Bounds, Sort::Variable, Sort::Callee, Sort::Expression,
                  Sort::Output}},
    {.form = Form::Text, .isLeaf = true, .standsAs = {Sort::Output}},
    {.form = Form::Newline, .spelling = "line", .isLeaf = true, .standsAs = {Sort::Output}},
    {.form = Form::True, .spelling = "true", .isLeaf = true,
     .standsAs = {Sort::Callee, Sort::Expression, Sort::Output}},
    {.form = Form::False, .spelling = "false", .isLeaf = true,
     .standsAs = {Sort::Callee, Sort::Expression, Sort::Output}},
    {.form = Form::IntegerType, .spelling = "int", .isLeaf = true, .standsAs = {Sort::Type}},
    {.form = Form::BooleanType, .spelling = "bool", .isLeaf = true, .standsAs = {Sort::Type}},

    // Declarations, and their parts.
    {.form = Form::Var, .spelling = "var", .standsAs = {Sort::Item}, .parts = {Sort::Type},
     .rest = oneOrMore(Sort::Declarator)},
    {.form = Form::Vector, .spelling = "vector", .standsAs = {Sort::Declarator}, .parts = {Sort::Name, Sort::Bounds}},
    {.form = Form::Matrix, .spelling = "matrix", .standsAs = {Sort::Declarator},
     .parts = {Sort::Name, Sort::Bounds, Sort::Bounds}},
    {.form = Form::Range, .spelling = "range", .standsAs = {Sort::Bounds, Sort::Label},
     .parts = {Sort::Number, Sort::Number}},
    {.form = Form::Function, .spelling = "function", .standsAs = {Sort::Item},
     .parts = {Sort::Name, Sort::Type, Sort::Parameters}, .rest = oneOrMore(Sort::Item), .opensScope = true},
    {.form = Form::Procedure, .spelling = "procedure", .standsAs = {Sort::Item},
     .parts = {Sort::Name, Sort::Parameters}, .rest = oneOrMore(Sort::Item), .opensScope = true},
    {.form = Form::EmptyProcedure, .spelling = "empty-procedure", .standsAs = {Sort::Item},
     .parts = {Sort::Name, Sort::Parameters}, .opensScope = true},
    {.form = Form::ForwardFunction, .spelling = "forward-function", .standsAs = {Sort::Item},
     .parts = {Sort::Name, Sort::Type, Sort::Parameters}},
    {.form = Form::ForwardProcedure, .spelling = "forward-procedure", .standsAs = {Sort::Item},
     .parts = {Sort::Name, Sort::Parameters}},
    {.form = Form::Parameters, .spelling = "params", .standsAs = {Sort::Parameters},
     .rest = zeroOrMore(Sort::Parameter)},
    {.form = Form::Parameter, .spelling = "param", .standsAs = {Sort::Parameter}, .parts = {Sort::Type, Sort::Name}},

    // Statements, and their parts.
    {.form = Form::Scope, .spelling = "scope", .standsAs = aStatement, .rest = oneOrMore(Sort::Item),
     .opensScope = true},
    {.form = Form::EmptyScope, .spelling = "empty-scope", .standsAs = aStatement, .opensScope = true},
    {.form = Form::Set, .spelling = "set", .standsAs = aStatement, .parts = {Sort::Variable, Sort::Expression}},
    {.form = Form::Print, .spelling = "print", .standsAs = aStatement, .rest = oneOrMore(Sort::Output)},
    {.form = Form::Read, .spelling = "read", .standsAs = aStatement, .rest = oneOrMore(Sort::Variable)},
    {.form = Form::Call, .spelling = "call", .standsAs = {Sort::Statement, Sort::Item, Sort::Expression, Sort::Output},
     .parts = {Sort::Callee}, .rest = zeroOrMore(Sort::Expression)},
    {.form = Form::Result, .spelling = "result", .standsAs = aStatement, .parts = {Sort::Expression}},
    {.form = Form::Return, .spelling = "return", .standsAs = aStatement},
    {.form = Form::If, .spelling = "if", .standsAs = aStatement, .parts = {Sort::Expression, Sort::Block}},
    {.form = Form::IfElse, .spelling = "if-else", .standsAs = aStatement,
     .parts = {Sort::Expression, Sort::FirstArm, Sort::Block}},
    {.form = Form::Do, .spelling = "do", .standsAs = {Sort::Block}, .rest = oneOrMore(Sort::Statement),
     .opensScope = true},
    {.form = Form::Arm, .spelling = "arm", .standsAs = {Sort::FirstArm}, .rest = oneOrMore(Sort::Statement),
     .opensScope = true},
    {.form = Form::While, .spelling = "while", .standsAs = aStatement, .parts = {Sort::Expression, Sort::Block}},
    {.form = Form::Loop, .spelling = "loop", .standsAs = aStatement, .parts = {Sort::Block}},
    {.form = Form::Repeat, .spelling = "repeat", .standsAs = aStatement, .parts = {Sort::Expression},
     .rest = oneOrMore(Sort::Statement)},
    {.form = Form::RepeatList, .spelling = "repeat-list", .standsAs = aStatement, .parts = {Sort::Expression},
     .rest = oneOrMore(Sort::Statement)},
    {.form = Form::Exit, .spelling = "exit", .standsAs = aStatement},
    {.form = Form::ExitWhen, .spelling = "exit-when", .standsAs = aStatement, .parts = {Sort::Expression}},
    {.form = Form::ExitN, .spelling = "exit-n", .standsAs = aStatement, .parts = {Sort::Number}},
    {.form = Form::ExitNWhen, .spelling = "exit-n-when", .standsAs = aStatement,
     .parts = {Sort::Number, Sort::Expression}},

    // Expressions.
    {.form = Form::Element, .spelling = "at", .standsAs = {Sort::Variable, Sort::Expression, Sort::Output},
     .parts = {Sort::Name}, .rest = oneOrMore(Sort::Expression)},
    {.form = Form::Parentheses, .spelling = "paren", .standsAs = anExpression, .parts = {Sort::Expression}},
    {.form = Form::Conditional, .spelling = "choose", .standsAs = anExpression,
     .parts = {Sort::Expression, Sort::Expression, Sort::Expression}},
    {.form = Form::Yields, .spelling = "yields", .standsAs = anExpression, .parts = {Sort::Expression},
     .rest = oneOrMore(Sort::Item), .opensScope = true},
    infixOperator(Form::Or, "or", Precedence::Or),
    infixOperator(Form::And, "and", Precedence::And),
    prefixOperator(Form::Not, "not", Precedence::Not),
    infixOperator(Form::Equal, "=", Precedence::Comparison),
    infixOperator(Form::NotEqual, "!=", Precedence::Comparison),
    infixOperator(Form::Less, "<", Precedence::Comparison),
    infixOperator(Form::AtMost, "<=", Precedence::Comparison),
    infixOperator(Form::Greater, ">", Precedence::Comparison),
    infixOperator(Form::AtLeast, ">=", Precedence::Comparison),
    infixOperator(Form::Add, "+", Precedence::Sum),
    infixOperator(Form::Subtract, "-", Precedence::Sum),
    infixOperator(Form::Multiply, "*", Precedence::Product),
    infixOperator(Form::Divide, "/", Precedence::Product),
    prefixOperator(Form::Negate, "neg", Precedence::Negation),

    // What a variant may add.
    {.form = Form::Const, .spelling = "const", .standsAs = {Sort::Item}, .parts = {Sort::Name, Sort::Expression}},
    {.form = Form::Let, .spelling = "let", .standsAs = {Sort::Item},
     .parts = {Sort::Type, Sort::Name, Sort::Expression}},
    {.form = Form::Reference, .spelling = "ref", .standsAs = {Sort::Parameter},
     .parts = {Sort::Type, Sort::Declarator}},
    {.form = Form::Assert, .spelling = "assert", .standsAs = aStatement, .parts = {Sort::Expression}},
    {.form = Form::For, .spelling = "for", .standsAs = aStatement,
     .parts = {Sort::Name, Sort::Expression, Sort::Expression, Sort::Block}},
    {.form = Form::Case, .spelling = "case", .standsAs = aStatement, .parts = {Sort::Expression},
     .rest = oneOrMore(Sort::CaseArm)},
    {.form = Form::CaseElse, .spelling = "case-else", .standsAs = aStatement, .parts = {Sort::Expression, Sort::Block},
     .rest = oneOrMore(Sort::CaseArm)},
    {.form = Form::When, .spelling = "when", .standsAs = {Sort::CaseArm}, .parts = {Sort::Labels},
     .rest = oneOrMore(Sort::Statement)},
    {.form = Form::Labels, .spelling = "labels", .standsAs = {Sort::Labels}, .rest = oneOrMore(Sort::Label)},
    infixOperator(Form::Mod, "mod", Precedence::Product),

    // `(spelt "$1 $2" (+ 1 2))` is written `1 2`. It stands as whatever its second part does.
    {.form = Form::Spelt, .spelling = "spelt"},
}};
// clang-format on

constexpr bool rowsFollowTheEnum() {
  for (std::size_t index = 0; index < formTable.size(); ++index) {
    if (formTable[index].form != static_cast<Form>(index)) return false;
  }
  return true;
}
static_assert(rowsFollowTheEnum());

}  // namespace

bool SortList::contains(Sort sort) const {
  for (std::size_t index = 0; index < size_; ++index) {
    if (sorts_[index] == sort) return true;
  }
  return false;
}

const FormInfo& infoOf(Form form) { return formTable[static_cast<std::size_t>(form)]; }

std::optional<Form> formSpelled(std::string_view spelling) {
  for (const FormInfo& info : formTable) {
    if (info.spelling == spelling) return info.form;
  }
  return std::nullopt;
}

}  // namespace c488
