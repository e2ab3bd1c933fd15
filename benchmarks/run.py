"""Run all the benchmarks, or compare only the named programs with SWI-Prolog."""

import chart
import costs
import machine
from arguments import add_comparison_options, new_parser
from compare import available_builds, compare
from page import rewritten
from processes import require_swipl
from suite import ROOT

import adaptation

PAGE = ROOT / "docs" / "speed.md"
CHART = PAGE.with_suffix(".svg")
REPORTS = adaptation.REPORTS | costs.REPORTS


def main() -> None:
    parser = new_parser(__doc__)
    add_comparison_options(parser)
    parser.add_argument(
        "--write", action="store_true", help="put the figures in docs/speed.md and draw its chart"
    )
    options = parser.parse_args()
    if options.write and options.programs:
        parser.error("--write needs a whole run, so name no programs")
    require_swipl()

    builds = available_builds(options.native)
    facts = machine.describe("native" in builds) | {"Runs": f"best of {options.repeats}"}
    sections = {"machine": "\n".join(f"- {name}: {fact}" for name, fact in facts.items())}
    print(sections["machine"], end="\n\n")

    tables, results = compare(options.programs, builds, options.repeats)
    if options.programs:
        return
    sections["programs"] = "\n\n".join(table.markdown() for table in tables)
    for name, report in REPORTS.items():
        print()
        sections[name] = report(options.repeats).markdown()

    if options.write:
        PAGE.write_text(rewritten(PAGE.read_text("utf-8"), sections), "utf-8")
        CHART.write_text(chart.draw(results, builds), "utf-8")


if __name__ == "__main__":
    main()
