"""Disputed values, in sentences."""

from ddfair.currencies import money
from ddfair.household.records.disputes import cents_in
from ddfair.household.records.pieces import shown_name
from ddfair.household.views.overview import Dispute, Overview
from ddfair.translation import _, sentences


def standing_disputes(seen: Overview) -> list[Dispute]:
    """Those that were not withdrawn, where the thing has kept its value and is still to be divided by it."""
    return [
        dispute
        for dispute in seen.disputes
        if dispute.answer in ("", "kept") and not dispute.item.for_sale and not dispute.item.gift
    ]


def dispute_sentence(seen: Overview, dispute: Dispute) -> str:
    """Who disputed what, and what became of it."""
    return sentences(_complaint(seen, dispute), _outcome(seen, dispute))


def _complaint(seen: Overview, dispute: Dispute) -> str:
    return _(
        "{person} disputed the value of {thing}, {sum}: “{reason}”",
        person=dispute.person,
        thing=shown_name(dispute.item.name),
        sum=money(cents_in(dispute.value, seen.currency), seen.currency),
        reason=dispute.reason,
    )


def _outcome(seen: Overview, dispute: Dispute) -> str:
    item = dispute.item
    if dispute.answer == "withdrawn":
        return _("The dispute was withdrawn.")
    if item.for_sale:
        return _("It was taken out to be sold.")
    if item.gift:
        return _("It became a gift, in nobody's total.")
    if dispute.answer == "changed" and item.cents is None:
        return _("It now has no value.")
    if dispute.answer == "changed":
        return _("Its value was changed to {sum}.", sum=money(item.cents or 0, seen.currency))
    if dispute.answer == "kept":
        return _("The organiser kept the value, and the dispute stands.")
    return _("The organiser has not answered, and the dispute stands.")
