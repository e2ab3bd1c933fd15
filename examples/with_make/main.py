"""Uses the package that `make` writes."""

import ranking

s = ranking.Solver()
s.beat("ann", "bob")
s.beat("bob", "cy")
for winner, loser in sorted(s.get_above_2()):
    print(winner, "is above", loser)
