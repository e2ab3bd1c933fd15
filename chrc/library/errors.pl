% library(error), assertions and cleaning up.

instantiation_error(_) :- throw(error(instantiation_error, _)).

uninstantiation_error(Term) :- throw(error(uninstantiation_error(Term), _)).

type_error(Type, Term) :- throw(error(type_error(Type, Term), _)).

domain_error(Domain, Term) :- throw(error(domain_error(Domain, Term), _)).

existence_error(Kind, Term) :- throw(error(existence_error(Kind, Term), _)).

permission_error(Action, Kind, Term) :- throw(error(permission_error(Action, Kind, Term), _)).

must_be(Type, X) :- is_of_type(Type, X), !.
must_be(var, X) :- !, uninstantiation_error(X).
must_be(Type, X) :- ( var(X) ; Type == ground ), !, instantiation_error(X).
must_be(list(Type), Xs) :- !, must_be(list, Xs), '$all_must_be'(Xs, Type).
must_be(list, X) :- is_of_type(list_or_partial_list, X), !, instantiation_error(X).
must_be(Type, X) :- type_error(Type, X).

'$all_must_be'([], _) :- !.
'$all_must_be'([X|Xs], Type) :- must_be(Type, X), '$all_must_be'(Xs, Type).

is_of_type(Type, _) :- var(Type), !, instantiation_error(Type).
is_of_type(any, _) :- !.
is_of_type(atom, X) :- !, atom(X).
is_of_type(atomic, X) :- !, atomic(X).
is_of_type(between(Low, High), X) :-
    !,
    ( integer(Low), integer(High) -> integer(X) ; number(X) ),
    Low =< X,
    X =< High.
is_of_type(boolean, X) :- !, ( X == true -> true ; X == false ).
is_of_type(callable, X) :- !, callable(X).
is_of_type(compound, X) :- !, compound(X).
is_of_type(float, X) :- !, float(X).
is_of_type(ground, X) :- !, ground(X).
is_of_type(integer, X) :- !, integer(X).
is_of_type(list, X) :- !, is_list(X).
is_of_type(list(Type), Xs) :- !, is_list(Xs), \+ ( member(X, Xs), \+ is_of_type(Type, X) ).
is_of_type(list_or_partial_list, X) :-
    !,
    ( var(X) -> true ; X = [_|Xs] -> is_of_type(list_or_partial_list, Xs) ; X == [] ).
is_of_type(negative_integer, X) :- !, integer(X), X < 0.
is_of_type(nonneg, X) :- !, integer(X), X >= 0.
is_of_type(nonvar, X) :- !, nonvar(X).
is_of_type(number, X) :- !, number(X).
is_of_type(oneof(Xs), X) :- !, nonvar(X), \+ \+ memberchk(X, Xs).
is_of_type(pair, X) :- !, nonvar(X), X = _-_.
is_of_type(positive_integer, X) :- !, integer(X), X > 0.
is_of_type(string, X) :- !, string(X).
is_of_type(var, X) :- !, var(X).
is_of_type(Type, _) :- existence_error(type, Type).

assertion(Goal) :- \+ \+ catch(Goal, _, fail), !.
assertion(Goal) :- throw(error(assertion_failed(user:Goal), _)).

% These commit to the goal's first solution, so that it is known when to clean up.
setup_call_cleanup(Setup, Goal, Cleanup) :- once(Setup), call_cleanup(Goal, Cleanup).

call_cleanup(Goal, Cleanup) :-
    (   catch(Goal, Ball, ( ignore(Cleanup), throw(Ball) ))
    ->  ignore(Cleanup)
    ;   ignore(Cleanup), fail
    ).
