"""Whether links will reach phones, said before any work is put in."""

import streamlit as st
from markupsafe import Markup

from ddfair.hosting.address import one_address, reach
from ddfair.translation import _
from ddfair.ui.shared.text import Tone, notice, show, tag


def here() -> str:
    return one_address(st.context.url or "")


def site_root() -> str:
    return here().rpartition("/")[0]


def reach_notice(more: str, only_if_short: bool = False) -> None:
    """`more` follows where links do not work everywhere. With `only_if_short`, nothing is said where they do."""
    site = site_root()
    match reach(site):
        case "computer":
            steps = tag("details", tag("summary", _("How to let phones in")), _how_to_share(), tag("p", more))
            _with_steps("warn", _("Links from here work on this computer only, and on no phone."), steps)
        case "network":
            test = _(
                "Try it now: open {site} on a phone. If it does not load, let Python through this computer's firewall.",
                site=site,
            )
            steps = tag("details", tag("summary", _("How to reach people elsewhere")), tag("p", more))
            lead = _("Links from here work on phones on the same Wi-Fi, while ddfair is running.")
            _with_steps("info", lead, tag("p", test), steps)
        case "anywhere" if not only_if_short:
            notice("good", _("Links from here start with {site}, so they should work on any phone.", site=site))


def _how_to_share() -> Markup:
    # The gaps are kept open until the sentence has been escaped, since elements go into them.
    sentence = _(
        "For phones on your Wi-Fi, stop ddfair with Ctrl+C and start it again with {command}, or without make, with "
        "{other_command}. Whatever you have entered is kept.",
        command="{0}",
        other_command="{1}",
    )
    commands = (tag("code", command, dir="ltr") for command in ("make share", "ddfair app --host 0.0.0.0"))
    return tag("p", Markup.escape(sentence).format(*commands))


def _with_steps(tone: Tone, lead: str, *steps: Markup) -> None:
    """Commands wait behind a tap, so that the page does not open on them."""
    show(tag("div", tag("p", tag("b", lead)), *steps, cls=f"notice {tone}", role="status"))
