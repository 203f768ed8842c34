include "gsolve_inverse.mzn";

predicate fzn_inverse(array[int] of var int: xs, array[int] of var int: ys) =
    gsolve_inverse(gsolve_first(xs), xs, gsolve_first(ys), ys);
