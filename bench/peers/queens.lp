% n queens. Facts: size(N).
% try: --configuration=auto
% try: --configuration=trendy

line(1..N) :- size(N).
diagonal(R,C,(up(R+C);down(R-C))) :- line(R), line(C).
diagonal(D) :- diagonal(_,_,D).

1 { column(R,C) : line(C) } 1 :- line(R).
:- line(C), not 1 { column(R,C) } 1.
:- diagonal(D), 2 { column(R,C) : diagonal(R,C,D) }.

#show column/2.
