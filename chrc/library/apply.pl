% library(apply). The lists come first in the loops, where they select the clause.

maplist(Goal, As) :- '$maplist'(As, Goal).

'$maplist'([], _).
'$maplist'([A|As], Goal) :-
    call(Goal, A),
    '$maplist'(As, Goal).

maplist(Goal, As, Bs) :- '$maplist'(As, Bs, Goal).

'$maplist'([], [], _).
'$maplist'([A|As], [B|Bs], Goal) :-
    call(Goal, A, B),
    '$maplist'(As, Bs, Goal).

maplist(Goal, As, Bs, Cs) :- '$maplist'(As, Bs, Cs, Goal).

'$maplist'([], [], [], _).
'$maplist'([A|As], [B|Bs], [C|Cs], Goal) :-
    call(Goal, A, B, C),
    '$maplist'(As, Bs, Cs, Goal).

maplist(Goal, As, Bs, Cs, Ds) :- '$maplist'(As, Bs, Cs, Ds, Goal).

'$maplist'([], [], [], [], _).
'$maplist'([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :-
    call(Goal, A, B, C, D),
    '$maplist'(As, Bs, Cs, Ds, Goal).

maplist(Goal, As, Bs, Cs, Ds, Es) :- '$maplist'(As, Bs, Cs, Ds, Es, Goal).

'$maplist'([], [], [], [], [], _).
'$maplist'([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], Goal) :-
    call(Goal, A, B, C, D, E),
    '$maplist'(As, Bs, Cs, Ds, Es, Goal).

maplist(Goal, As, Bs, Cs, Ds, Es, Fs) :- '$maplist'(As, Bs, Cs, Ds, Es, Fs, Goal).

'$maplist'([], [], [], [], [], [], _).
'$maplist'([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs], Goal) :-
    call(Goal, A, B, C, D, E, F),
    '$maplist'(As, Bs, Cs, Ds, Es, Fs, Goal).

foldl(Goal, As, V0, V) :- '$foldl'(As, Goal, V0, V).

'$foldl'([], _, V, V).
'$foldl'([A|As], Goal, V0, V) :-
    call(Goal, A, V0, V1),
    '$foldl'(As, Goal, V1, V).

foldl(Goal, As, Bs, V0, V) :- '$foldl'(As, Bs, Goal, V0, V).

'$foldl'([], [], _, V, V).
'$foldl'([A|As], [B|Bs], Goal, V0, V) :-
    call(Goal, A, B, V0, V1),
    '$foldl'(As, Bs, Goal, V1, V).

foldl(Goal, As, Bs, Cs, V0, V) :- '$foldl'(As, Bs, Cs, Goal, V0, V).

'$foldl'([], [], [], _, V, V).
'$foldl'([A|As], [B|Bs], [C|Cs], Goal, V0, V) :-
    call(Goal, A, B, C, V0, V1),
    '$foldl'(As, Bs, Cs, Goal, V1, V).

foldl(Goal, As, Bs, Cs, Ds, V0, V) :- '$foldl'(As, Bs, Cs, Ds, Goal, V0, V).

'$foldl'([], [], [], [], _, V, V).
'$foldl'([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, V0, V) :-
    call(Goal, A, B, C, D, V0, V1),
    '$foldl'(As, Bs, Cs, Ds, Goal, V1, V).

scanl(Goal, Xs, V0, [V0|Vs]) :- '$scanl'(Xs, Goal, V0, Vs).

'$scanl'([], _, _, []).
'$scanl'([X|Xs], Goal, V0, [V|Vs]) :- call(Goal, X, V0, V), '$scanl'(Xs, Goal, V, Vs).

include(Test, Xs, Included) :- partition(Test, Xs, Included, _).

exclude(Test, Xs, Excluded) :- partition(Test, Xs, _, Excluded).

partition(_, [], Included, Excluded) :- !, Included = [], Excluded = [].
partition(Test, [X|Xs], Included, Excluded) :-
    (   call(Test, X) -> Included = [X|Rest], partition(Test, Xs, Rest, Excluded)
    ;   Excluded = [X|Rest], partition(Test, Xs, Included, Rest)
    ).

partition(Order, Xs, Less, Equal, Greater) :- '$partition'(Xs, Order, Less, Equal, Greater).

'$partition'([], _, [], [], []).
'$partition'([X|Xs], Order, Less, Equal, Greater) :-
    call(Order, X, Delta),
    (   Delta == (<) -> Less = [X|Rest], '$partition'(Xs, Order, Rest, Equal, Greater)
    ;   Delta == (=) -> Equal = [X|Rest], '$partition'(Xs, Order, Less, Rest, Greater)
    ;   must_be(oneof([<, =, >]), Delta),
        Greater = [X|Rest],
        '$partition'(Xs, Order, Less, Equal, Rest)
    ).

convlist(_, [], Ys) :- !, Ys = [].
convlist(Goal, [X|Xs], Ys) :-
    ( call(Goal, X, Y) -> Ys = [Y|Rest] ; Ys = Rest ),
    convlist(Goal, Xs, Rest).

apply(Goal, Arguments) :- '$extended'(Goal, Arguments, Extended), call(Extended).

'$extended'(Goal, [], Extended) :- !, Extended = Goal.
'$extended'(Goal, _, _) :- \+ callable(Goal), !, type_error(callable, Goal).
'$extended'(_:Goal, More, Extended) :- !, '$extended'(Goal, More, Extended).
'$extended'(Goal, More, Extended) :- Goal =.. Parts, append(Parts, More, All), Extended =.. All.
