% The travelling salesperson, with symmetric distances.
include "circuit.mzn";
include "inverse.mzn";

int: n;
set of int: City = 1..n;
array[City, City] of int: dist;
array[City] of var City: next :: add_to_output;
array[City] of var City: previous;
array[City] of var int: leaving = [dist[i, next[i]] | i in City];
array[City] of var int: arriving = [dist[previous[i], i] | i in City];
var int: length :: add_to_output = sum(leaving);

constraint circuit(next) :: domain;
constraint inverse(next, previous) :: domain;
% The second sum tightens the bound, and the order removes each tour's reverse.
constraint length = sum(arriving);
constraint next[1] <= previous[1];

solve :: seq_search([int_search(leaving ++ arriving, max_regret, indomain_min),
                     int_search(next, first_fail, indomain_min)]) minimize length;
