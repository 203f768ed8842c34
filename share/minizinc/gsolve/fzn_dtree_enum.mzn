include "gsolve_graphs.mzn";

% With no cycle, the one arc into each other vertex leads back to the root.
predicate fzn_dtree(array[int] of int: from, array[int] of int: to,
        var int: r, array[int] of var bool: ns, array[int] of var bool: es) =
    ns[r] /\
    forall(v in index_set(ns))(
        sum(e in index_set(es) where to[e] = v)(es[e]) = bool2int(ns[v] /\ r != v)) /\
    gsolve_acyclic(gsolve_ends(from, ns), gsolve_ends(to, ns), ns, es);
