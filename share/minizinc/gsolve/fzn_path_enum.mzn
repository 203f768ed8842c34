include "fzn_dpath_enum.mzn";

predicate fzn_path(array[int] of int: from, array[int] of int: to,
        var int: s, var int: t, array[int] of var bool: ns, array[int] of var bool: es) =
    let { array[index_set(es)] of var bool: forward; array[index_set(es)] of var bool: backward } in
    forall(e in index_set(es))(es[e] = (forward[e] \/ backward[e])) /\
    fzn_dpath(array1d(from) ++ array1d(to), array1d(to) ++ array1d(from), s, t, ns,
              array1d(forward) ++ array1d(backward));
