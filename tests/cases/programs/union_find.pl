% Union-find with ranks, and Kruskal's algorithm on top of it.
:- module(union_find, [make/1, union/2, find/2, kruskal/3, op(700, xfx, ~>)]).
:- use_module(library(chr)).
:- chr_type element == any.
:- chr_constraint make(+element), find(+element, ?element), union(+element, +element),
    link(+element, +element), root(+element, +natural), (+element) ~> (+element).

make(A) <=> root(A, 0).
union(A, B) <=> find(A, X), find(B, Y), link(X, Y).
(A ~> B) # Id, find(A, X) <=> find(B, X), A ~> X pragma passive(Id).
root(B, _) \ find(B, X) <=> X = B.
link(A, A) <=> true.
link(A, B), root(A, N), root(B, M) <=> N >= M | B ~> A, K is max(N, M + 1), root(A, K).
link(B, A), root(A, N), root(B, M) <=> N > M | B ~> A, K is max(N, M + 1), root(A, K).

kruskal(Edges, Tree, Cost) :-
    setof(V, C^W^( member(C-(V-W), Edges) ; member(C-(W-V), Edges) ), Vertices),
    maplist(make, Vertices),
    keysort(Edges, Sorted),
    include(joins, Sorted, Tree),
    aggregate_all(sum(C), member(C-_, Tree), Cost).

joins(_-(V-W)) :- find(V, A), find(W, B), A \== B, union(A, B).

%? make(a), make(b), make(c), union(a, b), union(c, b), find(c, X).
%? kruskal([4-(a-b), 1-(b-c), 3-(a-c), 2-(c-d), 5-(b-d)], Tree, Cost).
