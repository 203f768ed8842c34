predicate gsolve_regular_reif(array[int] of var int: xs, int: states, int: symbols,
        array[int] of int: moves, int: start, set of int: accepting, var bool: b);

predicate fzn_regular_reif(array[int] of var int: xs, int: states, int: symbols,
        array[int, int] of int: moves, int: start, set of int: accepting, var bool: b) =
    gsolve_regular_reif(xs, states, symbols, array1d(moves), start, accepting, b);
