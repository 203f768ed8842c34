% Masyu. The facts are those of loop.lp.
#include "loop.lp".

% The loop turns next to a white pearl, on one side at least.
:- pearl(R,C,1), right(R,C), right(R,C+1), right(R,C-2).
:- pearl(R,C,1), down(R,C), down(R+1,C), down(R-2,C).

% It runs straight on after both links of a black pearl.
:- pearl(R,C,2), right(R,C), not right(R,C+1).
:- pearl(R,C,2), right(R,C-1), not right(R,C-2).
:- pearl(R,C,2), down(R,C), not down(R+1,C).
:- pearl(R,C,2), down(R-1,C), not down(R-2,C).
