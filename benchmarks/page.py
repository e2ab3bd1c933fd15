"""Rewrites the measured parts of a Markdown page, each of which lies between two comments."""

from collections.abc import Mapping


def rewritten(page: str, sections: Mapping[str, str]) -> str:
    for name, text in sections.items():
        begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
        before, _, rest = page.partition(begin)
        _, found, after = rest.partition(end)
        if not found:
            raise ValueError(f"the page lacks {begin} followed by {end}")
        page = f"{before}{begin}\n\n{text}\n\n{end}{after}"
    return page
