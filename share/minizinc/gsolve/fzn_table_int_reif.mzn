include "gsolve_table.mzn";

predicate fzn_table_int_reif(array[int] of var int: xs, array[int, int] of int: rows, var bool: b) =
    gsolve_table_reif(xs, card(index_set_1of2(rows)), array1d(rows), b);
