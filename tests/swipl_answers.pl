% Usage: swipl swipl_answers.pl -- PROGRAM, with one goal a line on standard input.
% Runs each goal on an empty store and prints its outcome as one line of JSON, for swipl.py.
:- module(swipl_answers, []).
:- use_module(library(chr/chr_runtime), [current_chr_constraint/1]).
:- use_module(library(http/json), [json_write_dict/3]).
:- initialization(main, main).

main :-
    current_prolog_flag(argv, [File]),
    set_stream(user_input, encoding(utf8)),
    set_stream(user_output, encoding(utf8)),
    read_string(user_input, _, Text),
    string_lines(Text, Goals),
    load_program(File, Module),
    % Backtracking empties the store between goals.
    forall(member(Goal, Goals), report(Module, Goal)).

load_program(File, Module) :-
    absolute_file_name(File, Path),
    load_files(user:Path, [encoding(utf8)]),
    ( source_file_property(Path, module(Module)) -> true ; Module = user ).

report(Module, Text) :-
    term_string(Goal, Text, [module(Module), variable_names(Names)]),
    with_output_to(string(Output), solve(Module:Goal, Status)),
    ( Status == true -> state(Names, Bindings, Store) ; Bindings = [], Store = [] ),
    atom_string(Status, Shown),
    Outcome = _{status: Shown, bindings: Bindings, store: Store, output: Output},
    json_write_dict(user_output, Outcome, [width(0)]),
    nl.

solve(Goal, Status) :-
    catch(( Goal -> Status = true ; Status = false ), _, Status = error).

state(Names, Bindings, Store) :-
    exclude(hidden, Names, Shown),
    term_variables(Shown, Variables),
    maplist(binding(Variables), Shown, Bindings),
    findall(Tree, stored(Variables, Tree), Store).

hidden(Name = _) :- sub_atom(Name, 0, 1, _, '_').

binding(Variables, Name = Value, [Key, Tree]) :-
    atom_string(Name, Key),
    tree(Variables, Value, Tree).

stored(Known, Tree) :-
    current_chr_constraint(_:Constraint),
    term_variables(Known-Constraint, Variables),
    tree(Variables, Constraint, Tree).

% A term as [Kind, Text | Arguments]. A variable's text is its position in Variables.
tree(Variables, Term, [var, Index]) :-
    var(Term), !,
    once(( nth1(Index, Variables, Variable), Variable == Term )).
tree(Variables, Term, [list, "" | Trees]) :-
    is_list(Term), !,
    maplist(tree(Variables), Term, Trees).
tree(Variables, Term, [compound, Text | Trees]) :-
    compound(Term), !,
    compound_name_arguments(Term, Name, Arguments),
    atom_string(Name, Text),
    maplist(tree(Variables), Arguments, Trees).
tree(_, Term, [Kind, Text]) :-
    once(( member(Kind, [integer, float, string, atom]), call(Kind, Term) )),
    atom_string(Term, Text).
