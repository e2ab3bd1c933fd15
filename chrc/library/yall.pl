% library(yall). A call works on a copy of the lambda, in which only the variables in
% the braces of `{X, Y}/Parameters>>Body` are still the caller's.

'>>'(Parameters, Body) :- '$lambda'(Parameters, Body, []).

'>>'(Parameters, Body, A) :- '$lambda'(Parameters, Body, [A]).

'>>'(Parameters, Body, A, B) :- '$lambda'(Parameters, Body, [A, B]).

'>>'(Parameters, Body, A, B, C) :- '$lambda'(Parameters, Body, [A, B, C]).

'>>'(Parameters, Body, A, B, C, D) :- '$lambda'(Parameters, Body, [A, B, C, D]).

'>>'(Parameters, Body, A, B, C, D, E) :- '$lambda'(Parameters, Body, [A, B, C, D, E]).

'>>'(Parameters, Body, A, B, C, D, E, F) :- '$lambda'(Parameters, Body, [A, B, C, D, E, F]).

'$lambda'(Parameters, Body, Arguments) :-
    copy_term(Parameters-Body, Copy-Goal),
    ( nonvar(Parameters), Parameters = Free/_ -> Copy = Free/Names ; Names = Copy ),
    must_be(list, Names),
    '$pass'(Names, Arguments, Extra),
    apply(Goal, Extra).

'$pass'([], Arguments, Extra) :- !, Extra = Arguments.
'$pass'([Name|Names], [Argument|Arguments], Extra) :-
    !,
    Name = Argument,
    '$pass'(Names, Arguments, Extra).
'$pass'(Names, [], _) :- domain_error(lambda_parameters, Names).
