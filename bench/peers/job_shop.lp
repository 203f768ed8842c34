% Job shop. Facts: step(Job,Step,Machine,Duration), horizon(H).
% try: --configuration=auto
% try: --configuration=trendy

% A step must leave room for the rest of its job.
window(J,K,Head,H-Tail) :- step(J,K,_,_), horizon(H),
    Head = #sum { D,L : step(J,L,_,D), L < K }, Tail = #sum { D,L : step(J,L,_,D), L >= K }.

% from(J,K,T): the step starts at T or later.
from(J,K,Head) :- window(J,K,Head,_).
{ from(J,K,Head+1..Last) } :- window(J,K,Head,Last).
:- from(J,K,T), not from(J,K,T-1), window(J,K,Head,_), T > Head.

rivals(I,K,J,L) :- step(I,K,M,_), step(J,L,M,_), I < J.
{ before(I,K,J,L) } :- rivals(I,K,J,L).
before(J,L,I,K) :- rivals(I,K,J,L), not before(I,K,J,L).
before(J,K,J,K+1) :- step(J,K,_,_), step(J,K+1,_,_).
:- before(I,K,J,L), step(I,K,_,D), from(I,K,T), window(J,L,Head,_), T+D > Head, not from(J,L,T+D).

% One unit of cost for each moment up to the end of the last job.
busy(T+D) :- step(J,K,_,D), not step(J,K+1,_,_), from(J,K,T).
busy(T-1) :- busy(T), T > 1.
#minimize { 1,T : busy(T) }.

#show.
#show start(J,K,T) : from(J,K,T), not from(J,K,T+1).
