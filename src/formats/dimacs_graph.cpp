#include "formats/lines.hpp"
#include "formats/readers.hpp"
#include "support/error.hpp"

namespace gsolve::formats {

void read_dimacs_graph(const Source& source, Assignments& out) {
  Lines lines(source);
  const auto next = [&] {
    Words words;
    while (!(words = lines.next()).empty() && in_capitals(words[0].text()) == "C")
      out.budget.poll();
    return words;
  };
  const Words header = next();
  if (header.empty() || in_capitals(header[0].text()) != "P")
    throw Error(header.empty() ? lines.end() : header[0], "expected `p edge NODES EDGES`");
  require_words(header, 4, "p edge NODES EDGES");
  const std::string kind = in_capitals(header[1].text());
  if (kind != "EDGE" && kind != "EDGES" && kind != "COL" && kind != "TW") {
    throw Error(header[1],
                cat("gsolve cannot read a DIMACS file of the kind ", code(header[1].text())))
        .note("it reads undirected graphs: `p edge`");
  }
  const int64_t n = integer_at(header[2], "a number of nodes", 0);
  const int64_t m = integer_at(header[3], "a number of edges", 0);
  out.admit(header[2], n);
  out.admit(header[3], m, 2);
  // PACE leaves out the `e`.
  const size_t first = kind == "TW" ? 0 : 1;
  std::vector<int64_t> ends;
  for (Words words; !(words = next()).empty();) {
    out.budget.poll();
    const bool is_edge = first == 0 || in_capitals(words[0].text()) == "E";
    require_words(words, is_edge ? first + 2 : 0, first == 0 ? "FROM TO" : "e FROM TO");
    if (std::ssize(ends) == 2 * m)
      throw Error(words[0],
                  cat("this is one more than the ", counted(m, "edge"), " of the `p` line"));
    for (const size_t i : {first, first + 1})
      ends.push_back(integer_at(words[i], "a node's number", 1, n));
  }
  const std::string mismatch =
      cat("this says ", m, ", but the file lists ", counted(ends.size() / 2, "edge"));
  if (std::ssize(ends) == m && m > 0) {
    out.note(header[3], mismatch + "; taking it to count each from both ends");
  } else if (std::ssize(ends) != 2 * m) {
    throw Error(header[3], mismatch + "; is it cut off?");
  }
  out.graph(header[0].through(header[3]), n, std::move(ends));
}

}  // namespace gsolve::formats
