include "gsolve_graphs.mzn";

% Every chosen vertex leads to one more, the hub, which leads only to the root. The result is
% strongly connected exactly when the root reaches every chosen vertex.
predicate fzn_dreachable(array[int] of int: from, array[int] of int: to,
        var int: r, array[int] of var bool: ns, array[int] of var bool: es) =
    let { int: n = length(ns); array[int] of int: hub = [n + 1 | v in 1..n] } in
    ns[r] /\
    gsolve_scc_d(gsolve_ends(from, ns) ++ [v | v in 1..n] ++ hub,
                 gsolve_ends(to, ns) ++ hub ++ [v | v in 1..n],
                 array1d(ns) ++ [true],
                 array1d(es) ++ array1d(ns) ++ [r = v | v in index_set(ns)]);
