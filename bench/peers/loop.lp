% What Masyu and Shingoki share: one loop, straight through white pearls, turning on black ones.
% Facts: size(Rows,Cols), pearl(R,C,1) for white, pearl(R,C,2) for black, start(R,C) at one pearl.

{ right(R,C) } :- size(H,W), R = 1..H, C = 1..W-1.
{ down(R,C) } :- size(H,W), R = 1..H-1, C = 1..W.

% A cell has no link or two. Plain clauses need no helper atoms, and grounding is most of the time.
:- right(R,C), not right(R,C-1), not down(R,C), not down(R-1,C).
:- right(R,C-1), not right(R,C), not down(R,C), not down(R-1,C).
:- down(R,C), not down(R-1,C), not right(R,C), not right(R,C-1).
:- down(R-1,C), not down(R,C), not right(R,C), not right(R,C-1).
:- right(R,C), right(R,C-1), down(R,C).
:- right(R,C), right(R,C-1), down(R-1,C).
:- down(R,C), down(R-1,C), right(R,C).
:- down(R,C), down(R-1,C), right(R,C-1).

% Every loop has a link to the right, so only those need to be reached.
reach(R,C) :- start(R,C).
reach(R,C+1) :- reach(R,C), right(R,C).
reach(R,C-1) :- reach(R,C), right(R,C-1).
reach(R+1,C) :- reach(R,C), down(R,C).
reach(R-1,C) :- reach(R,C), down(R-1,C).
:- right(R,C), not reach(R,C).
:- pearl(R,C,_), not reach(R,C).

% White: opposite links come together.
:- pearl(R,C,1), not right(R,C), not down(R,C).
:- pearl(R,C,1), right(R,C), not right(R,C-1).
:- pearl(R,C,1), right(R,C-1), not right(R,C).
:- pearl(R,C,1), down(R,C), not down(R-1,C).
:- pearl(R,C,1), down(R-1,C), not down(R,C).

% Black: one link on each axis.
:- pearl(R,C,2), not right(R,C), not right(R,C-1).
:- pearl(R,C,2), not down(R,C), not down(R-1,C).
:- pearl(R,C,2), right(R,C), right(R,C-1).
:- pearl(R,C,2), down(R,C), down(R-1,C).

#show right/2.
#show down/2.
