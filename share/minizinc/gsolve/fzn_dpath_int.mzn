include "fzn_dpath_enum.mzn";

predicate fzn_dpath(int: N, int: E, array[int] of int: from, array[int] of int: to,
        var int: s, var int: t, array[int] of var bool: ns, array[int] of var bool: es) =
    fzn_dpath(from, to, s, t, ns, es);
