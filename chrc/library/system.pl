% Goals that tune or watch SWI-Prolog. Here there is nothing for them to do.

time(Goal) :- call(Goal).

otherwise.

statistics.

garbage_collect.

trace.

notrace.

debug.

nodebug.

debug(_).

nodebug(_).

debug(_, _, _).

print_message(_, _).

set_prolog_flag(_, _).

set_random(_).

style_check(_).

use_module(library(_)).
