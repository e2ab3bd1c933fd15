% library(lists). A walk that looks one cell ahead leaves no choice at the last element.

member(X, [Y|Ys]) :- '$member'(Ys, Y, X).

'$member'(_, X, X).
'$member'([Y|Ys], _, X) :- '$member'(Ys, Y, X).

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

append(Lists, List) :- must_be(list, Lists), '$append_all'(Lists, List).

'$append_all'([], []).
'$append_all'([Xs|Lists], List) :- append(Xs, Rest, List), '$append_all'(Lists, Rest).

prefix(Part, Whole) :- append(Part, _, Whole).

select(X, [Y|Ys], Rest) :- '$select'(Ys, Y, X, Rest).

'$select'(Ys, X, X, Ys).
'$select'([Z|Zs], Y, X, [Y|Rest]) :- '$select'(Zs, Z, X, Rest).

selectchk(X, List, Rest) :- select(X, List, Others), !, Rest = Others.

select(X, [X|Tail], Y, [Y|Tail]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).

selectchk(X, Xs, Y, Ys) :- select(X, Xs, Y, Ys), !.

nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Rest]) :- nextto(X, Y, Rest).

delete([], _, []) :- !.
delete([X|Xs], Unwanted, Kept) :-
    ( \+ X = Unwanted -> Kept = [X|Rest] ; Kept = Rest ),
    delete(Xs, Unwanted, Rest).

nth0(Index, List, X) :- var(Index), !, List = [Y|Ys], '$positions'(Ys, Y, X, 0, Index).
nth0(Index, List, X) :- '$element_at'(Index, List, X).

nth1(Index, List, X) :- var(Index), !, List = [Y|Ys], '$positions'(Ys, Y, X, 1, Index).
nth1(Index, List, X) :- integer(Index), !, Skipped is Index - 1, '$element_at'(Skipped, List, X).
nth1(Index, _, _) :- type_error(integer, Index).

'$positions'(_, X, X, Index, Index).
'$positions'([Y|Ys], _, X, Here, Index) :- Next is Here + 1, '$positions'(Ys, Y, X, Next, Index).

nth0(Index, List, X, Rest) :- '$nth'(Index, 0, List, X, Rest).

nth1(Index, List, X, Rest) :- '$nth'(Index, 1, List, X, Rest).

'$nth'(Index, First, List, X, Rest) :- var(Index), !, '$take_any'(List, X, Rest, First, Index).
'$nth'(Index, First, List, X, Rest) :-
    must_be(nonneg, Index),
    Skipped is Index - First,
    '$take_at'(Skipped, List, X, Rest).

'$take_any'([X|Rest], X, Rest, Index, Index).
'$take_any'([Y|Ys], X, [Y|Rest], Here, Index) :-
    Next is Here + 1,
    '$take_any'(Ys, X, Rest, Next, Index).

'$take_at'(0, List, X, Rest) :- !, List = [X|Rest].
'$take_at'(N, [Y|Ys], X, [Y|Rest]) :- N > 0, M is N - 1, '$take_at'(M, Ys, X, Rest).

last([X|Xs], Last) :- '$last'(Xs, X, Last).

'$last'([], Last, Last).
'$last'([X|Xs], _, Last) :- '$last'(Xs, X, Last).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

reverse(Xs, Ys) :- '$reverse'(Xs, [], Ys).

'$reverse'([], Ys, Ys).
'$reverse'([X|Xs], Seen, Ys) :- '$reverse'(Xs, [X|Seen], Ys).

permutation(Xs, Ys) :- same_length(Xs, Ys), '$permutation'(Xs, Ys).

'$permutation'([], []).
'$permutation'([X|Xs], [Y|Ys]) :- '$select'(Xs, X, Y, Rest), '$permutation'(Rest, Ys).

flatten(Nested, Flat) :- '$flatten'(Nested, Leaves, []), Flat = Leaves.

'$flatten'(X, Leaves, Tail) :- var(X), !, Leaves = [X|Tail].
'$flatten'([], Leaves, Tail) :- !, Leaves = Tail.
'$flatten'([X|Xs], Leaves, Tail) :- !, '$flatten'(X, Leaves, Rest), '$flatten'(Xs, Rest, Tail).
'$flatten'(X, [X|Tail], Tail).

clumped([], []) :- !.
clumped([X|Xs], [X-Count|Runs]) :- '$run'(Xs, X, 1, Count, Rest), clumped(Rest, Runs).

'$run'([Y|Ys], X, Seen, Count, Rest) :-
    X == Y, !, More is Seen + 1, '$run'(Ys, X, More, Count, Rest).
'$run'(Rest, _, Count, Count, Rest).

sum_list(Xs, Sum) :- '$sum'(Xs, 0, Sum).

sumlist(Xs, Sum) :- '$sum'(Xs, 0, Sum).

'$sum'([], Total, Sum) :- !, Sum = Total.
'$sum'([X|Xs], Total, Sum) :- Next is Total + X, '$sum'(Xs, Next, Sum).

max_list([X|Xs], Max) :- '$max'(Xs, X, Max).

'$max'([], Best, Max) :- !, Max = Best.
'$max'([X|Xs], Best, Max) :- Next is max(Best, X), '$max'(Xs, Next, Max).

min_list([X|Xs], Min) :- '$min'(Xs, X, Min).

'$min'([], Best, Min) :- !, Min = Best.
'$min'([X|Xs], Best, Min) :- Next is min(Best, X), '$min'(Xs, Next, Min).

max_member(Max, List) :- sort(0, @>=, List, [Max|_]).

min_member(Min, List) :- msort(List, [Min|_]).

max_member(Order, Max, [X|Xs]) :- foldl('$later'(Order), Xs, X, Max).

min_member(Order, Min, [X|Xs]) :- foldl('$earlier'(Order), Xs, X, Min).

'$later'(Order, X, Best, Next) :- ( call(Order, X, Best) -> Next = Best ; Next = X ).

'$earlier'(Order, X, Best, Next) :- ( call(Order, Best, X) -> Next = Best ; Next = X ).

is_set(List) :- proper_length(List, Size), sort(List, Set), proper_length(Set, Size).

subset([], _) :- !.
subset([X|Xs], Set) :- memberchk(X, Set), subset(Xs, Set).

intersection([], _, Common) :- !, Common = [].
intersection([X|Xs], Set, Common) :-
    ( memberchk(X, Set) -> Common = [X|Rest] ; Common = Rest ),
    intersection(Xs, Set, Rest).

subtract([], _, Kept) :- !, Kept = [].
subtract([X|Xs], Set, Kept) :-
    ( memberchk(X, Set) -> Kept = Rest ; Kept = [X|Rest] ),
    subtract(Xs, Set, Rest).

union([], Set, All) :- !, All = Set.
union([X|Xs], Set, All) :-
    ( memberchk(X, Set) -> All = Rest ; All = [X|Rest] ),
    union(Xs, Set, Rest).

% A merge sort that drops the later of two elements that compare as `=`.
predsort(Order, List, Sorted) :-
    length(List, Size),
    '$sort_prefix'(Size, Order, List, _, Result),
    !,
    Sorted = Result.

'$sort_prefix'(0, _, Rest, Rest, []) :- !.
'$sort_prefix'(1, _, [X|Rest], Rest, [X]) :- !.
'$sort_prefix'(Size, Order, List, Rest, Sorted) :-
    Front is Size // 2,
    Back is Size - Front,
    '$sort_prefix'(Front, Order, List, Middle, Xs),
    '$sort_prefix'(Back, Order, Middle, Rest, Ys),
    '$merge_by'(Xs, Ys, Order, Sorted).

'$merge_by'([], Ys, _, Merged) :- !, Merged = Ys.
'$merge_by'(Xs, [], _, Merged) :- !, Merged = Xs.
'$merge_by'([X|Xs], [Y|Ys], Order, Merged) :-
    call(Order, Delta, X, Y),
    !,
    (   Delta = (<) -> Merged = [X|Rest], '$merge_by'(Xs, [Y|Ys], Order, Rest)
    ;   Delta = (>) -> Merged = [Y|Rest], '$merge_by'([X|Xs], Ys, Order, Rest)
    ;   Delta = (=), '$merge_by'([X|Xs], Ys, Order, Merged)
    ).
