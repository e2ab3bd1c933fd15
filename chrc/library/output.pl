% Output, in terms of the few built-ins that do the writing.

nl(Stream) :- write(Stream, '\n').

writeln(Stream, Term) :- write(Stream, Term), nl(Stream).

writeq(Stream, Term) :- format(Stream, '~q', [Term]).

print(Stream, Term) :- writeq(Stream, Term).

write_canonical(Term) :- write_canonical(current_output, Term).

write_term(Term, Options) :- write_term(current_output, Term, Options).

write_ln(Term) :- writeln(Term).

display(Term) :- write_term(Term, [ignore_ops(true)]).

tab(Count) :- tab(current_output, Count).

put_char(Char) :- put_char(current_output, Char).

put_code(Code) :- put_code(current_output, Code).

put(Code) :- put_code(current_output, Code).

flush_output :- flush_output(current_output).

ttyflush :- flush_output(user_output).

ansi_format(_, Template, Arguments) :- format(Template, Arguments).

with_output_to(Sink, Goal) :-
    current_output(Outer),
    '$new_buffer'(Buffer),
    '$redirect'(Buffer),
    once(Goal),
    '$redirect'(Outer),
    '$buffer_to'(Buffer, Sink).

term_to_atom(Term, Atom) :- '$term_text'(Term, Atom, atom(Atom)).

term_string(Term, String) :- '$term_text'(Term, String, string(String)).

'$term_text'(Term, Text, _) :- var(Term), nonvar(Text), !, permission_error(read, term, Text).
'$term_text'(Term, _, Sink) :- format(Sink, '~q', [Term]).

portray_clause(Stream, Clause) :-
    with_output_to(string(Text), portray_clause(Clause)),
    write(Stream, Text).

portray_clause(Clause) :-
    '$letters'(Clause, Names),
    Style = [quoted(true), numbervars(true), spacing(next_argument), variable_names(Names)],
    (   nonvar(Clause), Clause = (Head :- Body)
    ->  write_term(Head, Style),
        ( Body == true -> true ; write(' :-'), '$new_line'(4), '$portray'(Body, 4, Style) )
    ;   write_term(Clause, Style)
    ),
    write('.\n').

'$portray'(Goal, _, Style) :- var(Goal), !, write_term(Goal, Style).
'$portray'((First, Rest), Indent, Style) :-
    !,
    '$portray'(First, Indent, Style),
    write(','),
    '$new_line'(Indent),
    '$portray'(Rest, Indent, Style).
'$portray'(Goal, Indent, Style) :-
    '$branching'(Goal, _, _, _),
    !,
    write('(   '),
    '$portray_branches'(Goal, Indent, Style),
    '$new_line'(Indent),
    write(')').
'$portray'(\+ Goal, _, Style) :- !, write('\\+ '), write_term(Goal, [priority(900)|Style]).
'$portray'(Goal, _, Style) :- write_term(Goal, [priority(999)|Style]).

'$portray_branches'(Goal, Indent, Style) :-
    nonvar(Goal),
    '$branching'(Goal, Left, Connective, Right),
    !,
    '$portray_branches'(Left, Indent, Style),
    '$new_line'(Indent),
    write(Connective),
    '$portray_branches'(Right, Indent, Style).
'$portray_branches'(Goal, Indent, Style) :- Deeper is Indent + 4, '$portray'(Goal, Deeper, Style).

'$branching'((Left ; Right), Left, ';   ', Right) :- !.
'$branching'((Left -> Right), Left, '->  ', Right) :- !.
'$branching'((Left *-> Right), Left, '*-> ', Right).

'$new_line'(Indent) :- nl, tab(Indent).

listing(Name/Arity) :-
    functor(Head, Name, Arity),
    format(':- dynamic ~q.~n~n', [Name/Arity]),
    forall(clause(Head, Body), portray_clause((Head :- Body))),
    nl.
