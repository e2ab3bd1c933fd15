"""`%%chr` in a real Jupyter kernel."""

import re

import pytest

manager = pytest.importorskip("jupyter_client.manager")
pytest.importorskip("ipykernel")

HANDLER = ":- chr_constraint p/1, q/1.\np(X) <=> q({}).\n"
PROGRESS = re.compile(r"chrc: compiling .* to native code\n")  # under `make test-native`


@pytest.fixture(scope="module")
def cell(tmp_path_factory):
    """Runs a cell, and gives all the text that the notebook would show under it."""
    with pytest.MonkeyPatch.context() as patch:
        for variable in "IPYTHONDIR", "JUPYTER_DATA_DIR":
            patch.setenv(variable, str(tmp_path_factory.mktemp("jupyter")))
        with manager.run_kernel() as client:

            def run(code):
                shown = []

                def show(message):
                    shown.append(message["content"].get("text", ""))
                    shown.append("\n".join(message["content"].get("traceback", [])))

                client.execute_interactive(code, output_hook=show, timeout=120)
                return PROGRESS.sub("", "".join(shown))

            assert run("%load_ext chrc") == ""
            yield run


@pytest.mark.parametrize(("line", "name"), [("", "rules"), ("mine", "mine")])
def test_a_cell_becomes_a_module_and_can_be_run_again(cell, line, name):
    for argument, expected in ("X", "q(1)\n"), ("f(X)", "q(f(1))\n"):
        assert cell(f"%%chr {line}\n{HANDLER.format(argument)}") == ""
        assert cell(f"s = {name}.Solver(); s.p(1); print(*s.constraints())") == expected


def test_diagnostics_count_lines_as_the_cell_does_and_have_no_traceback(cell):
    assert cell(f"%%chr\n{HANDLER.format(1)}").startswith("<rules>:3:3: warning: singleton")
    assert cell(f"%%chr\n{HANDLER.format('X != 1')}").startswith("<rules>:3:14: error: `!=`")
    assert cell("%%chr two names\na.").startswith("error: write `%%chr [NAME]")
