% library(aggregate). An operation names what to collect from each solution, and how to reduce it.

aggregate_all(Operation, Goal, Result) :-
    '$collected'(Operation, Template),
    findall(Template, Goal, Values),
    '$reduce'(Operation, Values, Result).

aggregate_all(Operation, Discriminator, Goal, Result) :-
    '$collected'(Operation, Template),
    findall(Discriminator-Template, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Values),
    '$reduce'(Operation, Values, Result).

aggregate(Operation, Goal, Result) :-
    '$collected'(Operation, Template),
    bagof(Template, Goal, Values),
    '$reduce'(Operation, Values, Result).

aggregate(Operation, Discriminator, Goal, Result) :-
    '$collected'(Operation, Template),
    setof(Discriminator-Template, Goal, Pairs),
    pairs_values(Pairs, Values),
    '$reduce'(Operation, Values, Result).

'$collected'(Operation, _) :- var(Operation), !, instantiation_error(Operation).
'$collected'(count, Template) :- !, Template = 1.
'$collected'(sum(X), Template) :- !, Template = X.
'$collected'(bag(X), Template) :- !, Template = X.
'$collected'(set(X), Template) :- !, Template = X.
'$collected'(max(X), Template) :- !, Template = X.
'$collected'(min(X), Template) :- !, Template = X.
'$collected'(max(X, Witness), Template) :- !, Template = X-Witness.
'$collected'(min(X, Witness), Template) :- !, Template = X-Witness.
'$collected'(Operation, _) :- \+ compound(Operation), !, type_error(aggregate_template, Operation).
'$collected'(Several, Templates) :-
    Several =.. [_|Operations], '$collect_each'(Operations, Templates).

'$collect_each'([], Templates) :- !, Templates = [].
'$collect_each'([Operation|Operations], [Template|Templates]) :-
    '$collected'(Operation, Template),
    '$collect_each'(Operations, Templates).

'$reduce'(count, Values, Count) :- !, proper_length(Values, Count).
'$reduce'(sum(_), Values, Sum) :- !, sum_list(Values, Sum).
'$reduce'(bag(_), Values, Bag) :- !, Bag = Values.
'$reduce'(set(_), Values, Set) :- !, sort(Values, Set).
'$reduce'(max(_), Values, Max) :- !, max_list(Values, Best), Max is Best.
'$reduce'(min(_), Values, Min) :- !, min_list(Values, Best), Min is Best.
'$reduce'(max(_, _), Pairs, Max) :- !, '$best_pair'(Pairs, @>=, X-Witness), Max = max(X, Witness).
'$reduce'(min(_, _), Pairs, Min) :- !, '$best_pair'(Pairs, @=<, X-Witness), Min = min(X, Witness).
'$reduce'(Several, Rows, Result) :-
    Several =.. [Name|Operations],
    '$reduce_each'(Operations, Rows, Results),
    Result =.. [Name|Results].

'$best_pair'(Pairs, Order, Best) :- sort(1, Order, Pairs, [Best|_]), Best = X-_, must_be(number, X).

'$reduce_each'([], _, Results) :- !, Results = [].
'$reduce_each'([Operation|Operations], Rows, [Result|Results]) :-
    '$first_column'(Rows, Column, Others),
    '$reduce'(Operation, Column, Result),
    '$reduce_each'(Operations, Others, Results).

'$first_column'([], Column, Others) :- !, Column = [], Others = [].
'$first_column'([[X|Xs]|Rows], [X|Column], [Xs|Others]) :- '$first_column'(Rows, Column, Others).
