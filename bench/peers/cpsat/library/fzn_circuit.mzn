predicate ortools_circuit(array[int] of var int: xs, int: first);

predicate fzn_circuit(array[int] of var int: xs) = ortools_circuit(xs, min(index_set(xs)));
