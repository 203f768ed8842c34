// The REPL and the status line, through a pseudo-terminal.

#include "harness/terminal.hpp"

#include <doctest/doctest.h>

namespace gsolve::test {
namespace {

using doctest::Contains;

const std::string kUp = "\x1B[A";
const std::string kControlC = "\x03";
const std::string kControlD = "\x04";
/// Too many solutions to count.
constexpr const char* kEndless = "var b[1..60] :: bool;";

TEST_CASE("terminal: Tab completes names, commands, settings and files") {
  const Scratch scratch;
  scratch.write("numbers.mdl", "let height = 41; let heights = [7]; var x :: 1..3;");
  Terminal terminal(scratch.path());
  CHECK(terminal.enter(":loa\t num\t") == "");
  CHECK(terminal.enter("hei\t + 1") == "42\r\n");
  CHECK(terminal.enter("all_diff\t([1, 1])") == "0\r\n");
  CHECK(terminal.enter(":set enc\t lfsr") == "");
  CHECK(terminal.enter(":set").c_str() == Contains("encoder lfsr"));
  CHECK(terminal.enter(":cou\t") == "3\r\n");
  terminal.press("height\t");
  CHECK(terminal.await("heights").c_str() == Contains("height  heights"));
}

TEST_CASE("terminal: history outlasts the session") {
  const Scratch scratch;
  Terminal first(scratch.path());
  CHECK(first.enter("6 * 7") == "42\r\n");
  CHECK(first.enter(kUp + "0") == "420\r\n");
  first.press(kControlD);
  CHECK(first.exit_status() == 0);
  CHECK(Terminal(scratch.path()).enter(kUp + kUp) == "42\r\n");
}

TEST_CASE("terminal: Ctrl-C at the prompt drops the unfinished statement") {
  const Scratch scratch;
  Terminal terminal(scratch.path());
  terminal.await("gsolve> ");
  terminal.press("foreach (i in 1..3)\n");
  terminal.await("...> ");
  terminal.press("half");
  terminal.await("half");
  terminal.press(kControlC);
  CHECK(terminal.enter("1 + 1") == "2\r\n");
}

TEST_CASE("terminal: a long search shows its status, and Ctrl-C returns to the prompt") {
  const Scratch scratch;
  Terminal terminal(scratch.path());
  terminal.enter(kEndless);
  terminal.press(":count\n");
  CHECK(terminal.await(" rounds").c_str() == Contains(" s, "));
  terminal.press(kControlC);
  CHECK(terminal.await("at least ").c_str() == Contains("stopped"));
  terminal.enter("sum(b) #= 1;");
  CHECK(terminal.enter(":count") == "60\r\n");
}

TEST_CASE("terminal: a batch run shows its status, and clears it before the answer") {
  const Scratch scratch;
  scratch.write("m.mdl", kEndless);
  Terminal terminal(scratch.path(), {"m.mdl", "--count"});
  terminal.await(" rounds");
  terminal.press(kControlC);
  CHECK(terminal.await("at least ").c_str() == Contains("\r\x1B[Kat least "));
  CHECK(terminal.exit_status() == 0);
}

}  // namespace
}  // namespace gsolve::test
