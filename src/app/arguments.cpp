#include "app/arguments.hpp"

#include <algorithm>
#include <boost/program_options.hpp>
#include <charconv>
#include <cmath>
#include <sstream>
#include <thread>

#include "app/inputs.hpp"
#include "gsolve/language.hpp"
#include "report/engine.hpp"
#include "support/files.hpp"
#include "support/numbers.hpp"
#include "support/registry.hpp"

namespace gsolve::app {
namespace {

namespace po = boost::program_options;

constexpr Named<uint64_t Limits::*> kLimits[] = {
    {"max-file-mb", &Limits::file_megabytes},
    {"max-nesting", &Limits::nesting},
    {"max-recursion", &Limits::recursion},
    {"max-elements", &Limits::elements},
    {"max-nodes", &Limits::nodes},
    {"max-clauses", &Limits::clauses},
};

constexpr Named<Question> kQuestions[] = {
    {"count", Question::Count},
    {"unique", Question::Unique},
    {"forced", Question::Forced},
    {"explain", Question::Explain},
};

constexpr Named<Stepping> kSteppings[] = {
    {"hint", Stepping::Hint}, {"steps", Stepping::Steps}, {"grade", Stepping::Grade}};

constexpr const char* kStrategyFlags[] = {"graph-encoder", "int-encoder", "sat",     "sat-command",
                                          "optimiser",     "random-seed", "parallel"};

constexpr std::string_view kUsage =
    "Usage: gsolve [options] MODEL [DATA ...]\n"
    "       gsolve [options] 'https://puzz.link/p?...'\n"
    "       gsolve [options] model.fzn\n"
    "       gsolve [options] [-i model.mdl data.dzn ...]    (the REPL)\n"
    "\n"
    "DATA is a .dzn, JSON, TSPLIB, VRPLIB, Solomon, TSPTW, OPLib, SteinLib or DIMACS file, a "
    "puzzle\n"
    "link, FILE.csv[,NAME=HEADING] for a spreadsheet's columns, or NAME=FILE[,blank=V] for a "
    "table.\n"
    "MODEL is a .mdl file, or one of the bundled models:\n";

std::string bundled_names() {
  constexpr size_t kNamesInLine = 9;
  std::string text;
  const std::vector<BundledModel> models = bundled_models();
  for (size_t i = 0; i < models.size(); ++i)
    text += cat(i % kNamesInLine != 0 ? " " : i > 0 ? "\n  " : "  ", models[i].name);
  return text + "\n";
}

po::typed_value<std::string>* text(const char* name) {
  return po::value<std::string>()->value_name(name);
}

po::options_description describe_options() {
  constexpr unsigned kWidth = 100;
  po::options_description solving("Solving", kWidth);
  po::options_description setting("Puzzles", kWidth);
  po::options_description output("Output", kWidth);
  po::options_description engine("Engine", kWidth);
  po::options_description limits("Limits", kWidth);
  const Choices names = choices();
  // clang-format off
  solving.add_options()
      ("data,D", po::value<std::vector<std::string>>()->value_name("TEXT"), "data on the command line, as in -D 'n=8;'")
      ("all-solutions,a", "all solutions; when optimising, each improvement")
      ("num-solutions,n", text("N"), "at most N solutions; 0 is all")
      ("intermediate", "when optimising, print each improvement; for FlatZinc, also -i")
      ("count", "count the solutions without printing them")
      ("unique", "print a solution, and a second one if there is one")
      ("forced", "print the shown values that all solutions share")
      ("explain", "if there is no solution, print constraints that conflict")
      ("interactive,i", "start the REPL with the files loaded")
      ("time-limit,t", text("TIME"), "stop after this long, as in 10s, 2min or 500 (ms); 0 is no limit")
      ("gap", text("PERCENT"), "when optimising, stop this close to the bound")
      ("start", text("FILE"), "start from a solution that was printed before")
      ("free-search,f", "accepted for MiniZinc; gsolve always searches freely too")
      ("parallel,p", text("N"), "run the methods on N threads; 0 is one for each core")
      ("random-seed,r", text("SEED"), "the seed; one seed and one thread give the same output");
  setting.add_options()
      ("hint", "print the simplest deduction; --start gives your progress")
      ("steps", "print all the deductions, simplest first")
      ("grade", "say how hard those steps are")
      ("generate", text("CLUES"), "make a puzzle with one solution; CLUES is NAME=BLANK,... and may be left out if the model declares them")
      ("clues", text("N"), "their number, as in 20, 15..20 or 30%")
      ("wish", po::value<std::vector<std::string>>()->value_name("TEXT"), "a constraint that shapes the puzzle, and is no rule")
      ("symmetry", text("NAME"), join(symmetry_names(), ", ").c_str())
      ("difficulty", text("NAME"), join(difficulty_names(), ", ").c_str());
  output.add_options()
      ("json", "one JSON object a line")
      ("bare", "print only what the model prints, with no ---------- or ==========")
      ("svg", text("FILE"), "write the last solution's picture")
      ("csv", text("FILE"), "write the last solution as a spreadsheet; - is standard output")
      ("geojson", text("FILE"), "write its picture as a map's features; - is standard output")
      ("url", "print the data as a link to puzz.link, and stop")
      ("dimacs", text("FILE"), "write the model as a complete CNF, and stop")
      ("statistics,s", "statistics for each stage, on standard error")
      ("verbose,v", "progress, on standard error")
      ("help,h", "show this help")
      ("version", "show the version");
  engine.add_options()
      ("graph-encoder", text("NAME"), join(names.graph_encoders, ", ").c_str())
      ("int-encoder", text("NAME"), join(names.int_encoders, ", ").c_str())
      ("optimiser", text("NAME"), join(names.optimisers, ", ").c_str())
      ("sat", text("NAME"), join(names.sat_solvers, ", ").c_str())
      ("sat-command", text("CMD"), "run this DIMACS solver in place of a linked one")
      ("plan", "print the methods that would run, and stop")
      ("param", po::value<std::vector<std::string>>()->value_name("NAME=VALUE"), "set a tunable; `--param list` prints them");
  // clang-format on
  for (const auto& [name, limit] : kLimits) {
    limits.add_options()(name.data(), text("N"), cat("default ", Limits().*limit).c_str());
  }
  po::options_description all(kWidth);
  all.add(solving).add(setting).add(output).add(engine).add(limits);
  return all;
}

/// FlatZinc's specification has its own meaning for `-i`.
void read_as_flatzinc(std::vector<po::option>& options) {
  const auto model = std::ranges::find(options, "file", &po::option::string_key);
  if (model == options.end() || !is_flatzinc_path(model->value[0])) return;
  for (po::option& option : options) {
    if (option.string_key == "interactive" &&
        std::ranges::count(option.original_tokens, "--interactive") == 0)
      option.string_key = "intermediate";
  }
}

/// Gives `--generate` an empty value, unless the next word is of the form NAME=BLANK.
std::vector<std::string> with_clues(std::vector<std::string> words) {
  const auto flag = std::ranges::find(words, "--generate");
  if (flag == words.end()) return words;
  const std::string next = flag + 1 != words.end() ? flag[1] : "-";
  const bool is_model = std::ranges::count(bundled_models(), next, &BundledModel::name) > 0;
  if (next.starts_with('-') || is_model || next.find_first_of("./") != std::string::npos)
    words.insert(flag + 1, "");
  return words;
}

po::variables_map read(const std::vector<std::string>& words,
                       const po::options_description& described) {
  po::options_description accepted;
  accepted.add(described).add_options()("file", po::value<std::vector<std::string>>());
  po::positional_options_description positional;
  positional.add("file", -1);
  po::variables_map given;
  try {
    // An abbreviation that works today would break when an option is added.
    const int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
    po::parsed_options parsed = po::command_line_parser(with_clues(words))
                                    .options(accepted)
                                    .positional(positional)
                                    .style(style)
                                    .run();
    read_as_flatzinc(parsed.options);
    po::store(parsed, given);
  } catch (const po::unknown_option& unknown) {
    std::vector<std::string> names;
    for (const auto& option : described.options()) names.push_back("--" + option->long_name());
    throw Error(cat("unknown option ", code(unknown.get_option_name())), Fault::Usage)
        .suggest(unknown.get_option_name(), names);
  } catch (const po::error& error) {
    throw Error(error.what(), Fault::Usage);
  }
  return given;
}

void refuse_rivals(const po::variables_map& given, const char* name,
                   std::initializer_list<const char*> rivals) {
  for (const char* rival : rivals) {
    if (given.count(name) > 0 && given.count(rival) > 0)
      throw Error(cat("`--", name, "` and `--", rival, "` cannot be used together"), Fault::Usage);
  }
}

void read_outputs(const po::variables_map& given, Arguments& arguments) {
  const auto has = [&](const char* name) { return given.count(name) > 0; };
  const auto path = [&](const char* name) {
    return has(name) ? std::optional(given[name].as<std::string>()) : std::nullopt;
  };
  arguments.svg_path = path("svg");
  arguments.csv_path = path("csv");
  arguments.geojson_path = path("geojson");
  arguments.is_bare = has("bare");
  if (!has("generate")) refuse_rivals(given, "svg", {"dimacs", "count", "url"});
  if (has("svg") && (has("interactive") || !has("file")))
    throw Error("`--svg` needs a model to solve; the REPL has `:svg`", Fault::Usage);
  refuse_rivals(given, "bare", {"json", "generate"});
  for (const char* name : {"csv", "geojson"}) {
    refuse_rivals(given, name, {"dimacs", "count", "url", "plan", "generate", "interactive"});
    if (has(name) && !has("file")) throw Error("no model is given", Fault::Usage);
  }
  if (arguments.csv_path == "-" && arguments.geojson_path == "-")
    throw Error("only one of `--csv` and `--geojson` can go to standard output", Fault::Usage);
}

std::optional<Brief> read_brief(const po::variables_map& given, const Arguments& arguments) {
  const auto has = [&](const char* name) { return given.count(name) > 0; };
  const auto value = [&](const char* name) { return given[name].as<std::string>(); };
  for (const char* name : {"symmetry", "difficulty", "clues", "wish"}) {
    if (has(name) && !has("generate"))
      throw Error(cat("`--", name, "` needs `--generate`"), Fault::Usage);
  }
  if (!has("generate")) return {};
  refuse_rivals(given, "generate",
                {"count", "unique", "forced", "explain", "dimacs", "interactive", "gap",
                 "all-solutions", "intermediate", "statistics", "start", "hint", "steps", "grade"});
  if (!has("file") && !arguments.message) throw Error("no model is given", Fault::Usage);
  Brief brief{.blanks = parse_blanks(value("generate")),
              .wants_link = arguments.wants_link,
              .strategy = arguments.strategy};
  if (has("num-solutions")) brief.count = parse_count(value("num-solutions"), "-n", 1);
  if (has("clues")) parse_clue_count(value("clues"), brief);
  if (has("symmetry")) brief.symmetry = parse_symmetry(value("symmetry"));
  if (has("difficulty")) brief.difficulty = parse_difficulty(value("difficulty"));
  return brief;
}

/// Sets the question, or the REPL, and refuses options that contradict each other.
void read_mode(const po::variables_map& given, Arguments& arguments) {
  std::vector<std::string> modes;
  for (const auto& [name, question] : kQuestions) {
    if (given.count(name.data()) == 0) continue;
    arguments.question = question;
    modes.push_back(cat("--", name));
  }
  for (const auto& [name, stepping] : kSteppings) {
    if (given.count(name.data()) == 0) continue;
    refuse_rivals(given, name.data(), {"gap", "plan", "csv", "geojson", "all-solutions"});
    arguments.stepping = stepping;
    modes.push_back(cat("--", name));
  }
  if (arguments.dimacs_path) modes.emplace_back("--dimacs");
  if (arguments.wants_link) modes.emplace_back("--url");
  // Counting lists every solution anyway, and `-n` caps it.
  const bool takes_limit = arguments.question == Question::Count ||
                           arguments.question == Question::Explain ||
                           arguments.stepping == Stepping::Steps;
  if (!takes_limit && (arguments.wants_all || arguments.most_solutions))
    modes.emplace_back(arguments.wants_all ? "-a" : "-n");
  if (arguments.gap && (arguments.dimacs_path || (arguments.question != Question::Solve &&
                                                  arguments.question != Question::Explain)))
    throw Error(cat("`--gap` and ", code(modes[0]), " cannot be used together"), Fault::Usage);
  const bool is_asked = given.count("interactive") > 0;
  if (!is_asked && arguments.files.empty() && !arguments.message &&
      (!modes.empty() || arguments.wants_json || arguments.wants_plan)) {
    throw Error("no model is given", Fault::Usage);
  }
  if (is_asked) modes.emplace_back("-i");
  if (modes.size() > 1) {
    throw Error(cat(code(modes[0]), " and ", code(modes[1]), " cannot be used together"),
                Fault::Usage);
  }
  arguments.is_interactive = is_asked || arguments.files.empty();
}

}  // namespace

uint64_t parse_count(const std::string& text, std::string_view name, uint64_t least,
                     uint64_t most) {
  uint64_t value = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (failure != std::errc() || end != text.data() + text.size() || value < least || value > most) {
    throw Error(cat(code(name), " needs a whole number from ", least,
                    most >= INT64_MAX ? " up" : cat(" to ", most), ", not ", code(text)),
                Fault::Usage);
  }
  return value;
}

uint64_t parse_duration(const std::string& text, std::string_view name) {
  constexpr Named<double> kUnits[] = {
      {"ms", 1}, {"s", 1e3}, {"m", 60e3}, {"min", 60e3}, {"h", 3600e3}};
  constexpr double kLongest = 1e18;
  const size_t end = text.find_first_not_of("0123456789.");
  const auto* unit =
      std::ranges::find(kUnits, text.substr(std::min(end, text.size())), &Named<double>::name);
  const std::optional<double> count = real_number(text.substr(0, end));
  if (unit != std::end(kUnits) && count)
    return static_cast<uint64_t>(std::min(std::ceil(*count * unit->value), kLongest));
  try {
    return parse_count(text, name, 0);
  } catch (Error& error) {
    throw error.note("that is milliseconds; other units are written as in `10s`, `1.5min` or `2h`");
  }
}

double parse_percentage(const std::string& text, std::string_view name) {
  const std::string digits = text.substr(0, text.size() - (text.ends_with('%') ? 1 : 0));
  std::istringstream stream(digits);
  double value = 0;
  if (digits.find_first_not_of("0123456789.") != std::string::npos || !(stream >> value) ||
      !stream.eof())
    throw Error(cat(code(name), " needs a percentage, such as 2 or 0.5, not ", code(text)),
                Fault::Usage);
  return value;
}

Strategy with_setting(Strategy strategy, const std::string& name, const std::string& value) {
  if (name == "graph-encoder") {
    strategy.graph_encoder = value;
  } else if (name == "int-encoder") {
    strategy.int_encoder = value;
  } else if (name == "optimiser") {
    strategy.optimiser = value;
  } else if (name == "sat") {
    strategy.sat_solver = value;
    strategy.sat_command.clear();
  } else if (name == "sat-command") {
    if (value.find_first_not_of(" \t") == std::string::npos) {
      throw Error("`--sat-command` needs a command", Fault::Usage);
    }
    strategy.sat_command = value;
  } else if (name == "random-seed") {
    // MiniZinc passes any integer.
    const auto negative = value.starts_with('-') ? whole_number(value) : std::nullopt;
    strategy.seed =
        static_cast<uint32_t>(negative ? *negative : parse_count(value, "-r", 0, UINT64_MAX));
  } else if (name == "param") {
    const size_t equals = std::min(value.find('='), value.size());
    const std::optional<double> number =
        real_number(value.substr(std::min(equals + 1, value.size())));
    if (!number)
      throw Error(cat("a tunable is set as NAME=NUMBER, not ", code(value)), Fault::Usage)
          .note("`gsolve --param list` prints them all");
    strategy.params[value.substr(0, equals)] = *number;
  } else {
    const uint64_t threads = parse_count(value, "-p", 0);
    strategy.threads = static_cast<uint32_t>(std::clamp<uint64_t>(
        threads > 0 ? threads : std::thread::hardware_concurrency(), 1, Strategy::kMostThreads));
  }
  check(strategy);
  return strategy;
}

Arguments parse_arguments(const std::vector<std::string>& words) {
  const po::options_description described = describe_options();
  const po::variables_map given = read(words, described);
  const auto has = [&](const char* name) { return given.count(name) > 0; };
  const auto value = [&](const char* name) { return given[name].as<std::string>(); };
  Arguments arguments;
  if (has("help")) {
    std::ostringstream help;
    help << kUsage << bundled_names() << described;
    arguments.message = help.str();
  } else if (has("version")) {
    arguments.message = cat("gsolve ", version(), "\n");
  }
  if (has("file")) arguments.files = given["file"].as<std::vector<std::string>>();
  if (has("data")) arguments.inline_data = given["data"].as<std::vector<std::string>>();
  if (has("wish")) arguments.wishes = given["wish"].as<std::vector<std::string>>();
  if (has("start")) arguments.start_path = value("start");
  if (has("start") && !has("file") && !arguments.message)
    throw Error("no model is given", Fault::Usage);
  arguments.wants_all = has("all-solutions");
  arguments.wants_json = has("json");
  arguments.wants_link = has("url");
  arguments.wants_statistics = has("statistics");
  arguments.is_verbose = has("verbose");
  arguments.wants_improvements = has("intermediate");
  if (has("num-solutions")) {
    const uint64_t most = parse_count(value("num-solutions"), "-n", 0);
    arguments.wants_all |= most == 0;
    if (most > 0) arguments.most_solutions = most;
  }
  if (has("time-limit")) arguments.time_limit_ms = parse_duration(value("time-limit"), "-t");
  if (has("gap")) arguments.gap = parse_percentage(value("gap"), "--gap");
  for (const char* name : kStrategyFlags) {
    if (has(name)) arguments.strategy = with_setting(arguments.strategy, name, value(name));
  }
  std::vector<std::string> params =
      has("param") ? given["param"].as<std::vector<std::string>>() : std::vector<std::string>();
  const bool lists_params = std::erase(params, "list") > 0;
  for (const std::string& param : params)
    arguments.strategy = with_setting(arguments.strategy, "param", param);
  if (lists_params) arguments.message = report::tunables_text(arguments.strategy);
  arguments.wants_plan = has("plan");
  refuse_rivals(given, "plan", {"dimacs", "url", "svg", "generate", "interactive"});
  for (const auto& [name, limit] : kLimits) {
    if (has(name.data()))
      arguments.limits.*limit = parse_count(value(name.data()), cat("--", name), 1);
  }
  read_outputs(given, arguments);
  if (has("dimacs")) arguments.dimacs_path = value("dimacs");
  if (has("dimacs")) check_for_dimacs(arguments.strategy);
  if (has("sat") && has("sat-command"))
    throw Error("give `--sat` or `--sat-command`, not both", Fault::Usage);
  arguments.brief = read_brief(given, arguments);
  if (!arguments.brief) read_mode(given, arguments);
  return arguments;
}

}  // namespace gsolve::app
