% Shingoki. Facts: those of loop.lp, and length(R,C,N) at each pearl.
#include "loop.lp".

% arm(R,C,D,K): the line that leaves the pearl towards D has at least K links.
arm(R,C,east,1) :- length(R,C,_), right(R,C).
arm(R,C,west,1) :- length(R,C,_), right(R,C-1).
arm(R,C,south,1) :- length(R,C,_), down(R,C).
arm(R,C,north,1) :- length(R,C,_), down(R-1,C).
arm(R,C,east,K+1) :- arm(R,C,east,K), length(R,C,N), K < N, right(R,C+K).
arm(R,C,west,K+1) :- arm(R,C,west,K), length(R,C,N), K < N, right(R,C-K-1).
arm(R,C,south,K+1) :- arm(R,C,south,K), length(R,C,N), K < N, down(R+K,C).
arm(R,C,north,K+1) :- arm(R,C,north,K), length(R,C,N), K < N, down(R-K-1,C).

% The two arms add up to N. Unary addition propagates better here than a #count.
pair(1,east,west; 1,south,north).
pair(2,(east;west),(south;north)).
way(R,C,N,A,B) :- length(R,C,N), pearl(R,C,Colour), pair(Colour,A,B).
:- way(R,C,N,A,B), arm(R,C,A,K), arm(R,C,B,N+1-K).
:- way(R,C,N,A,B), arm(R,C,A,1), arm(R,C,B,1),
   K = 1..N-1, not arm(R,C,A,K+1), not arm(R,C,B,N-K).
