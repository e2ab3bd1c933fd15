% The problems of benchmarks/fd.py for SWI-Prolog's library(clpfd), with the same models and orders.
%
%   swipl -O benchmarks/fd_clpfd.pl -- 'queens(10)'
%
% Prints the processor time of the goal, and its answer.
:- use_module(library(clpfd)).
:- initialization(main, main).

main([Text]) :-
    term_to_atom(Problem, Text),
    statistics(cputime, Start),
    answer(Problem, Answer),
    statistics(cputime, End),
    Seconds is End - Start,
    format("~f ~w~n", [Seconds, Answer]).

answer(queens(N), Count) :-
    length(Columns, N),
    Columns ins 1..N,
    safe(Columns),
    aggregate_all(count, labeling([ff], Columns), Count).
answer(golomb(N), Length) :-
    ruler(N, Marks),
    last(Marks, Length),
    once(labeling([min(Length)], Marks)).
answer(sudoku(Puzzle), Solution) :-
    atom_chars(Puzzle, Characters),
    maplist(cell, Characters, Cells),
    findall(Places, unit(Places), Units),
    maplist(constrain(Cells), Units),
    once(labeling([ff], Cells)),
    atomic_list_concat(Cells, Solution).

safe([]).
safe([Queen|Queens]) :- foldl(no_attack(Queen), Queens, 1, _), safe(Queens).

no_attack(Queen, Other, Distance, Next) :-
    Queen #\= Other,
    abs(Queen - Other) #\= Distance,
    Next is Distance + 1.

ruler(N, Marks) :-
    length(Marks, N),
    Most is N * N,
    Marks = [0|_],
    Marks ins 0..Most,
    findall(I-J, (between(1, N, I), between(1, N, J), I < J), Pairs),
    maplist(distance(N, Marks), Pairs, Distances),
    all_different(Distances),
    Distances = [First|_],
    last(Distances, Last),
    First #< Last.

distance(N, Marks, I-J, Distance) :-
    nth1(I, Marks, Left), nth1(J, Marks, Right), last(Marks, Length),
    Inside is J - I, Outside is N - 1 - Inside,
    Least is Inside * (Inside + 1) // 2, Most is N * N, Rest is Outside * (Outside + 1) // 2,
    Distance in Least..Most,
    Distance #= Right - Left,
    Distance #=< Length - Rest.

cell(Character, Cell) :- ( atom_number(Character, Cell) -> true ; Cell in 1..9 ).

unit(Places) :-
    between(0, 8, I),
    member(Place, [9 * I + K, I + 9 * K, 27 * (I // 3) + 3 * (I mod 3) + 9 * (K // 3) + K mod 3]),
    findall(P, (between(0, 8, K), P is Place), Places).

constrain(Cells, Places) :- maplist(cell_at(Cells), Places, Unit), all_distinct(Unit).

cell_at(Cells, Place, Cell) :- nth0(Place, Cells, Cell).
