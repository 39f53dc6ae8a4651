#include <sstream>

#include "tests/support/checks.h"
#include "tests/support/shell.h"

// The limits of each option's value, the options that cannot go together, and the files that they name.

namespace c488::testing {

struct WithOptions : Shell {
  /// Each row has some arguments, and the first line that they make the program say.
  void checkFirstLines(std::initializer_list<std::pair<std::string, std::string>> rows) const {
    write("a.488", "{ write 1 }");
    write("a.oz", "{Show 1}");
    write("a.asm", "PUSH 1\nPRINTI");
    write("a.img", "488-image 1\nword 16\nmemory 99\ndisplay 1\npc 0\nmsp 4\nmlp 98\n@0 4 1 25 0");
    std::string script;
    for (const auto& row : rows)
      script += format("said=$(compiler488 {} 2>&1); echo \"${{said%%$'\\n'*}}\"\n", row.first);
    std::istringstream lines(run(script).out);
    for (const auto& [arguments, expected] : rows) {
      std::string said;
      std::getline(lines, said);
      if (contains(said, "[usage]: ")) said.erase(0, said.find(' ') + 1);
      BOOST_TEST(said == expected, arguments << ": " << said);
    }
  }
};

BOOST_FIXTURE_TEST_SUITE(option_values, WithOptions)

BOOST_AUTO_TEST_CASE(sizes_take_powers_of_1024) {
  BOOST_TEST(run("for size in 100 100B 2K 2k 2KB 2KiB 3M 1g; do echo HALT | compiler488 --word=32 --memory=$size "
                 "--emit=image | sed -n 's/^memory //p'; done | xargs")
                 .out == "100 100 2048 2048 2048 2048 3145728 1073741824\n");
  checkFirstLines({
      {"--memory=0", "error[usage]: --memory takes a size such as 8192, 500M or 2G, not `0`"},
      {"--memory=K", "error[usage]: --memory takes a size such as 8192, 500M or 2G, not `K`"},
      {"--memory=1T", "error[usage]: --memory takes a size such as 8192, 500M or 2G, not `1T`"},
      {"--memory=1KM", "error[usage]: --memory takes a size such as 8192, 500M or 2G, not `1KM`"},
      {"--max-heap=2147483647G a.oz", "1"},
      {"--max-heap=2147483648G", "error[usage]: --max-heap takes a size such as 8192, 500M or 2G, not `2147483648G`"},
      {"--memory=32769",
       "error[usage]: a 16-bit machine has from 2 to 32768 words of memory, not 32769; --word=32 has more"},
  });
}

BOOST_AUTO_TEST_CASE(numbers_have_their_ranges) {
  checkFirstLines({
      {"--max-steps=-1", "error[usage]: --max-steps takes a whole number, not `-1`"},
      {"--max-steps -1", "error[usage]: --max-steps takes a whole number, not `-1`"},
      {"--max-steps=1x", "error[usage]: --max-steps takes a whole number, not `1x`"},
      {"--max-steps=0 a.img",
       "a.img: fault[steps]: the program is still running after 0 steps; --max-steps sets this limit"},
      {"--jobs=0", "error[usage]: --jobs takes a number from 1 to 256, not 0"},
      {"--jobs=257", "error[usage]: --jobs takes a number from 1 to 256, not 257"},
      {"--jobs=1", "error[usage]: --jobs needs --check or --test-compiler"},
      {"--jobs=256", "error[usage]: --jobs needs --check or --test-compiler"},
      {"--programs=1000001", "error[usage]: --programs takes a number from 0 to 1000000, not 1000001"},
      {"--seed=4294967296", "error[usage]: --seed takes a number from 0 to 4294967295, not 4294967296"},
      {"--seed=0 --programs=0", "error[usage]: --programs needs --test-compiler"},
      {"--timeout=.", "error[usage]: --timeout takes a number of seconds, such as 10 or 0.5, not `.`"},
      {"--timeout=1.2.3", "error[usage]: --timeout takes a number of seconds, such as 10 or 0.5, not `1.2.3`"},
      {"--timeout=-1", "error[usage]: --timeout takes a number of seconds, such as 10 or 0.5, not `-1`"},
      {"--timeout=0 a.488", "1"},
      {"--timeout=99. a.488", "1"},
      {"--timeout=99999999999999999999 a.488", "1"},
  });
}

BOOST_AUTO_TEST_CASE(a_wrong_word_gets_the_right_ones) {
  checkFirstLines({
      {"--engine=slow", "error[usage]: --engine takes auto, native, fast or reference, not `slow`"},
      {"--stage=output,",
       "error[usage]: --stage takes output, expressions, control, input, arrays, scopes, routines, nesting, additions, "
       "grammar, repeat-list, shadowing, short-circuit, syntax, errors, checks, limits, generated or named, not ``"},
      {"--stage=output,input,x",
       "error[usage]: --stage takes output, expressions, control, input, arrays, scopes, routines, nesting, additions, "
       "grammar, repeat-list, shadowing, short-circuit, syntax, errors, checks, limits, generated or named, not `x`"},
      {"-Dq", "error[usage]: -D takes letters from `abxy`, not `q`"},
      {"-T ''", "error[usage]: -T takes letters from `acilpsxy`, not ``"},
      {"-O ''", "error[usage]: -O needs a file name"},
      {"-O -X", "error[usage]: -O needs a value"},
      {"-O - a.488", "1"},
      {"-O", "error[usage]: -O needs a value"},
      {"--word", "error[usage]: --word needs a value"},
      {"--stats=1", "error[usage]: --stats takes no value"},
      {"--stat", "error[usage]: there is no option `--stat`; the nearest is `--stats`"},
      {"--wrd=16", "error[usage]: there is no option `--wrd`; the nearest is `--word`"},
      {"-Z", "error[usage]: there is no option `-Z`"},
      {"--nothing-like-it", "error[usage]: there is no option `--nothing-like-it`"},
      {"--word=8 --help", "error[usage]: --word takes 16 or 32, not `8`"},
      {"-X --debug -h", "Usage: compiler488 [OPTION...] [FILE...]"},
  });
}

BOOST_AUTO_TEST_CASE(options_that_cannot_go_together_say_so) {
  checkFirstLines({
      {"-X --debug a.488", "error[usage]: -X cannot be used with --debug"},
      {"-X --emit=image a.488", "488-image 1"},
      {"--emit=asm --emit=image a.488", "488-image 1"},
      {"--check --debug", "error[usage]: --debug cannot be used with --check"},
      {"-o x a.488", "error[usage]: -o needs --emit=asm, image or kernel; -O takes a program's output"},
      {"--junit=x", "error[usage]: --junit needs --check or --test-compiler"},
      {"--csv=x", "error[usage]: --csv needs --check or --test-compiler"},
      {"--markus=x", "error[usage]: --markus needs --check or --test-compiler"},
      {"--phase=parser", "error[usage]: --phase needs --test-compiler"},
      {"--teams=x", "error[usage]: --teams needs --test-compiler"},
      {"--cases=x", "error[usage]: --cases needs --check"},
      {"--keep=x", "error[usage]: --keep needs --test-compiler"},
      {"--check", "error[usage]: --check needs files or folders"},
      {"--debug", "error[usage]: --debug needs a file, since its commands come from standard input"},
      {"--debug -", "error[usage]: --debug needs a file, since its commands come from standard input"},
      {"--view=x a.488 a.oz", "error[usage]: --view takes one program at a time"},
      {"--check --stats a.488", "error[usage]: --stats cannot be used with --check"},
      {"--view=x -Tx a.488", "error[usage]: --frames and -Tx cannot be used with --view"},
      {"--debug --frames=text a.488", "error[usage]: --frames and -Tx cannot be used with --debug"},
      {"--against=a.488 --view=x --debug a.asm", "error[usage]: --view cannot be used with --debug"},
      {"--debug --against=a.488 --view=x a.asm", "error[usage]: --view cannot be used with --debug"},
      {"--against=a.488 --debug", "error[usage]: --debug needs a file, since its commands come from standard input"},
      {"--against=- --debug a.asm", "error[usage]: --debug needs a file, since its commands come from standard input"},
      {"--debug --against=a.488 --check a.asm", "error[usage]: --check cannot be used with --against"},
      {"--debug --timeout=1 a.488", "error[usage]: --timeout cannot be used with --debug"},
  });
}

BOOST_AUTO_TEST_CASE(an_option_applies_to_some_kinds_of_program) {
  checkFirstLines({
      {"--no-bounds-checks a.488", "1"},
      {"--no-bounds-checks a.asm", "warning[usage]: --no-bounds-checks does not apply to the asm dialect"},
      {"--convention=static-link a.oz", "warning[usage]: --convention does not apply to the oz dialect"},
      {"--word=32 a.asm", "1"},
      {"--word=32 a.img", "warning[usage]: --word does not apply to the image dialect"},
      {"--word=32 a.oz", "warning[usage]: --word does not apply to the oz dialect"},
      {"--word=32 $ROOT/examples/planted/run.txt", "warning[usage]: --word does not apply to the dump dialect"},
      {"--memory=999 a.asm", "1"},
      {"--display=9 a.img", "warning[usage]: --display does not apply to the image dialect"},
      {"--display=9 a.oz", "warning[usage]: --display does not apply to the oz dialect"},
      {"--audit a.img", "1"},
      {"--audit a.oz", "warning[usage]: --audit does not apply to the oz dialect"},
      {"--feed a.oz", "1"},
      {"--feed a.488", "warning[usage]: --feed does not apply to the w2016 dialect"},
      {"--compare-conventions a.asm", "error[usage]: --compare-conventions does not apply to the asm dialect"},
      {"--debug a.oz", "error[usage]: --debug does not apply to the oz dialect"},
      {"--against=a.488 a.488", "error[usage]: --against does not apply to the w2016 dialect"},
      {"--against=a.488 a.oz", "error[usage]: --against does not apply to the oz dialect"},
      {"--against=a.488 --word=32 a.img", "a.img prints the same as a.488, and both run to their end."},
      {"--emit=image a.oz", "error[usage]: --emit=image does not apply to the oz dialect"},
  });
}

BOOST_AUTO_TEST_CASE(no_output_overwrites_what_is_read) {
  checkFirstLines({
      {"-O a.asm a.asm", "error[usage]: -O would overwrite the source file a.asm"},
      {"-E a.oz a.asm", "error[usage]: -E would overwrite the source file a.oz"},
      {"-U a.img <a.img", "error[usage]: -U would overwrite the source file a.img"},
      {"-R a.img --against=a.img a.asm", "error[usage]: -R would overwrite the source file a.img"},
      {"-S a.img -I ./a.img a.asm", "error[usage]: -S would overwrite the input file a.img"},
  });
}

BOOST_AUTO_TEST_CASE(input_arrives_whole_in_any_encoding_and_any_pieces) {
  write("sum.488", "{ var a, b : integer read a, b write a + b }");
  BOOST_TEST(run(R"(printf '\377\3761\0\n\0002\0\n\0' | compiler488 sum.488)").out == "3");
  BOOST_TEST(run(R"({ printf '%65535s' ''; printf '12\n30'; } >wide; compiler488 -I wide sum.488 sum.488)").out ==
             "4242");
  BOOST_TEST(run(R"({ printf '1\n%65533s' ''; printf '41\n'; } >wide; compiler488 -I - sum.488 <wide)").out == "42");
  BOOST_TEST("\n" + run(R"(mkdir folder; printf ' \t\n\f' >blank; compiler488 folder blank 2>&1; echo $?)").out == R"(
folder: error[file]: is a folder; name the files in it, or use --check
blank: error[syntax]: is empty
2
)");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace c488::testing
