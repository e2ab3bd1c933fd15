% Sudoku, labelling first the cell with the fewest candidates.
:- module(sudoku, [solve/1]).
:- use_module(library(chr)).
:- chr_constraint fixed(+, +), maybe(+, +, +), fill(+).

fixed(P, V) \ maybe(Q, N, L) <=> sees(P, Q), select(V, L, M) | N > 1, K is N - 1, maybe(Q, K, M).
fill(N), maybe(P, N, L) # passive <=> member(V, L), fixed(P, V), fill(1).
fill(6) <=> true.
fill(N) <=> succ(N, M), fill(M).

sees(R-_, R-_).
sees(_-C, _-C).
sees(R-C, S-D) :- R // 2 =:= S // 2, C // 3 =:= D // 3.

puzzle(easy, ["..3.1.", "56.32.", ".542.3", "2.645.", ".12.45", ".4.1.."]).
puzzle(sparse, ["1.....", ".....2", "..3...", "...4..", ".5....", "....6."]).
puzzle(broken, ["12345.", ".....6", "......", "......", "......", "......"]).

solve(Name) :-
    puzzle(Name, Rows),
    findall(R-C-Char, ( nth0(R, Rows, Row), string_chars(Row, Cs), nth0(C, Cs, Char) ), Cells),
    partition(blank, Cells, Blanks, Givens),
    maplist(post, Blanks), maplist(post, Givens),
    fill(1).

blank(_-'.').
post(P-'.') :- !, numlist(1, 6, L), maybe(P, 6, L).
post(P-Char) :- atom_number(Char, V), fixed(P, V).

show :-
    between(0, 5, R), nl, between(0, 5, C),
    find_chr_constraint(fixed(R-C, V)), write(V),
    fail.
show.

%? \+ \+ ( solve(easy), show ).
%? solve(broken).
%? \+ \+ ( solve(sparse), aggregate_all(count, find_chr_constraint(fixed(_, _)), 36) ).
