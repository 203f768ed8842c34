include "gsolve_graphs.mzn";

predicate fzn_dpath(array[int] of int: from, array[int] of int: to,
        var int: s, var int: t, array[int] of var bool: ns, array[int] of var bool: es) =
    gsolve_path(gsolve_ends(from, ns), gsolve_ends(to, ns),
                s - gsolve_offset(ns), t - gsolve_offset(ns), ns, es);
