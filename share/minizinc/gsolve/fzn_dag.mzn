include "gsolve_graphs.mzn";

% In MiniZinc 2.6, a chosen arc needs the vertex that it enters, but not the one that it leaves.
predicate fzn_dag(array[int] of int: from, array[int] of int: to,
        array[int] of var bool: ns, array[int] of var bool: es) =
    forall(e in index_set(es))(es[e] -> ns[to[e]]) /\
    gsolve_acyclic(gsolve_ends(from, ns), gsolve_ends(to, ns), [true | v in index_set(ns)], es);
