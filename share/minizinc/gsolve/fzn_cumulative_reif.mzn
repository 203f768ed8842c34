predicate gsolve_cumulative_reif(array[int] of var int: starts, array[int] of var int: durations,
                                 array[int] of var int: needs, var int: limit, var bool: b);

predicate fzn_cumulative_reif(array[int] of var int: starts, array[int] of var int: durations,
                              array[int] of var int: needs, var int: limit, var bool: b) =
    gsolve_cumulative_reif(starts, durations, needs, limit, b);
