% Road Runner. Facts: size(Width,Height), hill(X,Y), and number(X,Y,N) on numbered hills.
% options: --opt-heuristic=sign

open(X,Y) :- size(W,H), X = 1..W, Y = 1..H, not hill(X,Y).

% A lane is a longest run of open cells. A laser lights two whole lanes, so no beam is traced.
lane(X,Y,across(X,Y)) :- open(X,Y), not open(X-1,Y).
lane(X,Y,along(X,Y)) :- open(X,Y), not open(X,Y-1).
lane(X+1,Y,across(A,B)) :- lane(X,Y,across(A,B)), open(X+1,Y).
lane(X,Y+1,along(A,B)) :- lane(X,Y,along(A,B)), open(X,Y+1).

{ laser(X,Y) } :- open(X,Y).
lit(L) :- laser(X,Y), lane(X,Y,L).
:- lane(_,_,L), 2 { laser(X,Y) : lane(X,Y,L) }.
:- number(X,Y,N), not N { laser(X-1,Y); laser(X+1,Y); laser(X,Y-1); laser(X,Y+1) } N.
road(X,Y) :- lane(X,Y,across(A,B)), lane(X,Y,along(C,D)), not lit(across(A,B)), not lit(along(C,D)).

% Links are undirected, so that a circuit is not searched once in each direction.
{ east(X,Y) } :- road(X,Y), road(X+1,Y).
{ south(X,Y) } :- road(X,Y), road(X,Y+1).
:- east(X,Y), east(X-1,Y), south(X,Y).
:- east(X,Y), east(X-1,Y), south(X,Y-1).
:- south(X,Y), south(X,Y-1), east(X,Y).
:- south(X,Y), south(X,Y-1), east(X-1,Y).

% A road cell has two links, except in a circuit of one or two cells.
{ long }.
:- not long, 3 { road(X,Y) }.
:- long, road(X,Y), not east(X-1,Y), not south(X,Y), not south(X,Y-1).
:- long, road(X,Y), not east(X,Y), not south(X,Y), not south(X,Y-1).
:- long, road(X,Y), not south(X,Y-1), not east(X,Y), not east(X-1,Y).
:- long, road(X,Y), not south(X,Y), not east(X,Y), not east(X-1,Y).

% There is a first road cell, and all others are reached from it.
after(X*H+Y+1) :- size(_,H), road(X,Y).
after(I+1) :- after(I), size(W,H), I <= W*H+H.
:- size(W,H), not after(W*H+H+1).
reach(X,Y) :- size(_,H), road(X,Y), not after(X*H+Y).
reach(X+1,Y) :- reach(X,Y), east(X,Y).
reach(X-1,Y) :- reach(X,Y), east(X-1,Y).
reach(X,Y+1) :- reach(X,Y), south(X,Y).
reach(X,Y-1) :- reach(X,Y), south(X,Y-1).
:- road(X,Y), not reach(X,Y).

#maximize { 1,X,Y : road(X,Y) }.

#show road/2.
#show laser/2.
