predicate gsolve_regular(array[int] of var int: xs, int: states, int: symbols,
                         array[int] of int: moves, int: start, set of int: accepting);

predicate fzn_regular(array[int] of var int: xs, int: states, int: symbols,
                      array[int, int] of int: moves, int: start, set of int: accepting) =
    gsolve_regular(xs, states, symbols, array1d(moves), start, accepting);
