% Slitherlink. Facts: size(Rows,Cols) and clue(R,C,N). At least one clue must be positive.
% try: --configuration=auto
% try: --configuration=trendy
% try: --configuration=jumpy

cell(1..H,1..W) :- size(H,W).
{ inside(R,C) } :- cell(R,C).

% The loop runs above a cell, or to its left, where inside meets outside.
top(R,C) :- inside(R,C), not inside(R-1,C).
top(R+1,C) :- inside(R,C), not inside(R+1,C).
left(R,C) :- inside(R,C), not inside(R,C-1).
left(R,C+1) :- inside(R,C), not inside(R,C+1).
:- clue(R,C,N), not N { top(R,C); top(R+1,C); left(R,C); left(R,C+1) } N.

% It never crosses itself, and never ends. Both are implied, and both speed up the search.
:- inside(R,C), inside(R+1,C+1), not inside(R+1,C), not inside(R,C+1).
:- inside(R,C), inside(R+1,C-1), not inside(R+1,C), not inside(R,C-1).
:- top(R,C), not top(R,C-1), not left(R,C), not left(R-1,C).
:- top(R,C-1), not top(R,C), not left(R,C), not left(R-1,C).
:- left(R,C), not left(R-1,C), not top(R,C), not top(R,C-1).
:- left(R-1,C), not left(R,C), not top(R,C), not top(R,C-1).

% The outside is reached from the rim.
out(R,C) :- size(H,W), cell(R,C), (R-1)*(R-H) = 0, not inside(R,C).
out(R,C) :- size(H,W), cell(R,C), (C-1)*(C-W) = 0, not inside(R,C).
out(R,C+1) :- out(R,C), cell(R,C+1), not inside(R,C+1).
out(R,C-1) :- out(R,C), cell(R,C-1), not inside(R,C-1).
out(R+1,C) :- out(R,C), cell(R+1,C), not inside(R+1,C).
out(R-1,C) :- out(R,C), cell(R-1,C), not inside(R-1,C).
:- cell(R,C), not inside(R,C), not out(R,C).

% The inside is reached from its first cell at or beside the largest clue.
anchor(R,C) :- (_,R,C) = #max { (N,A,B) : clue(A,B,N) }.
step(0,0,0; 1,-1,0; 2,0,1; 3,1,0; 4,0,-1).
after(I+1) :- anchor(R,C), step(I,A,B), inside(R+A,C+B).
after(I+1) :- after(I), I < 4.
in(R+A,C+B) :- anchor(R,C), step(I,A,B), inside(R+A,C+B), not after(I).
in(R,C+1) :- in(R,C), inside(R,C+1).
in(R,C-1) :- in(R,C), inside(R,C-1).
in(R+1,C) :- in(R,C), inside(R+1,C).
in(R-1,C) :- in(R,C), inside(R-1,C).
:- inside(R,C), not in(R,C).

#show inside/2.
