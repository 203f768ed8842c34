% Yin-Yang. Facts: size(Rows,Cols), stone(R,C,1) for white and stone(R,C,2) for black.
% At least one stone of each colour must be given.
% try: --configuration=auto
% try: --configuration=trendy
% try: --configuration=jumpy

cell(1..H,1..W) :- size(H,W).
black(R,C) :- stone(R,C,2).
{ black(R,C) } :- cell(R,C), not stone(R,C,_).
is(R,C,2) :- black(R,C).
is(R,C,1) :- cell(R,C), not black(R,C).
:- is(R,C,K), is(R+1,C,K), is(R,C+1,K), is(R+1,C+1,K).

% The colours cannot cross, so no block is chequered, and the rim changes colour at most twice.
:- is(R,C,K), is(R+1,C+1,K), is(R+1,C,3-K), is(R,C+1,3-K).
rim(1,C,1,C+1; H,C+1,H,C) :- size(H,W), C = 1..W-1.
rim(R,W,R+1,W; R+1,1,R,1) :- size(H,W), R = 1..H-1.
change(R,C,A,B,K) :- rim(R,C,A,B), is(R,C,K), is(A,B,3-K).
:- K = 1..2, 2 { change(R,C,A,B,K) }.

reach(R,C,K) :- K = 1..2, (R,C) = #min { (A,B) : stone(A,B,K) }.
reach(R,C+1,K) :- reach(R,C,K), is(R,C+1,K).
reach(R,C-1,K) :- reach(R,C,K), is(R,C-1,K).
reach(R+1,C,K) :- reach(R,C,K), is(R+1,C,K).
reach(R-1,C,K) :- reach(R,C,K), is(R-1,C,K).
:- is(R,C,K), not reach(R,C,K).

#show black/2.
