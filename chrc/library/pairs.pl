% library(pairs).

pairs_keys_values(Pairs, Keys, Values) :- '$pairs'(Pairs, Keys, Values), !.

pairs_keys(Pairs, Keys) :- '$pairs'(Pairs, Keys, _), !.

pairs_values(Pairs, Values) :- '$pairs'(Pairs, _, Values), !.

'$pairs'([], [], []).
'$pairs'([Key-Value|Pairs], [Key|Keys], [Value|Values]) :- '$pairs'(Pairs, Keys, Values).

transpose_pairs(Pairs, Transposed) :-
    pairs_keys_values(Pairs, Keys, Values),
    pairs_keys_values(Flipped, Values, Keys),
    keysort(Flipped, Transposed).

map_list_to_pairs(Goal, Values, Pairs) :-
    maplist(Goal, Values, Keys),
    pairs_keys_values(Pairs, Keys, Values).

group_pairs_by_key([], Groups) :- !, Groups = [].
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    '$same_key'(Pairs, Key, Values, Rest),
    group_pairs_by_key(Rest, Groups).

'$same_key'([Other-Value|Pairs], Key, Values, Rest) :-
    Other == Key,
    !,
    Values = [Value|More],
    '$same_key'(Pairs, Key, More, Rest).
'$same_key'(Rest, _, [], Rest).
