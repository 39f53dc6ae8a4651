#include "semantics/symbol_table.h"
#include "tests/support/checks.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(semantics_layer)

BOOST_AUTO_TEST_CASE(an_inner_name_hides_an_outer_one_until_its_scope_closes) {
  Names names;
  SymbolTable table;
  const NameId x = names.intern("x");
  table.openScope();
  table.declare({{x, {}}, VariableId{1}});
  table.openScope();
  BOOST_TEST(table.findInThisScope(x) == nullptr);
  table.declare({{names.intern("x"), {}}, VariableId{2}});
  BOOST_TEST((table.find(x)->variable == VariableId{2}));
  table.closeScope();
  BOOST_TEST((table.find(x)->variable == VariableId{1}));
  BOOST_TEST(table.find(names.intern("y")) == nullptr);
}

BOOST_AUTO_TEST_CASE(an_error_is_underlined_with_its_notes) {
  BOOST_TEST(execute("{\n\tvar total : integer\n\twrite \"é\", totl\n}", {"--dialect=w2016"}).report ==
             "test:3:13: error[undeclared]: `totl` is not declared\n"
             "    3 | \twrite \"é\", totl\n"
             "      | \t           ^~~~\n"
             "      = note: the nearest name is `total`\n");
}

BOOST_AUTO_TEST_CASE(an_error_can_be_a_line_of_json) {
  BOOST_TEST(
      execute("{ var x : integer\n x := true }", {"--dialect=w2016", "--diagnostics=json"}).report ==
      R"({"severity":"error","code":"S34","file":"test","line":2,"column":7,"message":"`true` is boolean, but `x` is integer"})"
      "\n");
}

BOOST_AUTO_TEST_CASE(every_operand_has_its_type_checked) {
  const auto codes = [](const std::string& statement) {
    return Compiled("{ var i, a[2], m[2, 2] : integer var b : boolean " + statement + " }", {"--dialect=w2016"})
        .codes();
  };
  for (const std::string statement :
       {"i := a[b]", "a[b] := 1", "i := m[b, 1]", "i := m[1, b]", "i := -b", "read b", "write b"})
    BOOST_TEST(codes(statement) == "S31:1", statement);
  for (const std::string op : {"+", "-", "*", "/", "<", "<=", ">", ">="}) {
    const std::string target = op.starts_with('<') || op.starts_with('>') ? "b" : "i";
    BOOST_TEST(codes(format("{} := b {} i", target, op)) == "S31:1", op);
    BOOST_TEST(codes(format("{} := i {} b", target, op)) == "S31:1", op);
    BOOST_TEST(codes(format("{} := i {} i", target, op)) == "", op);
  }
  for (const std::string statement :
       {"b := i and b", "b := b and i", "b := i or b", "b := b or i", "b := not i", "i := (i ? 1 : 2)",
        "if i then i := 1", "while i do i := 1", "repeat i := 1 until i", "while b do exit when i"}) {
    BOOST_TEST(codes(statement) == "S30:1", statement);
  }
  for (const std::string statement : {"b := b = i", "b := i not = b"})
    BOOST_TEST(codes(statement) == "S32:1", statement);
}

BOOST_AUTO_TEST_CASE(an_operand_in_error_raises_nothing_more) {
  BOOST_TEST(Compiled("{ var b : boolean\n b := gone0\n if gone1[1] + 1 > gone2(2) then b := not gone3 }").codes() ==
             "undeclared:2 undeclared:3 undeclared:3 undeclared:3");
}

BOOST_AUTO_TEST_CASE(a_bare_routine_name_is_a_call_only_from_2015) {
  BOOST_TEST(Compiled("{ func f() : integer { result 1 } put f }").codes() == "S37:1");
  BOOST_TEST(Compiled("begin procedure p begin end put p end").codes() == "S40:1");
}

BOOST_AUTO_TEST_CASE(only_a_function_that_can_reach_its_end_gets_a_warning) {
  const auto warns = [](const std::string& body) {
    return Compiled("{ function f(b : boolean) : integer { " + body + " } write f(true) }").codes() == "no-result:1";
  };
  BOOST_TEST(warns("if b then return with 1"));
  BOOST_TEST(warns("while b do return with 1"));
  BOOST_TEST(warns("while true do { exit when b return with 1 }"));
  BOOST_TEST(!warns("if b then return with 1 else return with 2"));
  BOOST_TEST(!warns("while true do if b then return with 1"));
  BOOST_TEST(!warns("repeat return with 1 until b"));
}

BOOST_AUTO_TEST_CASE(a_fault_gives_the_values_and_the_calls) {
  for (const Convention* convention : allConventions()) {
    const std::string report = execute(
                                   "{ var m[2, 0 .. 3] : integer\n"
                                   "  function f(n : integer, up : boolean) : integer {\n"
                                   "    { var k : integer k := n m[1, k] := 0\n"
                                   "      return with 1 + f(n + 2, not up) } }\n"
                                   "  write f(0, true) }",
                                   {conventionOption(convention)})
                                   .report;
    CHECK_CONTAINS(report, "test:3:35: fault[bounds]: the second subscript of `m` is 4, outside its bounds 0 .. 3");
    CHECK_CONTAINS(report,
                   "test:4:23: note: in f(n = 4, up = true), called from here\ntest:4:23: note: in f(n = 2, up = "
                   "false), called from here\n"
                   "test:5:9: note: in f(n = 0, up = true), called from here\n");
  }
  CHECK_CONTAINS(execute("{ var m[2, 2], i : integer i := 2 write m[i, 1] }").report,
                 "`m[2, 1]` is read before it is set");
  CHECK_CONTAINS(execute("{ var i : integer i := 200 write i * i }").report,
                 "200 * 200 is 40000, outside -32767 to 32767");
  CHECK_CONTAINS(execute("{ procedure p { p } p }").report, " more calls ...");
}

BOOST_AUTO_TEST_CASE(the_call_chain_is_right_at_every_instruction) {
  const std::string program =
      "{ procedure p(n : integer, m : integer) { { var x : integer if n > 0 then p(n - 1, m) } } p(2, 0) }";
  for (const Convention* convention : allConventions()) {
    std::string depths;
    for (int limit = 0;
         execute(program, {conventionOption(convention), format("--max-steps={}", limit)}).code == "steps"; ++limit) {
      const std::string report =
          execute(program, {conventionOption(convention), format("--max-steps={}", limit)}).report;
      const char depth = static_cast<char>('0' + std::count(report.begin(), report.end(), '\n') - 3);
      if (!depths.ends_with(depth)) depths += depth;
    }
    BOOST_TEST(depths == "0123210");
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
