predicate gsolve_subcircuit(int: first, array[int] of var int: xs);

predicate fzn_subcircuit(array[int] of var int: xs) =
    if length(xs) = 0 then true else gsolve_subcircuit(min(index_set(xs)), xs) endif;
