% Usage: swipl -O time_goal.pl -- PROGRAM SIZE
% The twin of time_goal.py: runs main(SIZE), prints its processor time, then the store.
:- module(time_goal, []).
:- use_module(library(chr/chr_runtime), [current_chr_constraint/1]).
:- initialization(measure, main).

measure :-
    current_prolog_flag(argv, [Program, Text]),
    atom_number(Text, Size),
    load_files(user:Program, []),
    garbage_collect,
    statistics(cputime, Start),
    user:main(Size),
    statistics(cputime, End),
    Seconds is End - Start,
    writeln(Seconds),
    forall(current_chr_constraint(_:Constraint), format("~q~n", [Constraint])).
