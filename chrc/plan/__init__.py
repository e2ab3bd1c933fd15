"""From checked rules to plans: how each occurrence finds its partners and tests its guard."""
