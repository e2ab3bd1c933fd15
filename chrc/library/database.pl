% The dynamic database, flags and generated atoms.

retract(Clause) :- '$clause_reference'(Clause, Reference), '$erase'(Reference).

abolish(Name/Arity) :- functor(Head, Name, Arity), retractall(Head).

dynamic(Specification) :- var(Specification), !, instantiation_error(Specification).
dynamic([]) :- !.
dynamic([First|Rest]) :- !, dynamic(First), dynamic(Rest).
dynamic((First, Rest)) :- !, dynamic(First), dynamic(Rest).
dynamic(_:Specification) :- !, dynamic(Specification).
dynamic(Name/Arity) :- !, '$dynamic'(Name, Arity).
dynamic(Specification) :- type_error(predicate_indicator, Specification).

flag(Name, Old, New) :- get_flag(Name, Old), set_flag(Name, New).

gensym(Base, Atom) :-
    atomic_list_concat(['$gensym_', Base], Name),
    flag(Name, Last, Last + 1),
    Number is Last + 1,
    atomic_list_concat([Base, Number], Atom).

reset_gensym(Base) :- atomic_list_concat(['$gensym_', Base], Name), set_flag(Name, 0).
