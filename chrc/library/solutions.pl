% Collect, group and limit the solutions of a goal.

findall(Template, Goal, List, Tail) :- findall(Template, Goal, Found), append(Found, Tail, List).

'^'(_, Goal) :- call(Goal).

bagof(Template, Quantified, Bag) :-
    '$quantified'(Quantified, Template, Bound, Goal),
    term_variables(Bound, Hidden),
    term_variables(Hidden-Goal, All),
    append(Hidden, Free, All),
    '$bags'(Free, Template, Goal, Bag).

setof(Template, Goal, Set) :- bagof(Template, Goal, Bag), sort(Bag, Set).

'$quantified'(Goal, _, _, _) :- var(Goal), !, instantiation_error(Goal).
'$quantified'(Vs^Inner, Outer, Bound, Goal) :- !, '$quantified'(Inner, Vs-Outer, Bound, Goal).
'$quantified'(_:Inner, Outer, Bound, Goal) :- !, '$quantified'(Inner, Outer, Bound, Goal).
'$quantified'(Goal, Bound, Bound, Goal).

'$bags'([], Template, Goal, Bag) :- !, findall(Template, Goal, [X|Xs]), Bag = [X|Xs].
'$bags'(Free, Template, Goal, Bag) :-
    findall(Free-Template, Goal, Pairs),
    '$align_keys'(Pairs, _),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    member(Free-Bag, Groups).

% Keys that are variants become identical when they take their variables from one list.
'$align_keys'([], _) :- !.
'$align_keys'([Key-_|Pairs], Shared) :-
    term_variables(Key, Variables),
    append(Variables, _, Shared),
    '$align_keys'(Pairs, Shared).

foreach(Generator, Goal) :-
    term_variables(Generator, Own),
    term_variables(Own-Goal, All),
    append(Own, Shared, All),
    findall(Shared-Goal, Generator, Instances),
    '$call_each'(Instances, Shared).

'$call_each'([], _).
'$call_each'([Shared-Goal|Instances], Shared) :- call(Goal), '$call_each'(Instances, Shared).

call_nth(Goal, Nth) :-
    '$new_counter'(Counter),
    call(Goal),
    '$count'(Counter, Count),
    ( var(Nth) -> Nth = Count ; Count =:= Nth, ! ).

limit(Most, Goal) :- Most > 0, call_nth(Goal, Nth), ( Nth =:= Most -> ! ; true ).

offset(Skipped, Goal) :- call_nth(Goal, Nth), Nth > Skipped.

repeat :- between(1, inf, _).
