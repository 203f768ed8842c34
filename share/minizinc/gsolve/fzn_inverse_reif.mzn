include "gsolve_inverse.mzn";

predicate fzn_inverse_reif(array[int] of var int: xs, array[int] of var int: ys, var bool: b) =
    gsolve_inverse_reif(gsolve_first(xs), xs, gsolve_first(ys), ys, b);
