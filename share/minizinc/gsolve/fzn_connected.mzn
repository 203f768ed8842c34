include "gsolve_graphs.mzn";

predicate fzn_connected(array[int] of int: from, array[int] of int: to,
        array[int] of var bool: ns, array[int] of var bool: es) =
    exists(ns) /\ gsolve_scc(gsolve_ends(from, ns), gsolve_ends(to, ns), ns, es);
