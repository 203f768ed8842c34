#include <doctest/doctest.h>

#include <algorithm>

#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

struct Drawn {
  Finished run;
  /// What is printed before the first solution's end.
  std::string terminal;
  std::string svg;
};

/// The statements of `drawing` start on line 3.
Drawn draw(const std::string& drawing, const std::string& model = "",
           const std::string& command = "gsolve m.mdl --svg m.svg") {
  const Scratch scratch;
  scratch.write("m.mdl",
                cat("import picture; ", model, "\ndraw =>\n", drawing, "\nend\noutput end\n"));
  const Finished run = shell(command, scratch.path());
  const Path svg = scratch.path() / "m.svg";
  return {run, run.out.substr(0, run.out.find("----------")), exists(svg) ? read_file(svg) : ""};
}

size_t occurrences(const std::string& text, const std::string& part) {
  size_t count = 0;
  for (size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

/// One svg element whose tags nest and close their quotes, with no stray markup or control codes.
bool is_well_formed(const std::string& svg) {
  std::vector<std::string> open;
  for (size_t at = 0; at < svg.size(); ++at) {
    const std::string_view rest = std::string_view(svg).substr(at);
    if (rest[0] == '<') {
      const size_t end = rest.find_first_of("<>", 1);
      if (end == std::string::npos || rest[end] == '<' || open.empty() != (at == 0)) return false;
      const std::string tag(rest.substr(1, end - 1));
      if (std::ranges::count(tag, '"') % 2 != 0) return false;
      if (tag.starts_with('/')) {
        if (open.empty() || "/" + open.back() != tag) return false;
        open.pop_back();
      } else if (!tag.ends_with('/')) {
        open.push_back(tag.substr(0, tag.find(' ')));
      }
      at += end;
    } else if (rest[0] == '&') {
      const auto starts = [&](const char* entity) { return rest.starts_with(entity); };
      if (std::ranges::none_of(std::vector{"&lt;", "&gt;", "&amp;", "&#34;", "&#39;"}, starts))
        return false;
    } else if (rest[0] != '\n' && static_cast<unsigned char>(rest[0]) < ' ') {
      return false;
    }
  }
  return svg.starts_with("<svg") && open.empty();
}

constexpr const char* kRing = R"(draw_grid(2, 3);
    draw_line((1, 1), (1, 3), true); draw_line((2, 3), (2, 1), true);
    draw_line((1, 1), (2, 1), true); draw_line((1, 3), (2, 3), true);
    draw_line((1, 2), (2, 2), false);
    draw_circle((1, 2), false); draw_circle((2, 3), true);)";

TEST_CASE("pictures: malformed SVG is noticed") {
  CHECK(is_well_formed("<svg a=\"1\"><b/><c>&lt;</c></svg>\n"));
  for (const char* svg : {"", "<svg>", "<svg><a></svg>", "<svg>&</svg>", "<svg><</svg>",
                          "<svg a=\"></svg>", "<svg>\x1B</svg>", "<svg></svg><a/>"}) {
    CHECK_FALSE(is_well_formed(svg));
  }
}

TEST_CASE("pictures: shades and labels in the terminal") {
  CHECK(draw("draw_grid(2, 2); draw_shade((1, 1), true); draw_label((2, 2), 7);").terminal ==
        "┌────┐\n"
        "│██· │\n"
        "│· 7 │\n"
        "└────┘\n");
}

TEST_CASE("pictures: lines join, and circles lie over them") {
  CHECK(draw(kRing).terminal ==
        "┌───────┐\n"
        "│ ┌─○─┐ │\n"
        "│ └───● │\n"
        "└───────┘\n");
}

TEST_CASE("pictures: walls run between the cells' corners") {
  CHECK(draw(R"(draw_grid(1, 2); draw_label((1, 1), 4);
                foreach (q in [(0, 1), (2, 1), (1, 0), (1, 2)]) draw_wall((1, 1), q, true); end)")
            .terminal ==
        "┌───┐   ·\n"
        "│ 4 │\n"
        "└───┘   ·\n");
}

TEST_CASE("pictures: rooms keep the frame, and a loop crosses their borders") {
  const Drawn drawn = draw(R"(draw_grid(2, 2); draw_rooms([| 1, 2 | 1, 2 |]);
                              draw_line((1, 1), (1, 2), true); draw_line((1, 2), (2, 2), true);
                              draw_label((1, 2), 3);)");
  CHECK(drawn.terminal ==
        "┏━━━┳━━━┓\n"
        "┃ ╶─╂─3 ┃\n"
        "┃   ┃ │ ┃\n"
        "┃ · ┃ ╵ ┃\n"
        "┗━━━┻━━━┛\n");
  // The cell's middle, through which the line runs, is at 60.
  CHECK(drawn.svg.c_str() == Contains(R"(<text x="51.5")"));
}

TEST_CASE("pictures: inner walls keep the frame, and never look like a line") {
  const std::string wall = "draw_grid(1, 2); draw_wall((1, 1), (1, 2), true);";
  CHECK(draw(wall).terminal ==
        "┌───┬───┐\n"
        "│   │   │\n"
        "└───┴───┘\n");
  CHECK(draw(wall + "draw_line((1, 1), (1, 2), true);").terminal.c_str() == Contains("╶─╂─╴"));
}

TEST_CASE("pictures: double lines, and marks on sides and corners") {
  CHECK(draw("draw_grid(1, 3); draw_line((1, 1), (1, 3), true); draw_double_line((1, 1), (1, 3), "
             "true);")
            .terminal.c_str() == Contains("│ ═════ │"));
  const Drawn drawn = draw(R"(draw_grid(2, 2); draw_dot((1, 1), (2, 2), true);
                              draw_dot((1, 1), (2, 1), false); draw_label_between((2, 1), (2, 2), "<");)");
  CHECK(drawn.terminal ==
        "┌───────┐\n"
        "│       │\n"
        "│ ○ ●   │\n"
        "│   <   │\n"
        "└───────┘\n");
  CHECK(drawn.svg.c_str() == Contains(R"(<circle cx="44" cy="44" r="5")"));
  CHECK(is_well_formed(drawn.svg));
}

TEST_CASE("pictures: a graph shows its chosen edges, and keeps close labels apart") {
  const Drawn drawn = draw(R"(draw_vertex("a", 0, 0); draw_vertex("b", 1, 0);
                              draw_vertex("c", 6, 0); draw_vertex("d", 24, 0);
                              draw_edge("a", "c", true); draw_edge("c", "d", false);)");
  CHECK(drawn.terminal == cat("a⠉b⠉⠉⠉c", std::string(17, ' '), "d\n"));
  CHECK(occurrences(drawn.svg, "<circle") == 4);
  CHECK(occurrences(drawn.svg, "<path") == 2);
}

TEST_CASE("pictures: --forced leaves open cells blank") {
  const Drawn drawn =
      draw("draw_grid(1, 3); draw_shades(a);", "var a[1..1, 1..3] :: bool; a[1, 1]; #~a[1, 3];",
           "gsolve m.mdl --forced --svg m.svg");
  CHECK(drawn.terminal ==
        "┌──────┐\n"
        "│██  · │\n"
        "└──────┘\n");
  // The paper, the shaded cell, and the clear cell with its dot.
  CHECK(occurrences(drawn.svg, "<rect") == 3);
  CHECK(occurrences(drawn.svg, "<circle") == 1);
}

TEST_CASE("pictures: labels cannot carry markup or control codes") {
  const std::string command =
      R"(printf '%s' '{"s": "<b>&\"\u001b[1m\n"}' > d.json; gsolve m.mdl d.json --svg m.svg)";
  for (const char* drawing : {"draw_grid(1, 1); draw_label((1, 1), s);", "draw_vertex(s);"}) {
    const Drawn drawn = draw(drawing, "param s :: string;", command);
    INFO(drawn.run.err);
    CHECK(drawn.terminal.c_str() == Contains("<b>&\"?[1m?"));
    CHECK(drawn.svg.c_str() == Contains(">&lt;b&gt;&amp;&#34;?[1m?</text>"));
    CHECK(is_well_formed(drawn.svg));
  }
}

TEST_CASE("pictures: colour needs a terminal, and yields to NO_COLOR") {
  const auto has_colour = [](const std::string& environment, const std::string& command) {
    const Drawn drawn = draw(kRing, "", cat("env ", environment, " ", command));
    CHECK(drawn.terminal.c_str() == Contains("●"));
    return occurrences(drawn.terminal, "\x1B[0;1;36m") > 0;
  };
  const std::string on_terminal = "script -qec 'gsolve m.mdl' /dev/null";
  CHECK(has_colour("TERM=xterm NO_COLOR=", on_terminal));
  CHECK_FALSE(has_colour("TERM=xterm NO_COLOR=1", on_terminal));
  CHECK_FALSE(has_colour("TERM=dumb NO_COLOR=", on_terminal));
  CHECK_FALSE(has_colour("TERM=xterm NO_COLOR=", "gsolve m.mdl"));
}

TEST_CASE("pictures: a mistake is reported at the model's line") {
  const char* const mistakes[][3] = {
      {"", "draw_label((1, 1), 1);", "`draw_grid` must come before"},
      {"draw_grid(2, 2);", "draw_shade((3, 1), true);", "off the grid"},
      {"draw_grid(2, 2);", "draw_shade(1, true);", "(row, column)"},
      {"draw_grid(2, 2);", "draw_line((1, 1), (2, 2), true);", "share a row or a column"},
      {"draw_grid(2, 2);", "draw_wall((0, 1), (0, 2), true);", "one of them on the grid"},
      {"draw_grid(3, 3);", "draw_dot((1, 1), (3, 1), true);", "share a side or a corner"},
      {"draw_grid(2, 2);", "draw_edge(1, 2, true);", "one grid, or one graph"},
      {"", "draw_grid(-1, 2);", "sides are from 0"}};
  for (const auto& [before, mistake, message] : mistakes) {
    const Drawn drawn = draw(cat(before, "\n  ", mistake));
    CHECK(drawn.run.status != 0);
    CHECK(drawn.run.err.c_str() == Contains("m.mdl:4:3:"));
    CHECK(drawn.run.err.c_str() == Contains(message));
    CHECK(drawn.svg == "");
  }
  CHECK(draw("", "draw_grid(1, 1);").run.err.c_str() == Contains("belongs in a `draw"));
}

TEST_CASE("pictures: --svg needs a drawing and a solution") {
  const Drawn undrawn = draw("", "", "echo 'var x :: bool;' > m.mdl; gsolve m.mdl --svg m.svg");
  CHECK(undrawn.run.status != 0);
  CHECK(undrawn.run.err.c_str() == Contains("no picture to write"));
  const Drawn unsolved = draw(kRing, "var x :: bool; x; #~x;");
  CHECK(unsolved.run.out == "=====UNSATISFIABLE=====\n");
  CHECK(unsolved.svg == "");
}

TEST_CASE("pictures: :svg writes what --svg does") {
  const std::string svg = draw(kRing).svg;
  CHECK(is_well_formed(svg));
  CHECK(draw(kRing, "", R"(printf ':solve\n:svg m.svg\n' | gsolve -i m.mdl)").svg == svg);
  CHECK(draw(kRing, "", "echo ':svg m.svg' | gsolve -i m.mdl").run.err.c_str() ==
        Contains("no solution to draw"));
}

TEST_CASE("pictures: each bundled drawing is well formed, and is in the gallery") {
  const Scratch scratch;
  const Path svg = scratch.path() / "m.svg";
  for (const Path& model : files_in(project_root() / "models", ".mdl")) {
    if (occurrences(read_file(model), "\ndraw =>") == 0) continue;
    const std::string name = model.stem();
    INFO(name);
    CHECK(shell(cat("gsolve models/", name, ".mdl models/data/", name, ".dzn --svg ", svg.string()))
              .status == 0);
    CHECK(is_well_formed(read_file(svg)));
    CHECK(is_well_formed(read_file(project_root() / "docs" / "images" / (name + ".svg"))));
  }
}

}  // namespace
}  // namespace gsolve::test
