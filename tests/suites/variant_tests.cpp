#include <regex>
#include <set>
#include <sstream>

#include "driver/system/files.h"
#include "tests/support/checks.h"
#include "tests/support/shell.h"

namespace c488::testing {
BOOST_FIXTURE_TEST_SUITE(variants, Shell)

const std::string variant = C488_BINARY_DIR "/tests/variant ";

BOOST_AUTO_TEST_CASE(the_manuals_variant_runs_under_every_convention_and_engine) {
  for (const Convention* convention : allConventions()) {
    for (const std::string engine : {"auto", "native", "fast", "reference"}) {
      const ShellResult result =
          run(format("{} --check --dialect=pascalish {} --engine={} $ROOT/examples/pascalish/{{primes,sort}}.txt "
                     "$ROOT/tests/variant",
                     variant, conventionOption(convention), engine));
      BOOST_TEST(result.status == 0, convention->name() << ", " << engine << "\n" << result.out);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_variant_that_the_manual_prints_builds_and_runs) {
  write("loops.488",
        "{ let i : integer = 0\n for i := 5 to 9 do { exit when i = 8 print i mod 3 }\n for i := 32767 to 32767 do "
        "print i }");
  const ShellResult result = run(variant + "--dialect=walkthrough loops.488");
  BOOST_TEST(result.out + result.err == "20132767");
}

BOOST_AUTO_TEST_CASE(a_reference_is_one_word_and_is_shown_with_its_target) {
  for (const Convention* convention : allConventions()) {
    const std::string command = variant + conventionOption(convention) + " $ROOT/examples/pascalish/sort.txt ";
    const std::string text = run(command + "--frames=text").out;
    CHECK_CONTAINS(text, "call sort(v → data)");
    CHECK_CONTAINS(text, "call swap(a → data[1] = 7, b → data[2] = 3)");
    CHECK_CONTAINS(run(command + "--frames=json").out, R"("refersTo":{"name":"data[1]","routine":"main","value":7})");
    CHECK_CONTAINS(run("printf 'b swap\\nc\\np b\\nup\\np v\\n' | " + command + "--debug").out,
                   "v → data = [7, 3, 10, 6, 2]");
  }
}

BOOST_AUTO_TEST_CASE(a_grammars_own_fault_has_its_code_and_message) {
  write("fails.488", "{ proc p(var a[2] : int) { assert a[1] = 0 or a[2] = 0 } var v[2] : int\ninput v[1] p(v) }");
  const ShellResult result = run(variant + "$ROOT/tests/variant/cases.488");
  BOOST_TEST(result.status == 3);
  CHECK_CONTAINS(result.err, "fault[assertion]: this assertion is false");
  CHECK_CONTAINS(run("echo 1 | " + variant + "fails.488").err, "`a[2]` is read before it is set");
}

BOOST_AUTO_TEST_CASE(a_variant_gets_advice_in_its_own_words) {
  CHECK_CONTAINS(run("echo '{ var x : int  x := 1  write x + 1 }' | " + variant + "--dialect=pascalish").err,
                 "output is written `print`, not `write`");
}

BOOST_AUTO_TEST_CASE(a_dialect_has_only_the_pieces_that_it_includes) {
  for (const std::string statement : {"x := 1 write x not = 1", "var a[2] : int", "exit when true", "return"}) {
    write("lacking", "{ var x : int " + statement + " }");
    BOOST_TEST(run(variant + "--dialect=misused lacking").status == 1, statement);
  }
}

BOOST_AUTO_TEST_CASE(each_misuse_names_the_action_and_the_rule) {
  const auto tried = [&](int way) {
    return run(format("echo '{{ var x : int x := 2 misuse {} x }}' | {} --dialect=misused", way, variant));
  };
  BOOST_TEST(tried(0).out == "4");
  CHECK_CONTAINS(tried(1).err,
                 "error[grammar]: this dialect's grammar misuses `printValue`, in the rule for `action` on its line");
  int way = 0;
  for (const std::string rule :
       {"goes to exactly one action", "the reverse of the order", "must be passed to an action",
        "before any other code", "the action that finishes it", "a Test, a Branch", "`beginLoop` has opened",
        "`beginScope` has opened", "a routine goes:", "`beginResult` or", "a case goes:", "lower-case letters",
        "must be ended before the program", "from `beginAnd`", "come between"}) {
    const ShellResult result = tried(++way);
    BOOST_TEST(result.status == 1);
    CHECK_CONTAINS(result.err, rule);
  }
}

BOOST_AUTO_TEST_CASE(a_conflict_is_shown_at_its_authors_line) {
  const ShellResult result =
      run("cp -r $ROOT/grammar/w2016 mine; echo 'sum: sum \"?\" \"?\" sum { $$ = $1; };' >mine/extra.y; "
          "echo '%include \"extra.y\"' >>mine/parser.y; sh $ROOT/grammar/tools/generate.sh mine out");
  BOOST_TEST(result.status != 0);
  CHECK_CONTAINS(result.err, "mine/extra.y:1: error: shift/reduce conflict on token");
  CHECK_CONTAINS(result.err, "xample: ");
  CHECK_CONTAINS(result.err, "shared/essentials.y:");
}

std::string textOf(const std::string& path) { return std::string(readSource(C488_SOURCE_DIR "/" + path)->text()); }

BOOST_AUTO_TEST_CASE(the_manual_has_every_signature_of_the_header_and_no_other) {
  std::string header = textOf("semantics/actions.h");
  header = header.substr(header.find("// Scopes."));
  header = std::regex_replace(header.substr(0, header.find(" private:")), std::regex(R"(/\*|\*/)"), "");
  const auto signatures = [](const std::string& text, const char* pattern) {
    std::set<std::string> all;
    const std::regex signature(pattern);
    for (std::sregex_iterator match(text.begin(), text.end(), signature); match != std::sregex_iterator(); ++match)
      all.insert((*match)[1]);
    return all;
  };
  const auto declared = signatures(header, R"(\n  ((?:static )?\w+ \w+\([^)]*\)))");
  BOOST_TEST(declared.size() > 70U);
  BOOST_TEST(signatures(textOf("docs/actions.md"), R"(\n((?:static )?\w+ \w+\([^)]*\));)") == declared,
             boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(the_manual_lists_every_shared_file_and_nonterminal) {
  const std::string manual = textOf("docs/grammar-pieces.md");
  const std::string names =
      run(R"(cd $ROOT/grammar/shared; ls *.[yl]; grep -hE '^[a-z_]+(: |$)' *.y | grep -oE '^[a-z_]+')").out;
  std::istringstream lines(names);
  for (std::string name; std::getline(lines, name);) BOOST_TEST(contains(manual, "`" + name + "`"), name);
  BOOST_TEST(names.size() > 1000U);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
