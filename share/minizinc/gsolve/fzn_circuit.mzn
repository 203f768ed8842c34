predicate gsolve_circuit(int: first, array[int] of var int: xs);

predicate fzn_circuit(array[int] of var int: xs) =
    if length(xs) = 0 then true else gsolve_circuit(min(index_set(xs)), xs) endif;
