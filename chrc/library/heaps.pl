% library(heaps): pairing heaps, as heap(Tree, Size). A tree is `nil` or t(Key, Priority, Trees).

empty_heap(heap(nil, 0)).

singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

is_heap(Heap) :- nonvar(Heap), Heap = heap(_, Size), integer(Size).

heap_size(heap(_, Size), Size).

add_to_heap(Heap, Priority, Key, Larger) :-
    merge_heaps(Heap, heap(t(Key, Priority, []), 1), Larger).

merge_heaps(heap(Left, M), heap(Right, N), heap(Tree, Size)) :-
    '$meld'(Left, Right, Tree),
    Size is M + N.

min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest),
    min_of_heap(Rest, Priority2, Key2).

get_from_heap(heap(t(Key, Priority, Trees), Size), Priority, Key, heap(Tree, Smaller)) :-
    '$meld_all'(Trees, Tree),
    Smaller is Size - 1.

delete_from_heap(Heap, Priority, Key, Smaller) :-
    get_from_heap(Heap, P, K, Rest),
    (   P-K = Priority-Key -> Smaller = Rest
    ;   delete_from_heap(Rest, Priority, Key, Others), add_to_heap(Others, P, K, Smaller)
    ).

list_to_heap(Pairs, Heap) :- '$add_all'(Pairs, heap(nil, 0), Heap).

'$add_all'([], Heap, Full) :- !, Full = Heap.
'$add_all'([Priority-Key|Pairs], Heap, Full) :-
    add_to_heap(Heap, Priority, Key, Larger),
    '$add_all'(Pairs, Larger, Full).

heap_to_list(heap(nil, _), Pairs) :- !, Pairs = [].
heap_to_list(Heap, [Priority-Key|Pairs]) :-
    get_from_heap(Heap, Priority, Key, Rest),
    heap_to_list(Rest, Pairs).

'$meld'(nil, Right, Tree) :- !, Tree = Right.
'$meld'(Left, nil, Tree) :- !, Tree = Left.
'$meld'(Left, Right, Tree) :-
    Left = t(K1, P1, Trees1),
    Right = t(K2, P2, Trees2),
    ( P1 @< P2 -> Tree = t(K1, P1, [Right|Trees1]) ; Tree = t(K2, P2, [Left|Trees2]) ).

'$meld_all'([], Tree) :- !, Tree = nil.
'$meld_all'([Only], Tree) :- !, Tree = Only.
'$meld_all'([First, Second|Trees], Tree) :-
    '$meld'(First, Second, Pair),
    '$meld_all'(Trees, Rest),
    '$meld'(Pair, Rest, Tree).
