"""Plan a release from everyone's demands, find the ones that clash, and withdraw one.

`make demo` compiles tasks.chr into the package `tasks` and runs this script.
"""

from collections import Counter

import tasks

# Each demand is the label of a constraint, so an explanation reads as a list of demands.
DEMANDS = {
    "QA: build before testing": ("build", "test"),
    "Security: test before the audit": ("test", "audit"),
    "Legal: audit before shipping": ("audit", "ship"),
    "Support: write the manual before shipping": ("manual", "ship"),
    "Writers: build before writing the manual": ("build", "manual"),
    "Marketing: ship before announcing": ("ship", "announce"),
}
LATE_DEMAND = "Sales: announce before the audit"
WITHDRAWN = "Marketing: ship before announcing"


def schedule(plan: tasks.Solver) -> str:
    """The store is closed under `chain`, so a task has more predecessors than any of them has."""
    pairs = plan.get_before_2()
    predecessors = Counter(later for _, later in pairs)
    names = {name for pair in pairs for name in pair}
    return " -> ".join(sorted(names, key=lambda name: (predecessors[name], name)))


def main() -> None:
    plan = tasks.Solver()
    print("The demands:")
    for demand, (earlier, later) in DEMANDS.items():
        plan.before(earlier, later, why=demand)
        print(f"    {demand}")
    print(f"Schedule: {schedule(plan)}")

    print(f"\nOne more:\n    {LATE_DEMAND}")
    if not plan.before("announce", "audit", why=LATE_DEMAND):
        print("Contradiction! These demands cannot all be met:")
        for demand in sorted(plan.explanation()):
            print(f"    {demand}")

    print(f"\nWithdrawn:\n    {WITHDRAWN}")
    if plan.delete(WITHDRAWN):
        print("Repaired: what followed from it is undone, and the late demand now holds.")
        print(f"Schedule: {schedule(plan)}")


if __name__ == "__main__":
    main()
