% Hitori. Cells are numbered row by row, from 1.
include "connected.mzn";

int: rows;
int: cols;
array[1..rows, 1..cols] of int: number;
array[1..rows * cols] of var bool: white :: add_to_output;

function int: cell(int: r, int: c) = (r - 1) * cols + c;
array[int] of int: from =
    [cell(r, c) | r in 1..rows, c in 1..cols - 1] ++ [cell(r, c) | r in 1..rows - 1, c in 1..cols];
array[int] of int: to =
    [cell(r, c) | r in 1..rows, c in 2..cols] ++ [cell(r, c) | r in 2..rows, c in 1..cols];

constraint forall(r in 1..rows, c in 1..cols, d in c + 1..cols where number[r, c] = number[r, d])(
    not white[cell(r, c)] \/ not white[cell(r, d)]);
constraint forall(c in 1..cols, r in 1..rows, s in r + 1..rows where number[r, c] = number[s, c])(
    not white[cell(r, c)] \/ not white[cell(s, c)]);
constraint forall(e in index_set(from))(white[from[e]] \/ white[to[e]]);
constraint connected(from, to, white, [white[from[e]] /\ white[to[e]] | e in index_set(from)]);

solve :: bool_search(white, dom_w_deg, indomain_max) satisfy;
