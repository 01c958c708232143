"""A claim about a case, in words. `rule` is None where the claim is that an allocation exists."""

from ddfair.rules.registry import RULES


def claim_label(rule: str | None, criterion: str) -> str:
    """Such as "NDDPR exists" or "Nash welfare is EFX"."""
    return f"{RULES[rule].title} is {criterion}" if rule else f"{criterion} exists"


def claim_sentence(rule: str | None, criterion: str, true: bool) -> str:
    if rule is None:
        return f"Some allocation is {criterion}." if true else f"No allocation is {criterion}."
    title = RULES[rule].title
    return (
        f"{title} gives an allocation that is {criterion}."
        if true
        else f"{title} gives an allocation that is not {criterion}."
    )


def claim_question(rule: str | None, criterion: str) -> str:
    if rule is None:
        return f"Is any allocation {criterion}? Give one and prove it, or show that there is none."
    return f"Which allocation does the rule “{RULES[rule].title}” give? Is it {criterion}? Show why."
