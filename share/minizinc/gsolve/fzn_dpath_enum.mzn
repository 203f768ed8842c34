include "gsolve_graphs.mzn";

predicate fzn_dpath(array[int] of $$N: from, array[int] of $$N: to,
        var $$N: s, var $$N: t, array[$$N] of var bool: ns, array[int] of var bool: es) =
    gsolve_path(gsolve_ends(from, ns), gsolve_ends(to, ns),
                s - gsolve_offset(ns), t - gsolve_offset(ns), ns, es);
