include "fzn_cumulative.mzn";

predicate fzn_disjunctive(array[int] of var int: starts, array[int] of var int: durations) =
    forall(d in durations)(d >= 0) /\ fzn_cumulative(starts, durations, [1 | s in starts], 1);
