% The travelling salesperson. Facts: dist(From,To,Distance) for distinct cities.
% try: --configuration=trendy
% try: --opt-strategy=usc

city(I) :- dist(I,_,_).
1 { next(I,J) : dist(I,J,_) } 1 :- city(I).
:- city(J), not 1 { next(I,J) } 1.

reach(J) :- next(1,J).
reach(J) :- reach(I), next(I,J).
:- city(I), not reach(I).

% Distances are symmetric, so a tour's reverse need not be searched.
:- next(1,J), next(I,1), I < J.

% A city pays each step up from its nearest neighbour, which bounds a partial tour from below.
level(I,D) :- dist(I,_,D).
rise(I,Low,D) :- level(I,D), Low = #max { 0; E : level(I,E), E < D }.
pays(I,D) :- next(I,J), dist(I,J,D).
pays(I,Low) :- pays(I,D), rise(I,Low,D), Low > 0.
#minimize { D-Low,I,D : pays(I,D), rise(I,Low,D) }.

#show next/2.
