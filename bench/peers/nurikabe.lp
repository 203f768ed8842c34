% Nurikabe. Facts: size(Rows,Cols) and clue(R,C,N).
% try: --configuration=auto
% try: --configuration=trendy
% try: --configuration=jumpy

cell(1..H,1..W) :- size(H,W).
step(-1,0; 0,1; 1,0; 0,-1).
{ black(R,C) } :- cell(R,C), not clue(R,C,_).
:- black(R,C), black(R+1,C), black(R,C+1), black(R+1,C+1).

% An island may take the cells within its size's reach that touch no other clue.
island((R,C),N) :- clue(R,C,N).
beside((R,C),R+A,C+B) :- clue(R,C,_), step(A,B).
taken(R,C) :- beside(_,R,C).
shared(R,C) :- beside(I,R,C), beside(J,R,C), I < J.
may((R,C),R,C) :- clue(R,C,_).
may(I,R,C) :- beside(I,R,C), island(I,N), N > 1, cell(R,C), not shared(R,C).
may((Y,X),R+A,C+B) :- may((Y,X),R,C), island((Y,X),N), step(A,B), |R+A-Y| + |C+B-X| < N,
    cell(R+A,C+B), not taken(R+A,C+B), not clue(R+A,C+B,_).

% It spreads over every white neighbour, and each white cell has one owner.
own((R,C),R,C) :- clue(R,C,_).
own(I,R+A,C+B) :- own(I,R,C), step(A,B), may(I,R+A,C+B), not black(R+A,C+B).
:- own(I,R,C), step(A,B), cell(R+A,C+B), not may(I,R+A,C+B), not black(R+A,C+B).
:- cell(R,C), not black(R,C), not own(I,R,C) : may(I,R,C).
:- cell(R,C), 2 { own(I,R,C) }.
:- island(I,N), not N { own(I,R,C) } N.

% The sea is reached from a cell that no island can take, or else from its first cell.
sure(R,C) :- cell(R,C), not may(_,R,C).
sea(R,C) :- (R,C) = #min { (A,B) : sure(A,B) }.
place((R-1)*W+C,R,C) :- cell(R,C), size(_,W), not sure(_,_).
after(I+1) :- place(I,R,C), black(R,C).
after(I+1) :- place(I,_,_), after(I).
sea(R,C) :- place(I,R,C), black(R,C), not after(I).
sea(R+A,C+B) :- sea(R,C), step(A,B), black(R+A,C+B).
:- black(R,C), not sea(R,C).

#show black/2.
