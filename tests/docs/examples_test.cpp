// Runs the examples in README.md and docs/.
//
// An `mdl` block is a whole model, saved as model.mdl; a first line `% flags: ...` gives its flags.
// A `dzn` block straight after it is its data. An `output` block after that is its exact standard
// output, or its standard error if it fails. A `console` block holds `$ ` commands, which run from
// the project's root, each followed by its exact output. A `repl` block holds lines typed after
// the REPL's prompts, each followed by its exact output. A page's `repl` blocks are one session.

#include <doctest/doctest.h>

#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

struct Block {
  std::string kind;
  size_t line;
  std::string text;
};

std::vector<Block> fenced_blocks(const std::string& page) {
  std::vector<Block> blocks;
  bool is_inside = false;
  size_t number = 0;
  for (const std::string& line : lines_of(page)) {
    ++number;
    if (line.starts_with("```")) {
      if (!is_inside) blocks.push_back({line.substr(3), number, ""});
      is_inside = !is_inside;
    } else if (is_inside) {
      blocks.back().text += line + "\n";
    }
  }
  return blocks;
}

/// Each of these describes how an example departs from what the page says, or returns "".
std::string mismatch(const std::string& stated, const std::string& printed) {
  return stated == printed ? "" : cat("the page says\n", stated, "but it prints\n", printed);
}

std::string model_fault(const Block& model, const Block* data, const Block* output) {
  constexpr std::string_view kFlags = "% flags:";
  const Scratch scratch;
  scratch.write("model.mdl", model.text);
  std::string command = "gsolve model.mdl";
  if (data != nullptr) {
    scratch.write("data.dzn", data->text);
    command += " data.dzn";
  }
  if (model.text.starts_with(kFlags)) command += lines_of(model.text)[0].substr(kFlags.size());
  const Finished run = shell(command, scratch.path());
  if (output != nullptr) return mismatch(output->text, run.status == 0 ? run.out : run.err);
  return run.status == 0 ? "" : cat("it fails with status ", run.status, "\n", run.err);
}

std::string console_fault(const Block& console) {
  std::string transcript;
  for (const std::string& line : lines_of(console.text)) {
    if (line.starts_with("$ "))
      transcript += line + "\n" + shell("exec 2>&1; " + line.substr(2)).out;
  }
  return mismatch(console.text, transcript);
}

std::string repl_fault(const std::string& session) {
  std::string typed;
  std::string stated;
  for (const std::string& line : lines_of(session)) {
    constexpr size_t kPromptLength = 8;
    const bool is_typed = line.starts_with("gsolve> ") || line.starts_with("   ...> ");
    (is_typed ? typed : stated) += line.substr(is_typed ? kPromptLength : 0) + "\n";
  }
  const Scratch scratch;
  scratch.write("typed", typed);
  std::filesystem::create_directory_symlink(project_root() / "models", scratch.path() / "models");
  return mismatch(stated, shell("gsolve <typed 2>&1", scratch.path()).out);
}

std::string page_faults(const std::string& page) {
  const std::vector<Block> blocks = fenced_blocks(page);
  size_t next = 0;
  const auto take = [&](std::string_view kind) {
    return next < blocks.size() && blocks[next].kind == kind ? &blocks[next++] : nullptr;
  };
  std::string faults;
  std::string session;
  while (next < blocks.size()) {
    const Block& block = blocks[next++];
    std::string fault;
    if (block.kind == "mdl") {
      const Block* data = take("dzn");
      fault = model_fault(block, data, take("output"));
    } else if (block.kind == "console") {
      fault = console_fault(block);
    } else if (block.kind == "repl") {
      session += block.text;
    } else if (block.kind == "output") {
      fault = "this output follows no model\n";
    }
    if (!fault.empty()) faults += cat("line ", block.line, ": ", fault);
  }
  return session.empty() ? faults : faults + repl_fault(session);
}

TEST_CASE("docs: a wrong example is noticed") {
  const std::string model =
      "```mdl\n% flags: -a\nparam n :: int;\nvar x :: n..n;\n```\n```dzn\nn = 2;\n```\n";
  CHECK(page_faults(model + "```output\nx = 2;\n----------\n==========\n```\n") == "");
  CHECK(page_faults(model + "```output\nx = 3;\n----------\n==========\n```\n") != "");
  CHECK(page_faults("```mdl\nvar x;\n```\n") != "");
  CHECK(page_faults("```console\n$ echo a\na\n```\n") == "");
  CHECK(page_faults("```console\n$ echo a\nb\n```\n") != "");
  const std::string session = "```repl\ngsolve> let a = 2;\n```\n```repl\ngsolve> a +\n   ...> 1\n";
  CHECK(page_faults(session + "3\n```\n") == "");
  CHECK(page_faults(session + "4\n```\n") != "");
}

TEST_CASE("docs: each example prints what its page says") {
  std::vector<Path> pages = files_in(project_root() / "docs", ".md");
  pages.push_back(project_root() / "README.md");
  for (const Path& page : pages) {
    const std::string faults = page_faults(read_file(page));
    CHECK_MESSAGE(faults.empty(), cat(page.string(), "\n", faults));
  }
}

}  // namespace
}  // namespace gsolve::test
