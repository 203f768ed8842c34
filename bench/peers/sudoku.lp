% Sudoku of any size. Facts: box(Side), given(Row,Column,Number).
% try: --configuration=auto
% try: --configuration=trendy

number(1..B*B) :- box(B).
unit(R,C,(row(R);column(C);box((R-1)/B,(C-1)/B))) :- number(R), number(C), box(B).

% Only the numbers that the clues leave open are grounded.
used(U,N) :- given(R,C,N), unit(R,C,U).
open(R,C,N) :- number(R), number(C), number(N), not given(R,C,_), not used(U,N) : unit(R,C,U).
unit(U) :- unit(_,_,U).

cell(R,C,N) :- given(R,C,N).
1 { cell(R,C,N) : open(R,C,N) } 1 :- number(R), number(C), not given(R,C,_).
:- unit(U), number(N), not 1 { cell(R,C,N) : unit(R,C,U) } 1.

#show cell/3.
