predicate ortools_subcircuit(array[int] of var int: xs, int: first);

predicate fzn_subcircuit(array[int] of var int: xs) = ortools_subcircuit(xs, min(index_set(xs)));
