#include <algorithm>

#include "codegen/listing.h"
#include "driver/testing/programs/program_factory.h"
#include "machine/image_file.h"
#include "machine/text/words.h"
#include "tests/support/checks.h"
#include "tests/support/shell.h"

namespace c488::testing {
BOOST_FIXTURE_TEST_SUITE(listings, Shell)

/// The code as a student's compiler would give it: with no labels and no side table.
std::string imageTextOf(const Compiled& compiled) {
  std::string text;
  Output output = Output::into(text);
  writeImage(compiled.program().image, output);
  output.flush();
  return text;
}

/// `/` parts the lines of the assembly.
Compiled bareImageOf(std::string assembly) {
  std::replace(assembly.begin(), assembly.end(), '/', '\n');
  return Compiled(imageTextOf(Compiled(assembly, {"--dialect=asm"})));
}

/// The addresses of the PUSHes of labels.
std::vector<Address> labelledPushes(const Compiled& compiled) {
  std::vector<Address> addresses;
  for (const ListingLine& line : list(compiled.program())) {
    if (line.text.starts_with("PUSH ") && line.text[5] >= 'a') addresses.push_back(line.address);
  }
  return addresses;
}

BOOST_AUTO_TEST_CASE(an_image_gets_the_labels_that_its_compiler_knew_of) {
  const ProgramFactory factory(dialectNamed("w2016").value());
  for (unsigned number = 0; number < seeds(10); ++number) {
    const std::string text = factory.generated({}, static_cast<int>(number)).value().text;
    for (const Convention* convention : allConventions()) {
      const Compiled compiled(text, {conventionOption(convention)});
      BOOST_TEST(labelledPushes(Compiled(imageTextOf(compiled))) == labelledPushes(compiled), convention->name()
                                                                                                  << "\n"
                                                                                                  << text);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_listing_runs_the_same_wherever_instructions_are_put_in) {
  for (const auto& [assembly, output] : std::initializer_list<std::pair<std::string, std::string>>{
           // The return address and the argument are both 7.
           {"PUSH 7/PUSH 7/BR show/HALT/show: PRINTI/BR", "7"},
           // The code starts after a routine that prints a text off the stack.
           {".pc main/text: DUP/BF done/PRINTC/BR text/done: POP/BR/main: PUSH back/PUSH 0/PUSH 'k'/PUSH 'o'/BR "
            "text/back:",
            "ok"},
           // The bottom of the stack is a constant, and the return address is fetched through the display.
           {"PUSH end/SETD 0/PUSH back/BR p/back: HALT/p: PUSH 3/PRINTI/ADDR 0 0/LOAD/BR/end:/.end", "3"},
           // A text lies before the code, and its last word looks like a PUSH.
           {".pc main/text: .data 'a' 4/main: PUSH text/DUP/LOAD/PRINTC/PUSH 1/ADD/LOAD/PRINTI", "a4"},
           // A word of data holds an address.
           {"PUSH cell/LOAD/BR/cell: .data on/on: PUSH 1/PRINTI", "1"},
           // More lies above the stack.
           {".msp end/.mlp 900/PUSH 5/PUSH 900/LOAD/PRINTC/PRINTI/HALT/end:/.org 900/.data 'h'/.end", "h5"},
           // Each arm chooses a routine, and another test comes before the call.
           {"READI/BF a/PUSH f/BR b/a: PUSH g/b: READI/BF c/c: BR/f: PUSH 1/PRINTI/HALT/g: PUSH 2/PRINTI", "2"}}) {
    const Compiled compiled = bareImageOf(assembly);
    const std::string listing = compiled.listing();
    BOOST_TEST(!contains(listing, "warning"), listing);
    BOOST_TEST((Compiled(listing).program().image == compiled.program().image), listing);
    for (std::size_t at = 0; (at = listing.find("\n   ", at + 1)) < listing.find(".org");) {
      if (trimmed(listing.substr(at + 1)).starts_with(".data")) continue;
      const std::string edited = std::string(listing).insert(at, "\nPUSH 0\nPOP");
      const Outcome outcome = execute(edited, {"--max-steps=999"}, "0 0");
      BOOST_TEST(outcome.output + outcome.report == output, edited);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_call_that_never_runs_is_labelled_too) {
  BOOST_TEST(labelledPushes(bareImageOf("HALT/PUSH back/BR p/back: BR/p: BR")) == (std::vector<Address>{1, 3}));
}

BOOST_AUTO_TEST_CASE(what_cannot_be_told_gets_a_warning) {
  for (const auto& [assembly, words] : std::initializer_list<std::pair<std::string, std::string>>{
           {"PUSH 2/PUSH 4/ADD/BR", "at address 5, this BR takes an address that is computed"},
           {"PUSH 5/DUP/PRINTI/BR", "5 is left as a number, but is used both as a number and as an address"},
           {"BR 4/PUSH 0", "4 is left as a number, but is used as an address, and is that of an operand"},
           {"PUSH 0/PUSH 7/LOAD/HALT/.end", "7 is left as a number, but is an address in the stack"},
           {"PUSH 5/BR p/HALT/p: POP", "5 is left as a number, but may be a return address"},
           {"PUSH back/BR p/back: HALT/p: TRON",
            "5 is labelled as a return address, though its call was not seen to return"},
           {"PUSH 8/READI/BF a/a: BR/TRON/TRON", "8 is left as a number, but a branch may take it"}}) {
    write("code.img", std::string(bareImageOf(assembly).source->text()));
    const ShellResult result = run("compiler488 --emit=asm code.img");
    BOOST_TEST(result.status == 0);
    CHECK_CONTAINS(result.err, "warning[address]");
    CHECK_CONTAINS(result.err, words);
    CHECK_CONTAINS(result.out, "% warning: ");
  }
}

BOOST_AUTO_TEST_CASE(a_transcript_can_be_cured_in_its_listing) {
  BOOST_TEST(run("compiler488 --emit=asm $ROOT/examples/planted/run.txt | awk '1; /SETD 1 .* 10$/ { print \"PUSH 0\" } "
                 "/PRINTI/ { print \"POP\" }' | compiler488 2>&1")
                 .out == "42");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
