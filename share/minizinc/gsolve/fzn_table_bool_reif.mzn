include "gsolve_table.mzn";

predicate fzn_table_bool_reif(array[int] of var bool: xs, array[int, int] of bool: rows, var bool: b) =
    gsolve_table_reif([bool2int(x) | x in xs], card(index_set_1of2(rows)),
        [bool2int(cell) | cell in array1d(rows)], b);
