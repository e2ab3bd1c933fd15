% library(assoc): AVL trees. The empty tree is `t`, and a node is t(Key, Value, Tilt, Left, Right),
% where Tilt is `<` if the left side is deeper, `>` if the right side is, and else `-`.

empty_assoc(t).

is_assoc(Tree) :- '$depth'(Tree, _), assoc_to_keys(Tree, Keys), is_ordset(Keys).

'$depth'(Tree, Depth) :- Tree == t, !, Depth = 0.
'$depth'(Tree, Depth) :-
    nonvar(Tree),
    Tree = t(_, _, Tilt, Left, Right),
    '$depth'(Left, L),
    '$depth'(Right, R),
    abs(L - R) =< 1,
    '$tilt'(L, R, Actual),
    Tilt == Actual,
    Depth is max(L, R) + 1.

'$tilt'(L, R, Tilt) :- ( L > R -> Tilt = (<) ; L < R -> Tilt = (>) ; Tilt = (-) ).

get_assoc(Key, Tree, Value) :-
    nonvar(Tree),
    Tree = t(K, V, _, Left, Right),
    !,
    (   Key == K -> Value = V
    ;   Key @< K -> get_assoc(Key, Left, Value)
    ;   get_assoc(Key, Right, Value)
    ).
get_assoc(_, Tree, _) :- Tree \== t, type_error(btree, Tree).

get_assoc(Key, Tree, Old, Changed, New) :-
    get_assoc(Key, Tree, Old), put_assoc(Key, Tree, New, Changed).

gen_assoc(Key, Tree, Value) :- ground(Key), !, get_assoc(Key, Tree, Value).
gen_assoc(Key, Tree, Value) :- assoc_to_list(Tree, Pairs), member(Key-Value, Pairs).

min_assoc(t(K, V, _, Left, _), Key, Value) :-
    ( Left == t -> Key = K, Value = V ; min_assoc(Left, Key, Value) ).

max_assoc(t(K, V, _, _, Right), Key, Value) :-
    ( Right == t -> Key = K, Value = V ; max_assoc(Right, Key, Value) ).

assoc_to_list(Tree, Pairs) :- '$in_order'(Tree, Pairs, []).

assoc_to_keys(Tree, Keys) :- assoc_to_list(Tree, Pairs), pairs_keys(Pairs, Keys).

assoc_to_values(Tree, Values) :- assoc_to_list(Tree, Pairs), pairs_values(Pairs, Values).

'$in_order'(t, Pairs, Tail) :- !, Pairs = Tail.
'$in_order'(t(K, V, _, Left, Right), Pairs, Tail) :-
    '$in_order'(Left, Pairs, [K-V|Rest]),
    '$in_order'(Right, Rest, Tail).

map_assoc(Goal, Tree) :- assoc_to_values(Tree, Values), maplist(Goal, Values).

map_assoc(_, t, t).
map_assoc(Goal, t(K, V0, Tilt, Left0, Right0), t(K, V, Tilt, Left, Right)) :-
    map_assoc(Goal, Left0, Left),
    call(Goal, V0, V),
    map_assoc(Goal, Right0, Right).

list_to_assoc(Pairs, Tree) :-
    keysort(Pairs, Sorted),
    ( '$ordered_tree'(Sorted, Built) -> Tree = Built ; domain_error(unique_key_pairs, Pairs) ).

ord_list_to_assoc(Pairs, Tree) :-
    ( '$ordered_tree'(Pairs, Built) -> Tree = Built ; domain_error(key_ordered_pairs, Pairs) ).

'$ordered_tree'(Pairs, Tree) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys),
    proper_length(Pairs, Size),
    '$balanced'(Size, Pairs, [], _, Tree).

'$balanced'(0, Pairs, Rest, Depth, Tree) :- !, Rest = Pairs, Depth = 0, Tree = t.
'$balanced'(Size, Pairs, Rest, Depth, t(K, V, Tilt, Left, Right)) :-
    Front is Size // 2,
    Back is Size - Front - 1,
    '$balanced'(Front, Pairs, [K-V|Middle], L, Left),
    '$balanced'(Back, Middle, Rest, R, Right),
    '$tilt'(L, R, Tilt),
    Depth is L + 1.

put_assoc(Key, Tree, Value, New) :-
    nonvar(Tree), '$put'(Tree, Key, Value, Result, _), !, New = Result.
put_assoc(_, Tree, _, _) :- type_error(btree, Tree).

% The last argument of what follows says whether the depth has changed.
'$put'(t, Key, Value, New, Grew) :- !, New = t(Key, Value, -, t, t), Grew = yes.
'$put'(t(K, V, Tilt, Left, Right), Key, Value, New, Grew) :-
    (   Key == K
    ->  New = t(K, Value, Tilt, Left, Right), Grew = no
    ;   Key @< K
    ->  '$put'(Left, Key, Value, Side, Changed),
        '$grown'(Changed, <, t(K, V, Tilt, Side, Right), New, Grew)
    ;   '$put'(Right, Key, Value, Side, Changed),
        '$grown'(Changed, >, t(K, V, Tilt, Left, Side), New, Grew)
    ).

del_assoc(Key, t(K, V, Tilt, Left, Right), Value, New) :-
    '$delete'(t(K, V, Tilt, Left, Right), Key, Value, New, _).

del_min_assoc(Tree, Key, Value, New) :- min_assoc(Tree, Key, Value), del_assoc(Key, Tree, _, New).

del_max_assoc(Tree, Key, Value, New) :- max_assoc(Tree, Key, Value), del_assoc(Key, Tree, _, New).

'$delete'(t(K, V, Tilt, Left, Right), Key, Value, New, Shrank) :-
    (   Key @< K
    ->  '$delete'(Left, Key, Value, Side, Changed),
        '$shrunk'(Changed, >, t(K, V, Tilt, Side, Right), New, Shrank)
    ;   Key @> K
    ->  '$delete'(Right, Key, Value, Side, Changed),
        '$shrunk'(Changed, <, t(K, V, Tilt, Left, Side), New, Shrank)
    ;   Value = V,
        '$join'(Left, Right, Tilt, New, Shrank)
    ).

'$join'(t, Right, _, New, Shrank) :- !, New = Right, Shrank = yes.
'$join'(Left, t, _, New, Shrank) :- !, New = Left, Shrank = yes.
'$join'(Left, Right, >, New, Shrank) :-
    !,
    min_assoc(Right, K, V),
    '$delete'(Right, K, _, Side, Changed),
    '$shrunk'(Changed, <, t(K, V, >, Left, Side), New, Shrank).
'$join'(Left, Right, Tilt, New, Shrank) :-
    max_assoc(Left, K, V),
    '$delete'(Left, K, _, Side, Changed),
    '$shrunk'(Changed, >, t(K, V, Tilt, Side, Right), New, Shrank).

'$grown'(no, _, Tree, New, Grew) :- !, New = Tree, Grew = no.
'$grown'(yes, Way, Tree, New, Grew) :-
    '$lean'(Tree, Way, New),
    ( New = t(_, _, -, _, _) -> Grew = no ; Grew = yes ).

'$shrunk'(no, _, Tree, New, Shrank) :- !, New = Tree, Shrank = no.
'$shrunk'(yes, Way, Tree, New, Shrank) :-
    '$lean'(Tree, Way, New),
    ( New = t(_, _, -, _, _) -> Shrank = yes ; Shrank = no ).

% One side has become a level deeper than the node's tilt says.
'$lean'(t(K, V, Tilt, Left, Right), Way, New) :-
    (   Tilt == (-) -> New = t(K, V, Way, Left, Right)
    ;   Tilt \== Way -> New = t(K, V, -, Left, Right)
    ;   Way == (<) -> '$rotate_right'(Left, K, V, Right, New)
    ;   '$rotate_left'(Right, K, V, Left, New)
    ).

'$rotate_right'(t(K1, V1, <, A, B), K, V, C, New) :- !, New = t(K1, V1, -, A, t(K, V, -, B, C)).
'$rotate_right'(t(K1, V1, -, A, B), K, V, C, New) :- !, New = t(K1, V1, >, A, t(K, V, <, B, C)).
'$rotate_right'(t(K1, V1, >, A, t(K2, V2, Tilt, B, C)), K, V, D, New) :-
    '$split_tilt'(Tilt, L, R),
    New = t(K2, V2, -, t(K1, V1, L, A, B), t(K, V, R, C, D)).

'$rotate_left'(t(K1, V1, >, B, C), K, V, A, New) :- !, New = t(K1, V1, -, t(K, V, -, A, B), C).
'$rotate_left'(t(K1, V1, -, B, C), K, V, A, New) :- !, New = t(K1, V1, <, t(K, V, >, A, B), C).
'$rotate_left'(t(K1, V1, <, t(K2, V2, Tilt, B, C), D), K, V, A, New) :-
    '$split_tilt'(Tilt, L, R),
    New = t(K2, V2, -, t(K, V, L, A, B), t(K1, V1, R, C, D)).

'$split_tilt'(<, L, R) :- !, L = (-), R = (>).
'$split_tilt'(>, L, R) :- !, L = (<), R = (-).
'$split_tilt'(-, -, -).
