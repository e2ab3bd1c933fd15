% What library(chr) offers at run time. There is no tracer to switch on.

current_chr_constraint(Pattern) :-
    (   nonvar(Pattern), Pattern = Module:Constraint
    ->  ( var(Module) -> Module = user ; true ), find_chr_constraint(Constraint)
    ;   find_chr_constraint(Pattern)
    ).

chr_show_store(_) :- forall(find_chr_constraint(Constraint), ( print(Constraint), nl )).

chr_trace.

chr_notrace.

chr_leash(_).
