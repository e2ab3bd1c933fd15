"""Two terms have equal keys exactly when they are identical."""

from hypothesis import given, settings
from hypothesis import strategies as st

from chrc_runtime import String
from chrc_runtime.keys import key, key_inside
from chrc_runtime.values import NIL, Clock, Opaque, Variable, deref, make_list

LEAVES = [1, 1.0, 0.0, -0.0, "f", "[]", NIL, String("f"), Opaque(True), Opaque(("f", 2))]
LEAVES += [Variable(Clock()), Variable(Clock())]
SIZE = 6
links = st.integers(0, SIZE - 1)
compounds = st.tuples(st.sampled_from("ffg"), st.lists(links, min_size=1, max_size=2))
graphs = st.lists(st.integers(0, len(LEAVES) - 1) | compounds, min_size=SIZE, max_size=SIZE)


def build(graph):
    """A bound variable for each node: the number of a leaf, or a name with links to nodes."""
    nodes = [Variable(Clock()) for _ in graph]
    for variable, node in zip(nodes, graph, strict=True):
        is_leaf = isinstance(node, int)
        variable.ref = LEAVES[node] if is_leaf else (node[0], *[nodes[n] for n in node[1]])
    return nodes


def same_tree(graph, first, second, assumed):
    a, b = graph[first], graph[second]
    if isinstance(a, int) or isinstance(b, int):
        return a == b
    if (first, second) in assumed:
        return True
    assumed.add((first, second))
    return (a[0], len(a[1])) == (b[0], len(b[1])) and all(
        same_tree(graph, x, y, assumed) for x, y in zip(a[1], b[1], strict=True)
    )


@settings(derandomize=True, deadline=None, database=None, max_examples=200)
@given(graphs)
def test_keys_of_rational_trees(graph):
    keys = [key(node) for node in build(graph)]
    unrolled = [key(deref(node)[:] if type(node.ref) is tuple else node) for node in build(graph)]
    for first in range(SIZE):
        for second in range(SIZE):
            same = same_tree(graph, first, second, set())
            assert (keys[first] in {unrolled[second]}) == same


def test_a_cycle_has_one_key_whatever_its_length():
    [short] = build([("f", [0])])
    long = build([("f", [1]), ("f", [2]), ("f", [0])])
    assert {key(node) for node in long} == {key(short)} == {key(("f", ("f", short)))}


def test_sharing_does_not_show_in_a_key():
    def tree(depth):
        return ("f", tree(depth - 1), tree(depth - 1)) if depth else "a"

    shared = "a"
    for depth in range(1, 11):
        shared = ("f", shared, shared)
        assert key(shared) == key(tree(depth)) != key(tree(depth - 1))


def test_long_lists_that_differ_at_one_end():
    items = list(range(1000))
    lists = [items, [*items, 0], [0, *items], [*items[:-1], 999.0]]
    assert len({key(make_list(each)) for each in lists + lists}) == len(lists)


def test_the_key_of_a_subterm():
    term = ("f", 1, ("g", "a"))
    assert key_inside(term, ("f", 2, 2), ("g", 1, 1)) == key("a")
    assert key_inside(term, ("f", 2, 1), ("g", 1, 1)) is None
    assert key_inside(term, ("f", 1, 1)) is None
