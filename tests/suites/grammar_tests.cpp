#include "grammar/dialect.h"
#include "tests/support/checks.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(grammar_layer)

BOOST_AUTO_TEST_CASE(each_scanner_knows_the_keywords_that_its_grammar_names) {
  for (const Dialect& dialect : builtDialects()) {
    for (const std::string_view keyword : dialect.keywords()) {
      std::string tokens;
      Output trace = Output::into(tokens);
      CompileOptions options;
      options.traces.tokens = &trace;
      // Some of Oz's are keywords only inside these.
      for (const std::string_view before : {"", "class ", "functor "})
        compile(SourceText("test", format("{}{}", before, keyword)), dialect.name, options);
      trace.flush();
      CHECK_CONTAINS(tokens, format("  {0}: {0}\n", keyword));
    }
  }
}

BOOST_AUTO_TEST_CASE(one_run_reports_every_error_and_invents_none) {
  BOOST_TEST(
      Compiled("{\n var a, b : intger\n function f(x integer) : integer { return with x }\n a := * 2\n if b write 1\n"
               " while true do { b := ) }\n write f(1), missing\n}",
               {"--dialect=w2016"})
          .codes() == "syntax:2 syntax:3 syntax:4 syntax:5 syntax:6 undeclared:7");
  BOOST_TEST(
      Compiled("begin\n integer i\n loop\n  if i + then exit end\n  i <= <= 1\n end\n exit\nend", {"--dialect=w2015"})
          .codes() == "syntax:4 syntax:5 S50:7");
}

BOOST_AUTO_TEST_CASE(a_syntax_error_says_what_could_have_come) {
  CHECK_CONTAINS(execute("{ var x : money  write x }", {"--dialect=w2017"}).report,
                 "unexpected `money`; expected `Integer` or `Boolean`");
  CHECK_CONTAINS(execute("{ var x : integer x = 1 }").report, "an assignment is written `:=`");
  CHECK_CONTAINS(execute("{ write 1 + }").report, "unexpected `}`; expected an expression");
  CHECK_CONTAINS(execute("{ write 1 +\n\n").report, "test:1:12: error[syntax]: unexpected end of file");
  CHECK_CONTAINS(execute("{ write 1, skip }").report, "`skip` is a keyword in oz, w2013 and w2015");
  CHECK_CONTAINS(execute("{ write \"a” }").report, "not closed: `”` (U+201D) is a curly quote; type `\"`");
  CHECK_CONTAINS(execute("{ write 3 – 1 }").report, "`–` (U+2013) is a dash; type `-`");
}

BOOST_AUTO_TEST_CASE(comparisons_do_not_chain_and_not_is_looser_than_they_are) {
  BOOST_TEST(Compiled("{ if 1 < 2 = true then write 1 }").codes() == "syntax:1");
  BOOST_TEST(Compiled("{ if true = not false then write 1 }").codes() == "syntax:1");
  BOOST_TEST(execute("{ if not 1 = 2 then write 1 }").output == "1");
}

BOOST_AUTO_TEST_CASE(messages_use_the_dialects_own_words) {
  CHECK_CONTAINS(execute("{ var x : Integer x := true }").report, "`true` is Boolean, but `x` is Integer");
  CHECK_CONTAINS(execute("begin result 1 end").report, "`result` leaves a function");
  CHECK_CONTAINS(execute("{ return with 1 }").report, "`return with` leaves a function");
}

BOOST_AUTO_TEST_CASE(a_valid_program_is_detected) {
  for (const auto& [text, dialect] : std::initializer_list<std::pair<std::string, std::string>>{
           {"begin integer x x := 1 end", "w2013"},
           {"{ var write, read : integer get write, read }", "w2014"},
           {"begin integer x x <= 1 end", "w2015"},
           {"{ var fi, put, get, func : integer if true then fi := 1 }", "w2016"},
           {"{ var integer : Integer read integer }", "w2017"},
           {"{Show write}", "oz"},
           {"skip", "oz"},
           {"; begin end if then\npush 1", "asm"}}) {
    const Compiled compiled(text);
    BOOST_TEST(compiled.codes() == "");
    BOOST_TEST(compiled.result.dialect == dialect);
  }
}

BOOST_AUTO_TEST_CASE(a_broken_program_is_read_as_what_it_looks_like) {
  for (const auto& [text, dialect] : std::initializer_list<std::pair<std::string, std::string>>{
           {"begin integer x x := := 1 loop exit pool end", "w2013"},
           {"{ if 1 then put 1 fi }", "w2014"},
           {"begin integer function f begin return (true) end end", "w2015"},
           {"{ write x }", "w2016"},
           {"{ var x : Integer x = 1 write x }", "w2017"},
           {"declare fun {F X} X + end", "oz"},
           {"{Browse Missing}", "oz"},
           {"PUSH\nPRINTI", "asm"}}) {
    CHECK_CONTAINS(execute(text).report, "note: this file was read as " + dialect + "; --dialect");
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
