% A closed knight's tour. Facts: size(N). Squares are numbered row by row, from 1.
% try: --configuration=auto
% try: --configuration=trendy

square(1..N*N) :- size(N).
offset((-1;1),(-2;2)).
offset((-2;2),(-1;1)).
jump(R*N+C+1,(R+A)*N+C+B+1) :- size(N), R = 0..N-1, C = 0..N-1, offset(A,B),
    0 <= R+A, R+A < N, 0 <= C+B, C+B < N.

1 { next(S,T) : jump(S,T) } 1 :- square(S).
:- square(T), not 1 { next(S,T) } 1.
:- next(S,T), next(T,S).

reach(T) :- next(1,T).
reach(T) :- reach(S), next(S,T).
:- square(S), not reach(S).

#show next/2.
