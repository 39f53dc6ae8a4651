#include "machine/image_file.h"
#include "machine/machine.h"
#include "machine/text/encoding.h"
#include "tests/support/checks.h"

namespace c488::testing {
BOOST_AUTO_TEST_SUITE(machine_layer)

/// Runs instructions parted by `/` on each engine, and gives the output and then the fault.
std::string runCode(std::string code, const std::string& input = "", const std::string& word = "16") {
  std::replace(code.begin(), code.end(), '/', '\n');
  std::string answer;
  for (const std::string engine : {"reference", "fast", "native"}) {
    const Outcome outcome =
        execute(code, {"--dialect=asm", "--engine=" + engine, "--word=" + word, "--memory=400", "--display=4"}, input);
    const std::string summary = outcome.output + (outcome.code.empty() ? "" : "!" + outcome.code);
    if (engine != "reference") BOOST_TEST(summary == answer);
    answer = summary;
  }
  return answer;
}

BOOST_AUTO_TEST_CASE(opcodes_have_the_course_numbers) {
  std::string names;
  for (const OpcodeInfo& info : opcodeTable) names += std::string(info.mnemonic) + " ";
  BOOST_TEST(
      names ==
      "HALT ADDR LOAD STORE PUSH PUSHMT SETD POP POPN DUP DUPN BR BF NEG ADD SUB MUL DIV EQ LT OR SWAP READC PRINTC "
      "READI PRINTI TRON TROFF ILIMIT ");
}

BOOST_AUTO_TEST_CASE(instructions_compute) {
  BOOST_TEST(runCode("PUSH 7/PUSH -2/DIV/PRINTI") == "-3");
  BOOST_TEST(runCode("PUSH 2/PUSH 5/SWAP/SUB/NEG/DUP/MUL/PRINTI") == "9");
  BOOST_TEST(runCode("PUSH 1/PUSH 2/LT/PUSH 1/PUSH 2/EQ/OR/PRINTI") == "1");
  BOOST_TEST(runCode("PUSH 1/PUSH 7/PUSH 3/DUPN/PUSH 2/POPN/PRINTI/PUSH 8/PUSH 0/DUPN/PRINTI") == "71");
  BOOST_TEST(runCode("PUSH 1/PUSH 7/PUSH 2/POPN/PUSH -2/POPN/PRINTI/PRINTI") == "7-2");
  BOOST_TEST(runCode("PUSH 1/PUSH 2/PUSH 9/PUSH -1/DUPN/PRINTI") == "1");
  BOOST_TEST(runCode("PUSHMT/PRINTI") == "3");
  BOOST_TEST(runCode("PUSHMT/SETD 2/PUSH 5/ADDR 2 0/PUSH 6/STORE/ADDR 2 0/LOAD/PRINTI") == "6");
  BOOST_TEST(runCode("ADDR 3 -5/PRINTI") == "32764");
  BOOST_TEST(runCode("ADDR 3 -5/PRINTI", "", "32") == "2147483644");
  BOOST_TEST(runCode("PUSH UNDEFINED/PUSH 1/ADD/PRINTI/PUSH 451/PRINTC") == "-32767\xC3");
}

BOOST_AUTO_TEST_CASE(instructions_fault) {
  BOOST_TEST(runCode("PUSH 32766/PUSH 1/ADD/DUP/PRINTI/PUSH 1/ADD") == "32767!overflow");
  BOOST_TEST(runCode("PUSH -32767/PUSH 1/SUB") == "!overflow");
  BOOST_TEST(runCode("PUSH 65536/DUP/MUL", "", "32") == "!overflow");
  BOOST_TEST(runCode("PUSH UNDEFINED/PUSH -1/DIV", "", "32") == "!overflow");
  BOOST_TEST(runCode("PUSH UNDEFINED/NEG") == "!overflow");
  BOOST_TEST(runCode("PUSH 1/PUSH 0/DIV") == "!zero-divide");
  BOOST_TEST(runCode("PUSH 1/PUSH 2/OR") == "!boolean");
  BOOST_TEST(runCode("PUSH 399/LOAD") == "!undefined");
  BOOST_TEST(runCode("PUSH 400/LOAD") == "!address");
  BOOST_TEST(runCode("BR 400") == "!address");
  BOOST_TEST(runCode("BR 300") == "!opcode");
  BOOST_TEST(runCode("ADDR 4 0") == "!display");
  BOOST_TEST(runCode("PUSH 0/SETD 0") == "!display");
  BOOST_TEST(runCode("PUSH 1/ADD") == "!underflow");
  BOOST_TEST(runCode("PUSH -400/POPN") == "!stack");
  BOOST_TEST(runCode("PUSH 0/PUSH -1/DUPN") == "!underflow");
  BOOST_TEST(runCode("PUSH 0/PUSH 392/DUPN") == "");
  BOOST_TEST(runCode("PUSH 0/PUSH 393/DUPN") == "!stack");
  BOOST_TEST(runCode("ILIMIT 6/a: PUSH 1/PRINTI/BR a") == "11!steps");
}

BOOST_AUTO_TEST_CASE(the_step_limit_counts_halt_and_outranks_ilimit) {
  BOOST_TEST(execute("PUSH 1\nPRINTI", {"--max-steps=3"}).code == "");
  BOOST_TEST(execute("PUSH 1\nPRINTI", {"--max-steps=2"}).code == "steps");
  BOOST_TEST(execute("a: ILIMIT 0\nBR a", {"--max-steps=5000"}).code == "steps");
}

BOOST_AUTO_TEST_CASE(input_is_read_by_words_and_characters) {
  BOOST_TEST(runCode("READI/READI/ADD/PRINTI", " +12\r\n\r\n\xC2\xA0-5") == "7");
  BOOST_TEST(runCode("READI/POP/READC/PRINTC/READC/PRINTI/READC", "5 \t\nx") == "x10!input");
  BOOST_TEST(runCode("READI/PRINTI/READI", "-32767 -32768") == "-32767!input");
  BOOST_TEST(runCode("READI", "99999999999999999999999") == "!input");
  CHECK_CONTAINS(execute("READI", {}, "–5").report, "is a dash; type `-`");
}

BOOST_AUTO_TEST_CASE(every_encoding_gives_the_same_text) {
  using namespace std::string_literals;
  const std::string expected = "é\n€\n";
  BOOST_TEST(decodeText("\xEF\xBB\xBFé\r\n€\r\n\x1A") == expected);
  BOOST_TEST(decodeText("\xE9\r\x80\r") == expected);
  BOOST_TEST(decodeText("\xFF\xFE\xE9\0\n\0\xAC\x20\n\0"s) == expected);
  BOOST_TEST(decodeText("\xFE\xFF\0\xE9\0\n\x20\xAC\0\n"s) == expected);
  BOOST_TEST(decodeText("\xE9\0\n\0\xAC\x20\n\0"s) == expected);
}

BOOST_AUTO_TEST_CASE(an_image_of_format_1_is_read_and_written) {
  const std::string text =
      "488-image 1\nword 16\nmemory 8192\ndisplay 32\npc 0\nmsp 4\nmlp 8000\n@0 4 42 25 0\n@8100 -32768 7\n";
  const Image image = std::get<Image>(readImage("# a comment\n" + text));
  BOOST_TEST((image == Image{{WordSize::Bits16, 8192, 32}, 0, 4, 8000, {{0, {4, 42, 25, 0}}, {8100, {-32768, 7}}}}));
  std::string written;
  Output output = Output::into(written);
  writeImage(image, output);
  output.flush();
  BOOST_TEST(written == text);
  BOOST_TEST(execute(text).output == "42");
}

BOOST_AUTO_TEST_CASE(a_bad_image_is_refused_with_its_cause) {
  const std::string head = "488-image 1\nword 16\nmemory 100\ndisplay 2\npc 0\nmsp 4\n";
  for (const auto& [text, cause] : std::initializer_list<std::pair<std::string, std::string>>{
           {"488-image 2\n", "format 2"},
           {head, "no `mlp` line"},
           {head + "mlp 4\n", "below mlp"},
           {head + "mlp 101\n", "mlp 101 is outside"},
           {head + "mlp 99\npc 1\n", "given twice"},
           {head + "mlp 99\n@99 1 2\n", "test:8:7: error[image]: address 100 is outside"},
           {head + "mlp 99\n@0 32768\n", "does not fit"},
           {head + "mlp 99\n@0 4x\n", "found `4x`"}}) {
    CHECK_CONTAINS(execute(text).report, cause);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
