% gsolve's own graph constraints. Vertices count from 1, a chosen edge needs both of its ends, and
% all but the path allow the empty subgraph.
predicate gsolve_scc(array[int] of int: from, array[int] of int: to,
        array[int] of var bool: ns, array[int] of var bool: es);
predicate gsolve_scc_d(array[int] of int: from, array[int] of int: to,
        array[int] of var bool: ns, array[int] of var bool: es);
predicate gsolve_acyclic(array[int] of int: from, array[int] of int: to,
        array[int] of var bool: ns, array[int] of var bool: es);
predicate gsolve_tree(array[int] of int: from, array[int] of int: to,
        array[int] of var bool: ns, array[int] of var bool: es);
predicate gsolve_path(array[int] of int: from, array[int] of int: to,
        var int: s, var int: t, array[int] of var bool: ns, array[int] of var bool: es);

% Renumbers the indices of `ns` so that they count from 1.
function int: gsolve_offset(array[int] of var bool: ns) =
    if length(ns) = 0 then 0 else min(index_set(ns)) - 1 endif;
function array[int] of int: gsolve_ends(array[int] of int: ends, array[int] of var bool: ns) =
    let { int: offset = gsolve_offset(ns) } in [v - offset | v in ends];
