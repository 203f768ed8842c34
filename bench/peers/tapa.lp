% Tapa. Facts: size(Rows,Cols), and clue(R,C,N) with one digit of N for each block.
% At least one clue must be positive.

open(R,C) :- size(H,W), R = 1..H, C = 1..W, not clue(R,C,_).
{ black(R,C) } :- open(R,C).
:- black(R,C), black(R+1,C), black(R,C+1), black(R+1,C+1).

% A layout is a mask of the eight neighbours: bit I is the cell at offset (A,B).
ring(0,-1,-1; 1,-1,0; 2,-1,1; 3,0,1; 4,1,1; 5,1,0; 6,1,-1; 7,0,-1).

% blocks(Bag,Mask,Next): blocks laid from bit 0 on, where a further one may start at bit Next.
% Digit L of Bag counts the blocks of length L, which makes their order irrelevant.
blocks(10**(L-1),2**L-1,L+1) :- L = 1..7.
blocks(Bag+10**(L-1),M+(2**L-1)*2**(Next+Gap),Next+Gap+L+1) :-
    blocks(Bag,M,Next), L = 1..5, Gap = 0..4, Next+Gap+L < 8.

% Layouts are listed once for each kind of clue. M*257 is M twice over, so a shift rotates it.
kind(N) :- clue(_,_,N).
bag(N,Bag) :- kind(N), Bag = #sum { 10**(L-1),P : P = 0..3, L = N/10**P\10, L > 0 }.
layout(N,(M*257/2**Turn)&255) :- bag(N,Bag), blocks(Bag,M,_), Turn = 0..7.
layout(0,0; 8,255).
bit(M,I) :- layout(_,M), I = 0..7, M&2**I > 0.

% Each clue takes one of the layouts that fit its open neighbours.
room(R,C,Open) :- clue(R,C,_), Open = #sum { 2**I : ring(I,A,B), open(R+A,C+B) }.
1 { pick(R,C,M) : layout(N,M), M&Open = M } 1 :- clue(R,C,N), room(R,C,Open).
paint(R,C,I) :- pick(R,C,M), bit(M,I).
:- paint(R,C,I), ring(I,A,B), not black(R+A,C+B).
:- clue(R,C,_), ring(I,A,B), black(R+A,C+B), not paint(R,C,I).

% The root is the first black neighbour of the fullest clue, so it is all but fixed from the start.
anchor(R,C) :- (_,R,C) = #max { (N\10+N/10\10+N/100\10+N/1000,A,B) : clue(A,B,N) }.
after(I+1) :- anchor(R,C), ring(I,A,B), black(R+A,C+B).
after(I+1) :- after(I), I < 7.
reach(R+A,C+B) :- anchor(R,C), ring(I,A,B), black(R+A,C+B), not after(I).
reach(R,C+1) :- reach(R,C), black(R,C+1).
reach(R,C-1) :- reach(R,C), black(R,C-1).
reach(R+1,C) :- reach(R,C), black(R+1,C).
reach(R-1,C) :- reach(R,C), black(R-1,C).
:- black(R,C), not reach(R,C).

#show black/2.
