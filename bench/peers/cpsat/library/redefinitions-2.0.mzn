predicate array_int_maximum(var int: m, array[int] of var int: xs);
predicate array_int_minimum(var int: m, array[int] of var int: xs);
predicate array_float_maximum(var float: m, array[int] of var float: xs);
predicate array_float_minimum(var float: m, array[int] of var float: xs);

predicate bool_clause_reif(array[int] of var bool: yes, array[int] of var bool: no, var bool: b) =
    bool_clause(yes, no ++ [b]) /\
    forall(p in yes)(bool_clause([b], [p])) /\ forall(p in no)(bool_clause([b, p], []));
