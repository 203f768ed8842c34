% n queens.
% With Gecode 6.2, `all_different` decomposes into pairs, so the propagator is called by name.
predicate all_different_int(array[int] of var int: x);

int: n;
array[1..n] of var 1..n: column :: add_to_output;

constraint all_different_int(column);
constraint all_different_int([column[r] + r | r in 1..n]);
constraint all_different_int([column[r] - r | r in 1..n]);

solve :: int_search(column, first_fail, indomain_random) :: restart_luby(250) satisfy;
