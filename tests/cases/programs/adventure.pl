% A text adventure.
:- use_module(library(chr)).
:- chr_constraint at/1, lies/2, holding/1, locked/1, go/1, take/1, look/0, moves/1.

door(hall, north, library).
door(hall, down, cellar).
way(From, Way, To) :- door(From, Way, To).
way(From, Way, To) :- member(Way-Back, [south-north, up-down]), door(To, Back, From).

go(_), moves(N) # passive ==> N >= 9 | throw(lamp_is_out).
at(Here), holding(key) \ go(Way), locked(There) <=> way(Here, Way, There) |
    writeln('The key turns.'), go(Way).
at(Here), locked(There) \ go(Way) <=> way(Here, Way, There) | format("The ~w is locked.~n", [There]).
go(Way), at(Here), moves(N) <=> way(Here, Way, There) | M is N + 1, moves(M), at(There), look.
go(Way) <=> format("You can't go ~a.~n", Way).
at(Here) \ take(Thing), lies(Thing, Here) <=> holding(Thing), write('Taken.'), nl.
take(Thing) <=> print(no(Thing)), nl.
look, at(Here) ==> upcase_atom(Here, Title), format("~`-t ~w ~`-t~20|~n", [Title]).
look, at(Here), lies(Thing, Here) ==> tab(2), writeq(Thing), nl.
look <=> true.

command(go(Way)) --> ( [go] ; [] ), [Way], { memberchk(Way, [north, south, up, down]) }.
command(take(Thing)) --> [take], ( [the] -> [] ; [] ), [Thing].

obey(Line) :-
    split_string(Line, " ", "", Strings), maplist([S, A]>>atom_string(A, S), Strings, Words),
    ( phrase(command(Command), Words) -> Command ; writeln("Pardon?") ).

play(Lines) :-
    at(hall), moves(0), locked(cellar), lies(key, library), lies('Gold', cellar),
    catch(maplist(obey, Lines), Reason, format("Game over: ~p~n", [Reason])).

main :- repeat, read(Line), ( Line == end_of_file -> halt ; obey(Line), fail ).

%? play(["down", "go north", "take the key", "south", "down", "take Gold"]).
%? play(["dance", "up", "take key"]).
%? findall(W, ( between(1, 5, _), member(W, ["north", "south"]) ), _Ws), play(_Ws).
