% Sudoku of any size.
% With Gecode 6.2, `all_different` decomposes into pairs, so the propagator is called by name.
predicate all_different_int(array[int] of var int: x);

int: box;
set of int: N = 1..box * box;
array[N, N] of int: given;
array[N, N] of var N: cell :: add_to_output;

constraint forall(r, c in N where given[r, c] > 0)(cell[r, c] = given[r, c]);
constraint forall(r in N)(all_different_int(cell[r, ..]) :: domain);
constraint forall(c in N)(all_different_int(cell[.., c]) :: domain);
constraint forall(a, b in 0..box - 1)(
    all_different_int([cell[a * box + r, b * box + c] | r, c in 1..box]) :: domain);

solve :: int_search(array1d(cell), dom_w_deg, indomain_random) :: restart_luby(250) satisfy;
