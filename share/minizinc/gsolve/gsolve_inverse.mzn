% The arrays' indices start at `x_first` and `y_first`.
predicate gsolve_inverse(int: x_first, array[int] of var int: xs,
                         int: y_first, array[int] of var int: ys);
predicate gsolve_inverse_reif(int: x_first, array[int] of var int: xs,
                              int: y_first, array[int] of var int: ys, var bool: b);

function int: gsolve_first(array[int] of var int: xs) =
    if length(xs) = 0 then 1 else min(index_set(xs)) endif;
