include "gsolve_table.mzn";

predicate fzn_table_int(array[int] of var int: xs, array[int, int] of int: rows) =
    gsolve_table(xs, card(index_set_1of2(rows)), array1d(rows));
