include "gsolve_graphs.mzn";

predicate fzn_tree(array[int] of int: from, array[int] of int: to,
        var int: r, array[int] of var bool: ns, array[int] of var bool: es) =
    ns[r] /\ gsolve_tree(gsolve_ends(from, ns), gsolve_ends(to, ns), ns, es);
