% Usage: swipl -O sat_swipl.pl -- SECONDS < PROBLEM
% Chronological search on the boolean handler, with the encoding and the steps of `chrc sat`.
% PROBLEM is the term cnf(Variables, Clauses). Prints the status, the steps and the processor time.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- include('../handlers/boolean.chr').
:- initialization(measure, main).

measure :-
    current_prolog_flag(argv, [Text]),
    atom_number(Text, Limit),
    read(cnf(Count, Clauses)),
    statistics(cputime, Start),
    Deadline is Start + Limit,
    catch(decide(Count, Clauses, Deadline, Status), timeout, Status = unknown),
    statistics(cputime, End),
    Seconds is End - Start,
    flag(steps, Counted, Counted),
    (Status == unsat -> Steps is max(0, Counted - 1) ; Steps = Counted),
    format("~w ~d ~3f~n", [Status, Steps, Seconds]).

decide(Count, Clauses, Deadline, Status) :-
    length(Variables, Count),
    Table =.. [variables | Variables],
    (   maplist(post_clause(Table), Clauses), label(Variables, Deadline)
    ->  Status = sat
    ;   Status = unsat
    ).

post_clause(Table, Clause) :-
    maplist(literal(Table), Clause, [First | Rest]),
    join(Rest, First).

literal(Table, Number, Term) :-
    Index is abs(Number),
    arg(Index, Table, Variable),
    (Number > 0 -> Term = Variable ; neg(Variable, Term)).

join([], Left) :- Left = 1.
join([Right], Left) :- !, or(Left, Right, 1).
join([Right | Rest], Left) :- or(Left, Right, Both), join(Rest, Both).

label([], _).
label([X | Xs], Deadline) :-
    (   nonvar(X) -> true
    ;   assign(X, 0, Deadline)
    ;   assign(X, 1, Deadline)
    ;   step(Deadline), fail
    ),
    label(Xs, Deadline).

assign(X, Value, Deadline) :- (X = Value -> true ; step(Deadline), fail).

step(Deadline) :-
    flag(steps, Steps, Steps + 1),
    statistics(cputime, Now),
    (Now > Deadline -> throw(timeout) ; true).
