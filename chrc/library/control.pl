% Control for goals that are only known at run time. The compiler expands the others in place.

'$call_dynamic'(Head) :-
    clause(Head, Body),
    (   Body == true -> true
    ;   '$until_cut'([Body], Rest), ( Rest == done -> true ; !, '$call_after_cut'(Rest) )
    ).

'$call_built_in'((A, B)) :- !, '$call_body'((A, B)).
'$call_built_in'((A ; B)) :- !, '$call_body'((A ; B)).
'$call_built_in'((A -> B)) :- !, '$call_body'((A -> B)).
'$call_built_in'((A *-> B)) :- !, '$call_body'((A *-> B)).
'$call_built_in'(true) :- !.
'$call_built_in'(!) :- !.
'$call_built_in'(fail) :- !, fail.
'$call_built_in'(false) :- !, fail.
'$call_built_in'(X = Y) :- !, X = Y.
'$call_built_in'(X \= Y) :- !, X \= Y.
'$call_built_in'(X is Y) :- !, X is Y.
'$call_built_in'(X =:= Y) :- !, X =:= Y.
'$call_built_in'(X =\= Y) :- !, X =\= Y.
'$call_built_in'(X < Y) :- !, X < Y.
'$call_built_in'(X > Y) :- !, X > Y.
'$call_built_in'(X =< Y) :- !, X =< Y.
'$call_built_in'(X >= Y) :- !, X >= Y.
'$call_built_in'(X == Y) :- !, X == Y.
'$call_built_in'(X \== Y) :- !, X \== Y.
'$call_built_in'(X @< Y) :- !, X @< Y.
'$call_built_in'(X @> Y) :- !, X @> Y.
'$call_built_in'(X @=< Y) :- !, X @=< Y.
'$call_built_in'(X @>= Y) :- !, X @>= Y.
'$call_built_in'(compare(Order, X, Y)) :- !, compare(Order, X, Y).
'$call_built_in'(var(X)) :- !, var(X).
'$call_built_in'(nonvar(X)) :- !, nonvar(X).
'$call_built_in'(atom(X)) :- !, atom(X).
'$call_built_in'(number(X)) :- !, number(X).
'$call_built_in'(integer(X)) :- !, integer(X).
'$call_built_in'(float(X)) :- !, float(X).
'$call_built_in'(string(X)) :- !, string(X).
'$call_built_in'(atomic(X)) :- !, atomic(X).
'$call_built_in'(compound(X)) :- !, compound(X).
'$call_built_in'(callable(X)) :- !, callable(X).
'$call_built_in'(is_list(X)) :- !, is_list(X).
'$call_built_in'(ground(X)) :- !, ground(X).
'$call_built_in'(\+ Goal) :- !, \+ Goal.
'$call_built_in'(not(Goal)) :- !, \+ Goal.
'$call_built_in'(once(Goal)) :- !, once(Goal).
'$call_built_in'(ignore(Goal)) :- !, ignore(Goal).
'$call_built_in'(forall(Condition, Action)) :- !, forall(Condition, Action).
'$call_built_in'(_ ^ Goal) :- !, call(Goal).
'$call_built_in'(Goal) :- '$call_python'(Goal).

% A cut commits the body that it stands in: the rest of the body is handed back, to run after it.
'$call_body'(Body) :-
    '$until_cut'([Body], Rest),
    ( Rest == done -> true ; !, '$call_after_cut'(Rest) ).

'$call_after_cut'(Goals) :-
    '$until_cut'(Goals, Rest),
    ( Rest == done -> true ; !, '$call_after_cut'(Rest) ).

'$until_cut'([], done).
'$until_cut'([Goal | Goals], Rest) :-
    (   var(Goal) -> call(Goal)
    ;   Goal = ! -> Rest = Goals
    ;   Goal = (A, B) -> '$until_cut'([A, B | Goals], Rest)
    ;   Goal = (A -> B) -> once(A), '$until_cut'([B | Goals], Rest)
    ;   Goal = (A *-> B) -> call(A), '$until_cut'([B | Goals], Rest)
    ;   Goal = (A ; B) -> '$branch'(A, B, Branch), '$until_cut'([Branch | Goals], Rest)
    ;   call(Goal), '$until_cut'(Goals, Rest)
    ).

'$branch'(A, B, Branch) :-
    (   nonvar(A), A = (If -> Then) -> ( call(If) -> Branch = Then ; Branch = B )
    ;   nonvar(A), A = (If *-> Then) -> ( call(If) *-> Branch = Then ; Branch = B )
    ;   ( Branch = A ; Branch = B )
    ).

phrase(Body, List) :- phrase(Body, List, []).

phrase(Body, S0, S) :- '$grammar_goal'(Body, S0, S, Goal), call(Goal).

'$grammar_goal'(Body, _, _, _) :- var(Body), !, call(Body).
'$grammar_goal'((A, B), S0, S, (GA, GB)) :- !,
    '$grammar_part'(A, S0, S1, GA), '$grammar_part'(B, S1, S, GB).
'$grammar_goal'((A ; B), S0, S, (GA ; GB)) :- !,
    '$grammar_part'(A, S0, S, GA), '$grammar_part'(B, S0, S, GB).
'$grammar_goal'((A | B), S0, S, Goal) :- !, '$grammar_goal'((A ; B), S0, S, Goal).
'$grammar_goal'((A -> B), S0, S, (GA -> GB)) :- !,
    '$grammar_part'(A, S0, S1, GA), '$grammar_part'(B, S1, S, GB).
'$grammar_goal'(\+ A, S0, S, (\+ GA, S0 = S)) :- !, '$grammar_part'(A, S0, _, GA).
'$grammar_goal'({Goal}, S0, S, (Goal, S0 = S)) :- !.
'$grammar_goal'(!, S0, S, (!, S0 = S)) :- !.
'$grammar_goal'(Body, S0, S, S0 = Whole) :- is_list(Body), !, append(Body, S, Whole).
'$grammar_goal'(Body, S0, S, Goal) :- string(Body), !,
    string_codes(Body, Codes), '$grammar_goal'(Codes, S0, S, Goal).
'$grammar_goal'(Body, S0, S, call(Body, S0, S)).

'$grammar_part'(Body, S0, S, phrase(Body, S0, S)) :- var(Body), !.
'$grammar_part'(Body, S0, S, Goal) :- '$grammar_goal'(Body, S0, S, Goal).
