#include "tests/support/checks.h"
#include "tests/support/designs.h"

// The format of convention files: what each form compiles to, and the error for each way of getting it wrong.

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(convention_files)

// `g` is at level 2 and is called from level 1. It has three parameters and five words of locals.
constexpr const char* callOfG = R"({ procedure p {
  function g(a : integer, b : integer, c : integer) : integer { var v, w[4] : integer return with 77 }
  write g(11, 22, 33) } p })";

/// What these lines become at the start of a section of saved-display, in `g` or in the call of it.
std::string codeOf(const std::string& lines, const std::string& section = "[entry]") {
  const Design design(edited(designText("saved-display"), section + "\n",
                             format("{}\nfunction: TRON\n{}\nfunction: TROFF\n", section, lines)));
  const std::string code = Compiled(design.convention(), callOfG).instructions();
  const std::size_t start = code.find("TRON; ") + std::string_view("TRON; ").size();
  const std::string between = code.substr(start, code.find("TROFF", start) - start);
  return between.substr(0, between.rfind(';'));
}

/// "LINE: MESSAGE / NOTE", for each error.
std::string errorsOf(const std::string& text, WordSize word = WordSize::Bits16) {
  const Design design(text, word);
  std::string all;
  for (const Diagnostic& each : design.result.diagnostics) {
    BOOST_TEST(each.code == "convention");
    all += format("{}{}: {}", all.empty() ? "" : "\n",
                  trimmed(design.source.line(design.source.lineOf(each.span->begin))), each.message);
    for (const Note& note : each.notes) all += " / " + note.message;
  }
  BOOST_TEST(all.empty() == (design.result.convention != nullptr));
  return all;
}

BOOST_AUTO_TEST_CASE(a_built_in_file_gives_the_same_image_when_a_user_supplies_it) {
  for (const Convention* convention : allConventions()) {
    const Design design(convention->text);
    for (const std::string name : {"nested", "sort", "w2013", "w2014", "w2015", "w2016", "w2017"}) {
      const std::string text = readText(format("{}/examples/{}.488", C488_SOURCE_DIR, name));
      BOOST_TEST((Compiled(design.convention(), text).program().image ==
                  Compiled(text, {conventionOption(convention)}).program().image));
    }
  }
}

BOOST_AUTO_TEST_CASE(operands_are_sums_and_products) {
  for (const auto& [lines, code] : std::initializer_list<std::pair<std::string, std::string>>{
           {"PUSH L*100 + n*10 + 7", "PUSH 237"},
           {"PUSH (n+1)*(n-L)*-2", "PUSH -8"},
           {"PUSH 1 - 2 - 3", "PUSH -4"},
           {"PUSH (1 - 2 - n)", "PUSH -4"},
           {"PUSH n -1", "PUSH 2"},
           {"PUSH - -n", "PUSH 3"},
           {"PUSH n*n*n*n", "PUSH 81"},
           {"push N+l", "PUSH 5"},
           {"PUSH 'a'\nPUSH true\nPUSH undefined+1", "PUSH 97; PUSH 1; PUSH -32767"},
           {"PUSH m", "PUSH 5"},
           {"PUSH n - 2*m\nPUSH L*(m+1)\nPUSH m-m", "PUSH -7; PUSH 12; PUSH 0"},
           {"ADDR m n+m\nADDR L m*n", "ADDR 5 8; ADDR 2 15"},
           {"ADDR L-1 0\nADDR L - 1 0\nADDR L -1 0", "ADDR 1 0; ADDR 1 0; ADDR 1 0"},
           {"ADDR L -(n+1)\nADDR L - (n + 1)\nADDR L (n+1)", "ADDR 2 -4; ADDR 2 -4; ADDR 2 4"},
           {"ADDR L -n+1\nADDR L -n - 1\nADDR L, - n - 1\nADDR L - 1 -n",
            "ADDR 2 -2; ADDR 2 -4; ADDR 2 -4; ADDR 1 -3"}}) {
    BOOST_TEST(codeOf(lines) == code, lines << " gives " << codeOf(lines));
  }
  BOOST_TEST(codeOf("PUSH L*100 + C*10 + n", "[call]") == "PUSH 213");
}

BOOST_AUTO_TEST_CASE(for_repeats_lines_and_a_prefix_keeps_them_for_one_kind) {
  BOOST_TEST(codeOf("for k = 1 to n\nPUSH k\nend") == "PUSH 1; PUSH 2; PUSH 3");
  BOOST_TEST(codeOf("FOR i = L DOWN TO 1\nfor l = i to 2\nPUSH 100*L + 10*i + l\nend\nEnd") ==
             "PUSH 222; PUSH 211; PUSH 212");
  BOOST_TEST(codeOf("for k = 1 to 0\nPOP\nend\nfor k = 0 down to 1\nPOP\nend\nDUP") == "DUP");
  BOOST_TEST(codeOf("procedure: POP\nFunction : DUP\nprocedure: for k = 1 to 2\nSWAP\nend\nNEG") == "DUP; NEG");
}

BOOST_AUTO_TEST_CASE(labels_are_written_as_in_assembly_and_each_pass_has_its_own) {
  const std::string once = codeOf("function: again: BR again");
  BOOST_TEST(once == "PUSH 26; BR");
  for (const char* spelling : {"again BR again", ":again\nBR :again", "again\nPUSH again\nBR", "end: BR end"})
    BOOST_TEST(codeOf(spelling) == codeOf("again: BR again"), spelling);
  BOOST_TEST(codeOf("function: for k = 1 to 2\nBR on\non:\nend") == "PUSH 29; BR; PUSH 32; BR");
}

BOOST_AUTO_TEST_CASE(record_gives_any_offsets) {
  std::string text = edited(designText("saved-display"), "parameter = 2+i",
                            "function: parameter = 10*i - n\nprocedure: parameter = i");
  const Design design(edited(text, "local = 2+n+j", "local = -j"));
  const Compiled compiled(design.convention(), callOfG);
  std::string offsets;
  for (const VariableInfo& variable : compiled.program().map.variables)
    offsets += format("{}={} ", variable.name, variable.offset);
  BOOST_TEST(offsets == "a=7 b=17 c=27 v=-1 w=-5 ");
}

BOOST_AUTO_TEST_CASE(each_malformed_line_gets_one_error_with_its_cure) {
  struct Mistake {
    std::string old;
    std::string fresh;
    std::string error;
  };
  const std::string sound = designText("caller-cleanup");
  for (const auto& [old, fresh, error] : std::initializer_list<Mistake>{
           {"ADDR L n+1", "ADDR C 0",
            "ADDR C 0: `C` cannot be used in [exit]: a routine is compiled once, and cannot know its caller's level / "
            "leave that work to the caller"},
           {"PUSH n+2", "PUSH C", "PUSH C: `C` cannot be used in [entry]"},
           {"PUSH n+1", "PUSH m", "PUSH m: `m` cannot be used in [call]"},
           {"ADDR L n+1", "PUSH back", "PUSH back: `back` cannot be used in [exit]"},
           {"SETD B\n", "SETD L\n", "SETD L: `L` cannot be used in [scope]"},
           {"PUSH n+1", "PUSH numArgs", "PUSH numArgs: `numArgs` is no name or label of [call] / [call] has `L`"},
           {"PUSH n+1", "PUSH UNDEFIND",
            "PUSH UNDEFIND: `UNDEFIND` is no name or label of [call] / the nearest is `UNDEFINED`"},
           {"PUSH n+1", "PUSH back+1", "PUSH back+1: `back` is an address in the code"},
           {"parameter = i", "parameter = j", "parameter = j: `j` cannot be used here"},
           {"parameter = i", "result = 0", "result = 0: [record] gives the offsets of `parameter` and `local`"},
           {"parameter = i", "parameter = i\nparameter = 1", "parameter = 1: line 5 has given this offset already"},
           {"parameter = i", "function: parameter = i",
            "[record]: for a procedure, [record] needs a line such as `parameter"},
           {"local = n+1+j", "", "[record]: [record] needs a line such as `local"},
           {"local = n+1+j", "POP", "POP: [record] has no code"},
           {"SUB", "local = 1", "local = 1: only [record] gives offsets"},
           {"SUB", "SUBB", "SUBB: `SUBB` is not an instruction / the nearest instruction is `SUB`"},
           {"PUSH n+2", "PSUH n+2", "PSUH n+2: `PSUH` is not an instruction"},
           {"SUB", "SUB 1", "SUB 1: `SUB` takes 0 operands, but has 1"},
           {"ADDR L n+1", "ADDR L-1", "ADDR L-1: `ADDR` takes 2 operands, but has 1"},
           {"ADDR L n+1", "ADDR L - n - 1", "ADDR L - n - 1: it is unclear where the level ends"},
           {"ADDR L n+1", "ADDR L -n -1", "ADDR L -n -1: it is unclear where the level ends"},
           {"PUSH n+2", "PUSH n, -2", "PUSH n, -2: `PUSH` takes 1 operand, but has 2"},
           {"PUSH n+2", "PUSH 2n", "PUSH 2n: a number has decimal digits only"},
           {"PUSH n+2", "PUSH n/2", "PUSH n/2: an operand has `+`, `-`, `*` and brackets, but no `/`"},
           {"PUSH n+2", "PUSH (n+2", "PUSH (n+2: unexpected end of line"},
           {"PUSH n+2", "PUSH m*(m+1)", "PUSH m*(m+1): `m` is backpatched"},
           {"PUSH n+2", "PUSH n*n*n*n*n", "PUSH n*n*n*n*n: `n*n*n*n*n` is too large"},
           {"PUSH n+2", "PUSH 65536*65536", "PUSH 65536*65536: `65536*65536` is too large"},
           {"PUSH n+2", "PUSH 99999999999", "PUSH 99999999999: `99999999999` does not fit a word"},
           {"PUSH n+2", "PUSH 32768", "PUSH 32768: an operand comes to 32768, which does not fit a 16-bit word"},
           {"SUB", "for k = 1 to m\nend", "for k = 1 to m: `m` is backpatched after these lines are emitted"},
           {"SUB", "for k = 1 to 2", "for k = 1 to 2: this `for` has no `end`"},
           {"SUB", "for n = 1 to 2\nend", "for n = 1 to 2: `n` has a meaning here already"},
           {"SUB", "for k = 1 to 2\nfor k = 1 to 3\nend\nend", "for k = 1 to 3: `k` has a meaning here already"},
           {"SUB", "end", "end: this `end` has no `for`"},
           {"SUB", "x:\nx: BR x", "x: BR x: the label `x` is defined twice"},
           {"SUB", "n: POP", "n: POP: `n` has a meaning in [entry] already"},
           {"SUB", "function: x:\nBR x", "BR x: for a procedure, the label `x` is not defined"},
           {"SUB", "for k = 1 to 2\nx:\nend\nBR x", "BR x: each pass through a `for` has its own `x`"},
           {"<body>", "BR x\n<body>\nx:", "BR x: `x` is on the other side of <body>"},
           {"SUB", "function:\nPOP", "function:: `function` keeps only its own line"},
           {"SUB", "proc: POP",
            "proc: POP: `proc` is a label that nothing uses; to keep a line for one kind of routine, write "
            "`procedure:`"},
           {"SUB", "fucntion: POP", "fucntion: POP: `fucntion` is a label that nothing uses"},
           {"[exit]", "exit:", "exit:: a section starts with its name in square brackets"},
           {"<arguments>", "<args>",
            "<args>: `<args>` is no hole of [call], which has <arguments> and <arguments reversed> / the nearest is "
            "`<arguments>`"},
           {"SUB", "POPN n+m", "POPN n+m: `POPN` takes its count from the stack"},
           {"SUB", "for k in 1 to 2", "for k in 1 to 2: unexpected `in`; expected `=` / a loop is written"},
           {"SUB", "function POP", "function POP: `function` needs a colon"},
           {"SUB", "function: procedure: POP", "function: procedure: POP: no routine is both"},
           {"<value>", "<value>\nprocedure: POP", "procedure: POP: a procedure has no [result]"},
           {"<body>", "<body>\nfunction: POP", "function: POP: a scope's code is the same"},
           {"<arguments>", "", "[call]: [call] needs a line `<arguments>`"},
           {"<value>", "", "[result]: [result] needs a line `<value>`"},
           {"<body>", "", "[scope]: [scope] needs a line `<body>`"},
           {"<arguments>", "<arguments>\n< Arguments  reversed >",
            "< Arguments  reversed >: the program's code fills <arguments> once"},
           {"<arguments>", "for k = 1 to n\n<arguments>\nend",
            "<arguments>: the program's code fills <arguments> once"},
           {"<value>", "<locals>", "<locals>: `<locals>` is no hole of [result], which has <value>"},
           {"back:", "", "[call]: [call] needs the label `back:`"},
           {"back:", "for k = 1 to 1\nback:\nend", "back:: a call has one `back`"},
           {"[exit]", "[epilogue]", "[epilogue]: `[epilogue]` is not a section"},
           {"[exit]", "[entry]", "[entry]: [entry] has begun already, on line 21"},
           {"[record]", "POP\n[record]", "POP: this stands before any section"}}) {
    const std::string errors = errorsOf(edited(sound, "\n" + old, "\n" + fresh));
    BOOST_TEST((errors.starts_with(error) && !contains(errors, "\n")), fresh << " gives " << errors);
  }
  CHECK_CONTAINS(errorsOf(edited(edited(sound, "back:\n", ""), "[call]\n", "[call]\nback:\n")),
                 "so it comes after <arguments>");
  CHECK_CONTAINS(errorsOf(sound.substr(0, sound.find("[exit]"))), "the file has no [exit]");
  BOOST_TEST(errorsOf(edited(sound, "PUSH n+2", "PUSH 32768"), WordSize::Bits32) == "");
  BOOST_TEST(errorsOf(edited(sound, "[exit]", "[\f Exit\v]")) == "");
  CHECK_CONTAINS(errorsOf(edited(sound, "SUB", "PUSH display[L]")), "`ADDR L 0` pushes display[L]");
  BOOST_TEST(
      errorsOf("{ var a[2] : integer\nwrite 1 }").starts_with("{ var a[2] : integer: this is not a convention file"));
}

BOOST_AUTO_TEST_CASE(a_misspelt_order_of_arguments_is_not_guessed) {
  for (const char* hole : {"<arguments reverse>", "<argument reversed>", "<arguments_backwards>", "<argsrev>",
                           "<reversed arguments>", "<arguments right to left>"}) {
    const std::string errors = errorsOf(edited(designText("split-frame"), "<arguments reversed>", hole));
    BOOST_TEST(errors.ends_with("/ `<arguments>` pushes the first argument first, and `<arguments reversed>` the last"),
               errors);
  }
  for (const char* hole : {"<target address>", "<previous display>", "<pop arguments>"})
    CHECK_CONTAINS(errorsOf(edited(designText("split-frame"), "PUSHMT", hole)), "write out the instructions");
}

BOOST_AUTO_TEST_CASE(the_assemblers_warnings_apply) {
  const Design design(edited(designText("saved-display"), "PUSHMT\n", "PUSHMT; PUSH n+3\nMULT\n"));
  BOOST_TEST_REQUIRE(design.result.diagnostics.size() == 2);
  BOOST_TEST(design.result.diagnostics[0].code == "comment");
  BOOST_TEST(design.result.diagnostics[1].code == "spelling");
  BOOST_TEST(design.result.convention != nullptr);
}

BOOST_AUTO_TEST_CASE(a_backward_loop_and_an_unused_label_get_warnings) {
  const auto warningFor = [](const std::string& lines) {
    const Design design(edited(designText("saved-display"), "[entry]\n", "[entry]\n" + lines));
    BOOST_TEST(design.result.convention != nullptr);
    return design.result.diagnostics.empty() ? "" : design.result.diagnostics.front().message;
  };
  CHECK_CONTAINS(warningFor("for k = L to 1\nend\n"), "write `down to`");
  CHECK_CONTAINS(warningFor("for k = 1 down to n\nend\n"), "to count up, write `to`");
  CHECK_CONTAINS(warningFor("void: TRON\n"), "`void` is a label that nothing uses");
  for (const char* fine :
       {"for k = 9 to n\nend\n", "for k = n+1 to L\nend\n", "for k = L down to 1\nend\n", "entry: TRON\n"})
    BOOST_TEST(warningFor(fine) == "", fine);
}

BOOST_AUTO_TEST_CASE(each_limit_is_exact) {
  const auto with = [](const std::string& lines) {
    return edited(designText("saved-display"), "[entry]\n", "[entry]\n" + lines);
  };
  BOOST_TEST(errorsOf(with("for k = 1 to 5000\nTRON\nend\n")) == "");
  CHECK_CONTAINS(errorsOf(with("for k = 1 to 5001\nTRON\nend\n")), "`for` may repeat at most 10000 lines");
  CHECK_CONTAINS(errorsOf(with("for k = 1 to 2000000000\nfor q = 1 to 2000000000\nend\nend\n")), "at most 10000 lines");

  const auto nested = [&](int depth) {
    std::string lines;
    for (int count = 0; count < depth; ++count) lines += format("for k{} = 1 to 1\n", count);
    return with(lines + format("PUSH k{}\n", depth - 1) + repeated("end\n", depth));
  };
  BOOST_TEST(errorsOf(nested(8)) == "");
  CHECK_CONTAINS(errorsOf(nested(9)), "nest at most 8 deep");

  const std::size_t room = 60'000 - designText("saved-display").size();
  BOOST_TEST(errorsOf(with(std::string(room, '\n'))) == "");
  CHECK_CONTAINS(errorsOf(with(std::string(room + 1, '\n'))), "at most 60000 bytes");
  BOOST_TEST(errorsOf(with("PUSH " + repeated("(", 20'000) + "n" + repeated(")", 20'000) + "\n")) == "");
}

BOOST_AUTO_TEST_CASE(a_program_that_takes_a_template_past_a_limit_is_refused) {
  for (const auto& [lines, error] : std::initializer_list<std::pair<std::string, std::string>>{
           {"PUSH 7000*m", "`ours.conv:18: PUSH 7000*m`: an operand comes to 35000"},
           {"for k = 1 to 20000*n*(n-1)*(n-3)\nend", "`for` may repeat at most"}}) {
    const Design design(edited(designText("saved-display"), "[entry]\n", "[entry]\n" + lines + "\n"));
    const Outcome outcome = execute(Compiled(design.convention(),
                                             "{ procedure p(a : integer, b : integer, c : integer, d : integer) { var "
                                             "v[5] : integer return } p(1, 2, 3, 4) }"));
    BOOST_TEST(outcome.code == "limit");
    CHECK_CONTAINS(outcome.report, error);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
