predicate gsolve_disjunctive(array[int] of var int: starts, array[int] of var int: durations);

predicate fzn_disjunctive_strict(array[int] of var int: starts, array[int] of var int: durations) =
    forall(d in durations)(d >= 0) /\ gsolve_disjunctive(starts, durations);
