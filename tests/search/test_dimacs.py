import gzip

import pytest

from chrc.sat.dimacs import DimacsError, read

PLAIN = "p cnf 3 2\n1 -2 0\n3 0\n"


def read_bytes(tmp_path, data):
    (tmp_path / "f.cnf").write_bytes(data)
    return read(str(tmp_path / "f.cnf"))


@pytest.mark.parametrize(
    "data",
    [
        PLAIN.encode(),
        b"c first\n\np  cnf\t3 2 \n1\nc between\n-2 0 3\n0 c last\n",
        b"p cnf 3 2\n1 -2 0\n3 0\n%\n0\n",
        b"p cnf 3 2\n+1 -2 0\n3",
        b"c caf\xe9\n" + PLAIN.encode() + b"\x1a",
        PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
        PLAIN.replace("\n", "\r").encode("utf-16"),
        gzip.compress(PLAIN.encode(), mtime=0),
    ],
)
def test_forms_of_one_formula(tmp_path, data):
    formula = read_bytes(tmp_path, data)
    assert (formula.variables, formula.clauses, formula.warnings) == (3, [[1, -2], [3]], [])


def test_wrong_counts_are_warned_of(tmp_path):
    formula = read_bytes(tmp_path, b"c\np cnf 1 1\n0\n2 0\n")
    assert (formula.variables, formula.clauses) == (2, [[], [2]])
    assert [warning.partition("f.cnf:")[2] for warning in formula.warnings] == [
        "2: warning: the header counts 1 variables, but 2 is used",
        "2: warning: the header counts 1 clauses, but the file has 2",
    ]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", ":1: there is no header"),
        (b"c\n1 2 0\n", ":2: expected the header"),
        (b"p wcnf 1 1\n", ":1: the header must be"),
        (b"p cnf 1 1\np cnf 1 1\n", ":2: a second header"),
        (b"p cnf 2 1\n\n1 x 0\n", ":3: expected a literal such as 3 or -3, found `x`"),
        (b"p cnf 2 1\n% note\n1 0\n", ":3: text after the `%` in line 2"),
        (b"p cnf 2 1\n1_0 0\n", ":2: expected a literal"),
        (b"p cnf 2 1\n" + b"9" * 5000, ":2: the variable 9+... is beyond"),
        (b"p cnf 2000000000 0\n", ":1: the variables go up to"),
        (b"p cnf 1 1\n\0", ":2: a NUL byte"),
        (b"\x1f\x8b\x08", "gzip data is damaged"),
        (b"BZh9", "compressed with bzip2"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_malformed_files(tmp_path, data, message):
    with pytest.raises(DimacsError, match=message):
        read_bytes(tmp_path, data)
