% Small predicates on terms and text.

copy_term_nat(Term, Copy) :- copy_term(Term, Copy).

duplicate_term(Term, Copy) :- copy_term(Term, Copy).

numbervars(Term) :- numbervars(Term, 0, _).

variant(X, Y) :- X =@= Y.

subsumes_chk(General, Specific) :- subsumes_term(General, Specific).

rational(X) :- integer(X).

sub_term(Term, Term).
sub_term(Part, Term) :- compound(Term), arg(_, Term, Argument), sub_term(Part, Argument).

contains_var(Variable, Term) :- sub_term(Part, Term), Part == Variable, !.

free_of_var(Variable, Term) :- \+ contains_var(Variable, Term).

string_to_list(String, Codes) :- string_codes(String, Codes).

normalize_space(Sink, Text) :-
    split_string(Text, " \t\n\r", " \t\n\r", Words),
    atomic_list_concat(Words, ' ', Joined),
    format(Sink, '~w', [Joined]).
