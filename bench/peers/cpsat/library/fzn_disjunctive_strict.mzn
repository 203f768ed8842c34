include "fzn_cumulative.mzn";

predicate fzn_disjunctive_strict(array[int] of var int: starts, array[int] of var int: durations) =
    if forall(d in durations)(lb(d) > 0) then
        fzn_cumulative(starts, durations, [1 | s in starts], 1)
    else
        forall(d in durations)(d >= 0) /\ forall(i, j in index_set(starts) where i < j)(
            starts[i] + durations[i] <= starts[j] \/ starts[j] + durations[j] <= starts[i])
    endif;
