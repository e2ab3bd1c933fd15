% Shortest paths, with a pairing heap kept in one constraint.
:- module(dijkstra, [from/1, roads/0, route/2]).
:- use_module(library(chr)).
:- use_module(library(lists)).
:- chr_option(debug, off).
:- chr_constraint edge(+, +, +int), queue(+), settled(+, +int, +), offer(+int, +, +), step/0.

known  @ settled(V, _, _) \ offer(_, V, _) <=> true.
insert @ offer(D, V, P), queue(H) <=> meld(heap(D, V-P, []), H, H1), queue(H1).
relax  @ settled(V, D, _), edge(V, W, C) ==> E is D + C, offer(E, W, V).
done   @ step, queue(nil) <=> true.
stale  @ settled(V, _, _) \ step, queue(heap(_, V-_, Hs)) <=> pairs(Hs, H), queue(H), step.
settle @ step, queue(heap(D, V-P, Hs)) <=> pairs(Hs, H), queue(H), settled(V, D, P), step.

meld(nil, H, H) :- !.
meld(H, nil, H) :- !.
meld(heap(K, V, Hs), heap(L, W, Gs), H) :-
    (   K =< L
    ->  H = heap(K, V, [heap(L, W, Gs)|Hs])
    ;   H = heap(L, W, [heap(K, V, Hs)|Gs])
    ).

pairs([], nil).
pairs([H], H) :- !.
pairs([A, B|Hs], H) :- meld(A, B, C), pairs(Hs, D), meld(C, D, H).

from(V) :- queue(nil), offer(0, V, start), step.
roads :- maplist(road, [a-b-7, a-c-9, a-f-14, b-c-10, b-d-15, c-d-11, c-f-2, d-e-6, f-e-9]).
road(V-W-C) :- edge(V, W, C).

route(start, []) :- !.
route(V, Route) :- find_chr_constraint(settled(V, _, P)), route(P, Before), append(Before, [V], Route).

bench :-
    statistics(cputime, T0), time((roads, from(a))), statistics(cputime, T1),
    T is T1 - T0, format("~3f seconds~n", [T]).

%? roads, from(a), route(e, Route).
%? roads, from(d), route(a, Route).
%? dijkstra:from(z).
