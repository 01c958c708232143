"""How a search for cases ended, in words. Only a complete search says that there is none."""

from ddfair.examples.case_search import Example, Findings, Query, Size
from ddfair.explain.claims import claim_label
from ddfair.explain.words import counted
from ddfair.notation import listing

SCOPE = "The search is among strict rankings with equal shares."
# For claims about rules, which break ties by the order of people and items.
ORDER = "It takes the people in every order, and the items in the order of the first person's list."


def found_sentences(example: Example, smallest: bool) -> list[str]:
    case = example.setting.case
    size = f"{counted(len(case.agents), 'person')} and {counted(len(case.items), 'item')}"
    if not smallest:
        return [f"A random example, with {size}."]
    return [
        f"A smallest example has {size}.",
        f"Every smaller case within your limits was tried, by people × items, with at least an item each. {SCOPE}",
    ]


def nothing_sentences(query: Query, findings: Findings) -> list[str]:
    scope = f"{SCOPE} {ORDER}" if any(claim.rule for claim in query.claims) else SCOPE
    sizes = listing(map(_size_words, sorted(findings.cleared)), 12)
    if findings.complete:
        return ["None exists at these sizes.", f"Every case was tried for {sizes}, as people × items. {scope}"]
    cleared = f"There is none for {sizes}, as people × items. {scope}" if sizes else ""
    tried = f"The search stopped after {counted(findings.tried, 'case')}, and none of them fits."
    return [
        "It is unknown whether there is such a case.",
        tried,
        cleared,
        "Try other sizes, or more noise in a random search.",
    ]


def sheet_sentences(findings: Findings, wanted: int, seed: int) -> list[str]:
    found = len(findings.examples)
    lead = f"The sheet has {counted(found, 'case')}, and no two differ only in their names."
    if found == wanted:
        return [lead, f"These choices with the seed {seed} make the same sheet again, and so does this page's link."]
    if findings.complete:
        return [lead, f"There are no more of this size. For {wanted}, add people or items."]
    return [lead, f"The search stopped before it had {wanted}, so another try may give a longer sheet."]


def by_hand_sentence(findings: Findings) -> str:
    """A warning for the teacher, or nothing."""
    answers = (answer for example in findings.examples for answer in example.answers)
    searched = sorted({claim_label(*answer.claim) for answer in answers if answer.rests_on_search})
    if not searched:
        return ""
    claims = listing(f"“{label}”" for label in searched)
    return f"For {claims}, the key rests on a computer search and has no short proof. Students may need ddfair too."


def _size_words(size: Size) -> str:
    return f"{size.people} × {size.items}"
