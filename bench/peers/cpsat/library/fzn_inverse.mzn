predicate ortools_inverse(array[int] of var int: xs, array[int] of var int: ys,
                          int: first_x, int: first_y);

predicate fzn_inverse(array[int] of var int: xs, array[int] of var int: ys) =
    ortools_inverse(xs, ys, min(index_set(xs)), min(index_set(ys)));
