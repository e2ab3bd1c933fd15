% library(ordsets): sets as lists in the standard order, without duplicates.

is_ordset(Set) :- is_list(Set), sort(Set, Sorted), Sorted == Set.

list_to_ord_set(List, Set) :- sort(List, Set).

ord_empty([]).

ord_seteq(Xs, Ys) :- Xs == Ys.

ord_memberchk(X, [Y|Ys]) :- ( X == Y -> true ; X @> Y, ord_memberchk(X, Ys) ).

ord_add_element(Set, X, Larger) :- ord_union(Set, [X], Larger).

ord_del_element(Set, X, Smaller) :- ord_subtract(Set, [X], Smaller).

ord_selectchk(X, Set, Rest) :- ord_memberchk(X, Set), ord_subtract(Set, [X], Rest).

ord_subset([], _) :- !.
ord_subset([X|Xs], [Y|Ys]) :- ( X == Y -> ord_subset(Xs, Ys) ; X @> Y, ord_subset([X|Xs], Ys) ).

ord_intersect([X|Xs], [Y|Ys]) :-
    (   X == Y -> true
    ;   X @< Y -> ord_intersect(Xs, [Y|Ys])
    ;   ord_intersect([X|Xs], Ys)
    ).

ord_disjoint(Xs, Ys) :- \+ ord_intersect(Xs, Ys).

ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).

ord_union([], Ys, Union) :- !, Union = Ys.
ord_union(Xs, [], Union) :- !, Union = Xs.
ord_union([X|Xs], [Y|Ys], [Z|Zs]) :-
    (   X == Y -> Z = X, ord_union(Xs, Ys, Zs)
    ;   X @< Y -> Z = X, ord_union(Xs, [Y|Ys], Zs)
    ;   Z = Y, ord_union([X|Xs], Ys, Zs)
    ).

ord_union(Xs, Ys, Union, New) :- ord_union(Xs, Ys, Union), ord_subtract(Ys, Xs, New).

ord_intersection([], Common) :- !, Common = [].
ord_intersection([Set|Sets], Common) :- foldl(ord_intersection, Sets, Set, Common).

ord_intersection([], _, Common) :- !, Common = [].
ord_intersection(_, [], Common) :- !, Common = [].
ord_intersection([X|Xs], [Y|Ys], Common) :-
    (   X == Y -> Common = [X|Rest], ord_intersection(Xs, Ys, Rest)
    ;   X @< Y -> ord_intersection(Xs, [Y|Ys], Common)
    ;   ord_intersection([X|Xs], Ys, Common)
    ).

ord_intersect(Xs, Ys, Common) :- ord_intersection(Xs, Ys, Common).

ord_intersection(Xs, Ys, Common, Others) :-
    ord_intersection(Xs, Ys, Common),
    ord_subtract(Ys, Xs, Others).

ord_subtract([], _, Kept) :- !, Kept = [].
ord_subtract(Xs, [], Kept) :- !, Kept = Xs.
ord_subtract([X|Xs], [Y|Ys], Kept) :-
    (   X == Y -> ord_subtract(Xs, Ys, Kept)
    ;   X @< Y -> Kept = [X|Rest], ord_subtract(Xs, [Y|Ys], Rest)
    ;   ord_subtract([X|Xs], Ys, Kept)
    ).

ord_symdiff(Xs, Ys, Difference) :-
    ord_subtract(Xs, Ys, Left),
    ord_subtract(Ys, Xs, Right),
    ord_union(Left, Right, Difference).
