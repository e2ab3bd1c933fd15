"""Encodings, line ends and files that cannot be read."""

import subprocess
import sys
from pathlib import Path

import pytest

from chrc.diagnostics import CompileError
from chrc.syntax.source import Source, decode, from_text, read_source


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("text", ["a.", "中文(é, '😀').\nb.\n"])
def test_encodings(mark: str, encoding: str, text: str) -> None:
    assert decode("t", (mark + text).encode(encoding)).text == text


def test_line_ends() -> None:
    assert from_text("t", "\ufeffa\r\nb\rc\n").text == "a\nb\nc\n"


def test_positions() -> None:
    source = Source("t", "ab\n\nc")
    expected = [(1, 1), (1, 2), (1, 3), (2, 1), (3, 1), (3, 2)]
    assert [source.position(offset) for offset in range(6)] == expected


def test_legacy_code_page() -> None:
    with pytest.raises(CompileError, match=r"t:2:6: error: byte 0xE9 .* save the file as UTF-8"):
        decode("t", "a.\r\n% café\r\n".encode("cp1252"))


def test_truncated_utf_16() -> None:
    with pytest.raises(CompileError, match=r"t:1:3: .* not valid UTF-16"):
        decode("t", "abc".encode("utf-16")[:-1])


def test_undecodable_command_line() -> None:
    with pytest.raises(CompileError, match=r"goal:1:2: .* UTF-8"):
        from_text("goal", "a\udce9")


def test_files(tmp_path: Path) -> None:
    (tmp_path / "leq.chr").write_bytes(b"a.\r\n")
    assert read_source(tmp_path / "leq.chr").text == "a.\n"
    for name, cause in [("", "directory"), ("gcd.chr", "no such file"), ("leq", "did you mean")]:
        with pytest.raises(CompileError, match=cause):
            read_source(tmp_path / name)


def test_reading_a_file_does_not_load_lark() -> None:
    code = "import sys, chrc.syntax.source; sys.exit('lark' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
