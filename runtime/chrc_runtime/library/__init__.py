"""Built-in predicates. A generated module imports just those that it calls."""

from functools import cache
from importlib import import_module


@cache
def load_all() -> None:
    """Fill in the whole of `registry.BUILT_INS`."""
    from pkgutil import iter_modules

    for module in iter_modules(__path__):
        import_module(f"{__name__}.{module.name}")
