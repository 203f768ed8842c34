% FlatZinc's arrays have one dimension, so the rows stand one after another in `cells`.
predicate gsolve_table(array[int] of var int: xs, int: rows, array[int] of int: cells);
predicate gsolve_table_reif(array[int] of var int: xs, int: rows, array[int] of int: cells,
                            var bool: b);
