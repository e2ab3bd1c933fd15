% library(random).

random(X) :- X is random_float.

random_between(Low, High, X) :- High >= Low, X is Low + random(High - Low + 1).

random(Low, High, X) :- integer(Low), integer(High), !, High > Low, X is Low + random(High - Low).
random(Low, High, X) :- X is Low + (High - Low) * random_float.

maybe :- random(2) =:= 0.

maybe(Probability) :- random_float < Probability.

random_member(X, List) :- '$random_index'(List, Index), '$element_at'(Index, List, X).

random_select(X, List, Rest) :- '$random_index'(List, Index), '$take_at'(Index, List, X, Rest).

'$random_index'(List, Index) :-
    must_be(list, List),
    proper_length(List, Size),
    Size > 0,
    Index is random(Size).

random_permutation(List, Shuffled) :-
    must_be(list, List),
    '$random_keys'(List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

'$random_keys'([], Pairs) :- !, Pairs = [].
'$random_keys'([X|Xs], [Key-X|Pairs]) :- Key is random(1 << 60), '$random_keys'(Xs, Pairs).

randseq(Count, Most, Numbers) :-
    findall(N, between(1, Most, N), All),
    random_permutation(All, Shuffled),
    length(Chosen, Count),
    append(Chosen, _, Shuffled),
    !,
    Numbers = Chosen.

randset(Count, Most, Set) :- randseq(Count, Most, Numbers), sort(Numbers, Set).
