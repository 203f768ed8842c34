include "gsolve_graphs.mzn";

predicate fzn_reachable(array[int] of $$N: from, array[int] of $$N: to,
        var $$N: r, array[$$N] of var bool: ns, array[int] of var bool: es) =
    ns[r] /\ gsolve_scc(gsolve_ends(from, ns), gsolve_ends(to, ns), ns, es);
