% A closed knight's tour. Squares are numbered row by row, from 1.
include "circuit.mzn";

int: n;
function set of int: reachable(int: r, int: c) =
    {(r + dr - 1) * n + c + dc | dr, dc in -2..2 where abs(dr * dc) = 2 /\ r + dr in 1..n /\ c + dc in 1..n};
array[1..n * n] of var 1..n * n: next :: add_to_output;

constraint forall(r, c in 1..n)(next[(r - 1) * n + c] in reachable(r, c));
constraint circuit(next) :: domain;

solve :: int_search(next, first_fail, indomain_random) :: restart_luby(100) satisfy;
