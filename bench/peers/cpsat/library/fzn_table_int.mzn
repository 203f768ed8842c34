predicate ortools_table_int(array[int] of var int: xs, array[int] of int: cells);

predicate fzn_table_int(array[int] of var int: xs, array[int, int] of int: rows) =
    ortools_table_int(xs, array1d(rows));
