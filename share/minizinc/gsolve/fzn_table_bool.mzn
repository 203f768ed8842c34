include "gsolve_table.mzn";

predicate fzn_table_bool(array[int] of var bool: xs, array[int, int] of bool: rows) =
    gsolve_table([bool2int(x) | x in xs], card(index_set_1of2(rows)),
        [bool2int(cell) | cell in array1d(rows)]);
