% The zebra puzzle: each property is the number of its house.
:- module(zebra, [zebra/2]).
:- use_module(library(chr)).
:- chr_constraint in/2, differ/2, apart/3, label/0.

in(_, []) <=> fail.
in(X, [V]) <=> X = V.
in(X, L) <=> nonvar(X) | memberchk(X, L).
in(X, L), in(X, M) <=> intersection(L, M, N), in(X, N).
differ(X, X) <=> fail.
differ(X, Y) <=> nonvar(X), nonvar(Y) | true.
differ(X, Y), in(Y, L) <=> nonvar(X) | delete(L, X, M), in(Y, M).
differ(Y, X), in(Y, L) <=> nonvar(X) | delete(L, X, M), in(Y, M).
apart(X, Y, Ds) <=> nonvar(X) | findall(V, ( member(D, Ds), V is X + D ), Vs), in(Y, Vs).
label, in(X, L) <=> member(X, L), label.
label <=> true.

distinct([]).
distinct([X|Xs]) :- in(X, [1, 2, 3, 4, 5]), maplist(differ(X), Xs), distinct(Xs).
beside(X, Y) :- apart(X, Y, [-1, 1]).

zebra(ZebraOwner, WaterDrinker) :-
    People = [English-english, Spaniard-spaniard, Ukrainian-ukrainian, 1-norwegian, Japanese-japanese],
    pairs_keys(People, Nations),
    maplist(distinct, [
        Nations, [English, Green, Ivory, Yellow, Blue], [Spaniard, Snails, Fox, Horse, Zebra],
        [Green, Ukrainian, 3, Juice, Water], [Snails, Yellow, Chesterfield, Juice, Japanese]
    ]),
    apart(Ivory, Green, [1]), beside(Chesterfield, Fox), beside(Yellow, Horse), beside(1, Blue),
    label,
    memberchk(Zebra-ZebraOwner, People),
    memberchk(Water-WaterDrinker, People).

%? zebra(Zebra, Water).
%? aggregate_all(count, zebra(_, _), Solutions).
