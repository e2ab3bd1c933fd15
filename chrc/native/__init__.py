"""Native solvers: the generated Python and the runtime, compiled by mypyc."""
