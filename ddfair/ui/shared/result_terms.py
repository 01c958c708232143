"""The terms of a result, on a page."""

from markupsafe import Markup

from ddfair.explain.terms import Origin, broken_promises_sentence, redraw_sentence, terms_sentences
from ddfair.model import Allocation, Instance, broken_promises
from ddfair.ui.shared.text import notice_tag, tag


def terms_tag(case: Instance, allocation: Allocation | None, origin: Origin) -> Markup:
    """Any broken promise, and then the terms. Empty for a first draw with equal shares and no other term."""
    broken = broken_promises_sentence(broken_promises(case, allocation)) if allocation else ""
    terms = " ".join([*terms_sentences(case), redraw_sentence(origin)]).strip()
    parts = []
    if broken:
        parts.append(notice_tag("bad", broken))
    if terms:
        parts.append(tag("p", terms, cls="terms"))
    return Markup().join(parts)
