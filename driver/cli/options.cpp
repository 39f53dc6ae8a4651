#include "driver/cli/options.h"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <filesystem>

#include "driver/cli/option_value.h"
#include "driver/system/regular_expression.h"
#include "grammar/compiler.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

namespace po = boost::program_options;

enum class Takes : bool { Nothing, Value };

struct OptionRule {
  /// As Program_options writes it: "long", or ",S" for a letter.
  const char* name;
  Takes takes;
  void (*apply)(Options&, const OptionValue&);
  std::optional<Mode> mode = std::nullopt;
};

void chooseDialect(Options& options, const OptionValue& given) {
  Choices<std::string_view> choices{{detectDialect, detectDialect}};
  for (const std::string_view name : dialectNames()) choices.emplace_back(name, name);
  options.dialect = given.oneOf(choices);
}

void takeUsualDialect(Options& options) {
  constexpr const char* variable = "COMPILER488_DIALECT";
  const char* name = std::getenv(variable);  // NOLINT(concurrency-mt-unsafe): nothing sets the environment
  if (name == nullptr || *name == '\0') return;
  chooseDialect(options, {variable, name});
  options.compile.usualDialect = options.dialect;
  // A file's own comment comes first, but test programs are made from nothing.
  if (options.mode != Mode::TestCompiler && options.mode != Mode::TestConvention) options.dialect = detectDialect;
}

// A built-in name comes first. Any other word that could be a misspelling of one must be a file that exists.
void chooseConvention(Options& options, const OptionValue& given) {
  options.compile.convention = builtInConvention(given.value);
  options.paths.convention = options.compile.convention == nullptr ? given.path() : "";
  std::error_code error;
  if (options.compile.convention != nullptr || given.value.find_first_of("./") != std::string::npos ||
      (given.value != "-" && std::filesystem::exists(given.value, error))) {
    return;
  }
  std::vector<std::string> choices(builtInConventionNames.begin(), builtInConventionNames.end());
  choices.emplace_back("a convention file");
  throw UsageError(format("{} takes {}, not `{}`", given.name, listOf(choices, "or"), excerpt(given.value)));
}

void chooseStages(Options& options, const OptionValue& given) {
  for (std::size_t start = 0; start <= given.value.size();) {
    const OptionValue one{given.name, given.value.substr(start, given.value.find(',', start) - start)};
    options.testing.stages.add(one.oneOf<Stage>({allStages.begin(), allStages.end()}));
    start += one.value.size() + 1;
  }
}

void takeRejects(Options& options, const OptionValue& given) {
  try {
    if (RegularExpression(given.value).isFoundIn("")) throw std::invalid_argument("it matches even an empty line");
  } catch (const std::invalid_argument& error) {
    throw UsageError(format("--rejects takes a regular expression, not `{}`: {}", excerpt(given.value), error.what()));
  }
  options.testing.rejects = given.value;
}

template <std::string Paths::*path>
void setPath(Options& options, const OptionValue& given) {
  options.paths.*path = given.path();
}

using enum Takes;

constexpr auto rules = std::to_array<OptionRule>({
    {"dialect", Value, chooseDialect},
    {"convention", Value, chooseConvention},
    {"word", Value,
     [](Options& options, const OptionValue& given) {
       options.compile.machine.word = given.oneOf<WordSize>({{"16", WordSize::Bits16}, {"32", WordSize::Bits32}});
     }},
    {"memory", Value,
     [](Options& options, const OptionValue& given) { options.compile.machine.memory = given.size(); }},
    {"display", Value,
     [](Options& options, const OptionValue& given) { options.compile.machine.display = given.number(); }},
    {"engine", Value,
     [](Options& options, const OptionValue& given) {
       options.engine = given.oneOf<EngineKind>({engineNames.begin(), engineNames.end()});
     }},
    {"no-bounds-checks", Nothing, [](Options& options, const OptionValue&) { options.compile.checksBounds = false; }},
    {"feed", Nothing, [](Options& options, const OptionValue&) { options.compile.feedsQueries = true; }},
    {"max-steps", Value, [](Options& options, const OptionValue& given) { options.maxSteps = given.number(); }},
    {"timeout", Value, [](Options& options, const OptionValue& given) { options.timeout = given.seconds(); }},
    {"max-heap", Value, [](Options& options, const OptionValue& given) { options.maxHeap = given.size(); }},
    {"diagnostics", Value, [](Options& options, const OptionValue& given) { options.diagnostics = given.textForm(); }},
    {"color", Value,
     [](Options& options, const OptionValue& given) {
       options.colour =
           given.oneOf<Colour>({{"auto", Colour::Auto}, {"always", Colour::Always}, {"never", Colour::Never}});
     }},
    {"stats", Nothing, [](Options& options, const OptionValue&) { options.stats = true; }},
    {"audit", Nothing, [](Options& options, const OptionValue&) { options.audit = true; }},
    {"frames", Value, [](Options& options, const OptionValue& given) { options.frames = given.textForm(); }},
    {"states", Value, [](Options& options, const OptionValue& given) { options.states = given.textForm(); }},
    {"arg", Value, [](Options& options, const OptionValue& given) { options.programArguments.push_back(given.value); }},
    {"junit", Value, setPath<&Paths::junit>},
    {"emit", Value,
     [](Options& options, const OptionValue& given) {
       options.codeForm = given.oneOf<CodeForm>(
           {{"asm", CodeForm::Assembly}, {"image", CodeForm::Image}, {"convention", CodeForm::Convention}, {"kernel", CodeForm::Kernel}});
     },
     Mode::Emit},
    {"view", Value, setPath<&Paths::view>, Mode::View},
    {"debug", Nothing, nullptr, Mode::Debug},
    {"compare-conventions", Nothing, nullptr, Mode::Compare},
    {"test-convention", Value, chooseConvention, Mode::TestConvention},
    {"check", Nothing, nullptr, Mode::Check},
    {"cases", Value, [](Options& options, const OptionValue& given) { options.casesFolder = given.path(); }},
    {"csv", Value, setPath<&Paths::csv>},
    {"gradescope", Value, setPath<&Paths::gradescope>},
    {"markus", Value, setPath<&Paths::markus>},
    {"against", Value, setPath<&Paths::against>, Mode::Against},
    {"test-compiler", Value, [](Options& options, const OptionValue& given) { options.testing.command = given.value; },
     Mode::TestCompiler},
    {"phase", Value,
     [](Options& options,
        const OptionValue&
            given) { options.testing.phase = given.oneOf<Phase>({allPhases.begin(), allPhases.end()}); }},
    {"rejects", Value, takeRejects},
    {"teams", Value, [](Options& options, const OptionValue& given) { options.testing.teamsFolder = given.path(); }},
    {"stage", Value, chooseStages},
    {"programs", Value,
     [](Options& options,
        const OptionValue& given) { options.testing.programs = static_cast<int>(given.number(0, 1'000'000)); }},
    {"seed", Value,
     [](Options& options,
        const OptionValue& given) { options.testing.seed = static_cast<unsigned>(given.number(0, UINT32_MAX)); }},
    {"jobs", Value, [](Options& options, const OptionValue& given) { options.jobs = given.number(1, 256); }},
    {"keep", Value, [](Options& options, const OptionValue& given) { options.testing.keepFolder = given.path(); }},
    {"help", Nothing, nullptr},
    {",h", Nothing, nullptr},
    {"version", Nothing, nullptr},
    {",V", Nothing, nullptr},
    {"list-dialects", Nothing, nullptr},
    {",X", Nothing, nullptr},
    {",D", Value, [](Options& options, const OptionValue& given) { options.dumpLetters += given.letters("abxy"); }},
    {",T", Value,
     [](Options& options, const OptionValue& given) { options.traceLetters += given.letters("acilpsxy"); }},
    {",o", Value, setPath<&Paths::code>},
    {",I", Value, setPath<&Paths::input>},
    {",O", Value, setPath<&Paths::output>},
    {",E", Value, setPath<&Paths::errors>},
    {",U", Value, setPath<&Paths::dumps>},
    {",R", Value, setPath<&Paths::compileTrace>},
    {",S", Value, setPath<&Paths::runTrace>},
});

std::string spelling(std::string_view ruleName) {
  return ruleName.starts_with(',') ? format("-{}", ruleName.substr(1)) : format("--{}", ruleName);
}

std::vector<po::option> tokenise(const std::vector<std::string>& arguments) {
  po::options_description description;
  for (const OptionRule& rule : rules) {
    description.add_options()(rule.name, new po::untyped_value(rule.takes == Nothing));
  }
  try {
    constexpr int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
    return po::command_line_parser(arguments).options(description).style(style).run().options;
  } catch (const po::unknown_option& error) {
    const std::string written = error.get_option_name().substr(0, error.get_option_name().find('='));
    std::vector<std::string> names(rules.size());
    std::transform(rules.begin(), rules.end(), names.begin(),
                   [](const OptionRule& rule) { return spelling(rule.name); });
    NearestName nearest(written);
    for (const std::string& name : names) {
      if (name.size() > 2) nearest.consider(name);
    }
    throw UsageError(format("there is no option `{}`{}", excerpt(written),
                            nearest.best() ? format("; the nearest is `{}`", *nearest.best()) : ""));
  } catch (const po::invalid_command_line_syntax& error) {
    std::string name = error.get_option_name();
    if (name.size() == 3 && name.starts_with("--")) name.erase(0, 1);
    throw UsageError(name +
                     (error.kind() == po::invalid_syntax::extra_parameter ? " takes no value" : " needs a value"));
  } catch (const po::error& error) {
    throw UsageError(error.what());
  }
}

void checkCombination(Options& options, const std::string& modeOption) {
  const auto has = [&](std::string_view name) { return options.given.contains(name); };
  const auto refuse = [](bool wrong, const std::string& message) {
    if (wrong) throw UsageError(message);
  };
  if (has("-X") && options.mode == Mode::Run) options.mode = Mode::CompileOnly;
  refuse(has("-X") && !onlyCompiles(options.mode), "-X cannot be used with " + modeOption);
  refuse(has("-o") && options.mode != Mode::Emit, "-o needs --emit=asm, image or kernel; -O takes a program's output");
  for (const char* name : {"--junit", "--jobs", "--csv", "--gradescope", "--markus"})
    refuse(has(name) && !isUnattended(options.mode), format("{} needs --check or --test-compiler", name));
  refuse(has("--cases") && options.mode != Mode::Check, "--cases needs --check");
  for (const char* name : {"--phase", "--rejects", "--teams", "--stage", "--programs", "--seed", "--keep"})
    refuse(has(name) && options.mode != Mode::TestCompiler, format("{} needs --test-compiler", name));
  refuse(options.mode == Mode::TestCompiler && options.testing.command.find("{}") == std::string::npos,
         "--test-compiler needs a command with {} where the program's file goes, such as './RUNCOMPILER.sh -D x {}'");
  refuse(options.mode == Mode::Check && options.files.empty(), "--check needs files or folders");
  const bool testsConvention = options.mode == Mode::TestConvention;
  const bool readsStandardInput = options.files.empty() || options.files.front() == "-" || options.paths.against == "-";
  refuse(options.debugs() && !testsConvention && readsStandardInput,
         "--debug needs a file, since its commands come from standard input");
  const bool printsConvention = options.mode == Mode::Emit && options.codeForm == CodeForm::Convention;
  refuse(printsConvention && !options.files.empty(),
         "--emit=convention takes no program; --convention=FILE names a file");
  refuse(testsConvention && !options.files.empty(),
         "--test-convention has programs of its own; --convention=FILE runs yours");
  refuse(options.views() && options.debugs(), "--view cannot be used with --debug");
  for (const char* name : {"--convention", "--memory", "--display", "--stats", "--audit", "--max-steps", "--timeout",
                           "--engine", "-D", "-T", "-I"})
    refuse(testsConvention && has(name), format("{} cannot be used with --test-convention", name));
  for (const char* single : {"-o", "--view", "--debug", "--against"}) {
    refuse(has(single) && options.files.size() > 1, format("{} takes one program at a time", single));
  }
  for (const char* perRun : {"--frames", "--stats", "-D", "-T", "-I"}) {
    refuse(has(perRun) && isUnattended(options.mode), format("{} cannot be used with {}", perRun, modeOption));
  }
  refuse(runsUnderATool(options.mode) && (options.frames || options.traces('x')),
         "--frames and -Tx cannot be used with " + modeOption);
  refuse(options.states && options.mode != Mode::Run,
         "--states cannot be used with " + (has("-X") ? "-X" : modeOption));
  refuse(options.states && (options.frames || options.traces('x')), "--frames and -Tx cannot be used with --states");
  refuse(has("--timeout") && options.mode == Mode::Debug, "--timeout cannot be used with --debug");
  if (constexpr double unattendedSeconds = 10; !has("--timeout") && isUnattended(options.mode))
    options.timeout = unattendedSeconds;
  if (const auto problem = options.compile.machine.problem()) throw UsageError(*problem);
  if (options.files.empty() && options.mode != Mode::TestCompiler && !testsConvention && !printsConvention)
    options.files.emplace_back("-");
}

}  // namespace

Options parseOptions(const std::vector<std::string>& arguments) {
  Options options;
  std::string modeOption;
  for (const po::option& option : arguments.empty() ? std::vector<po::option>{} : tokenise(arguments)) {
    const std::string value = option.value.empty() ? "" : option.value.front();
    if (option.position_key >= 0) {
      options.files.push_back(value);
      continue;
    }
    const OptionValue given{option.string_key.starts_with('-') ? option.string_key : "--" + option.string_key, value};
    const OptionRule& rule = *std::find_if(rules.begin(), rules.end(),
                                           [&](const OptionRule& each) { return spelling(each.name) == given.name; });
    if (option.original_tokens.size() > 1 && value.size() > 1 && value.starts_with('-') && !parseDecimal(value)) {
      if (given.name == "--arg")
        throw UsageError(format("--arg needs a value; for `{0}`, write --arg={0}", excerpt(value)));
      throw UsageError(format("{} needs a value, but `{}` follows it; if that is a file, write ./{}", given.name,
                              excerpt(value), excerpt(value)));
    }
    options.given.insert(given.name);
    if (rule.apply != nullptr) rule.apply(options, given);
    if (!rule.mode) continue;
    const auto opensRun = [](Mode mode) { return mode == Mode::View || mode == Mode::Debug; };
    if (reportsOnARun(options.mode) && opensRun(*rule.mode)) continue;
    if (reportsOnARun(*rule.mode) && opensRun(options.mode)) modeOption.clear();
    if (!modeOption.empty() && modeOption != given.name)
      throw UsageError(format("{} cannot be used with {}", given.name, modeOption));
    modeOption = given.name;
    options.mode = *rule.mode;
  }
  for (const auto& [name, mode] : {std::pair{"--help", Mode::Help},
                                   {"-h", Mode::Help},
                                   {"--version", Mode::Version},
                                   {"-V", Mode::Version},
                                   {"--list-dialects", Mode::ListDialects}}) {
    if (!options.given.contains(name)) continue;
    options.mode = mode;
    return options;
  }
  if (!options.given.contains("--dialect")) takeUsualDialect(options);
  checkCombination(options, modeOption);
  return options;
}

}  // namespace c488
