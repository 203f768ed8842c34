% Masyu. Cells are numbered row by row, from 1, and one that is off the loop is its own successor.
include "subcircuit.mzn";

int: rows;
int: cols;
array[1..rows, 1..cols] of 0..2: pearl;  % 0 none, 1 white, 2 black
array[1..rows * cols] of var 1..rows * cols: next :: add_to_output;

function int: cell(int: r, int: c) = (r - 1) * cols + c;
test inside(int: r, int: c) = r in 1..rows /\ c in 1..cols;

% Whether the loop joins the cells that lie k and k + 1 steps from (r, c).
function var bool: link(int: r, int: c, int: dr, int: dc, int: k) =
    let { int: s = r + k * dr; int: d = c + k * dc } in
    if inside(s, d) /\ inside(s + dr, d + dc) then
        next[cell(s, d)] = cell(s + dr, d + dc) \/ next[cell(s + dr, d + dc)] = cell(s, d)
    else false endif;

constraint forall(r in 1..rows, c in 1..cols)(next[cell(r, c)] in
    {cell(r + dr, c + dc) | dr, dc in -1..1
     where dr * dc = 0 /\ inside(r + dr, c + dc) /\ (dr != dc \/ pearl[r, c] = 0)});
constraint subcircuit(next);

constraint forall(r in 1..rows, c in 1..cols where pearl[r, c] != 0, dr in 0..1)(
    let { array[-2..1] of var bool: at = array1d(-2..1, [link(r, c, dr, 1 - dr, k) | k in -2..1]) } in
    if pearl[r, c] = 1 then
        at[-1] = at[0] /\ not (at[-2] /\ at[0] /\ at[1])
    else
        at[-1] != at[0] /\ (at[-1] -> at[-2]) /\ (at[0] -> at[1])
    endif);

solve :: int_search(next, dom_w_deg, indomain_random) :: restart_luby(100) satisfy;
