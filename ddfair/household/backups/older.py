"""Backups of earlier formats, converted as they are read. A damaged one raises whatever comes first."""

import base64
from typing import Any

from ddfair.household.storage.upgrading.money import own_digits, rescaled
from ddfair.household.storage.upgrading.results import result_in_format_4


def from_format_1(old: dict[str, Any]) -> tuple[dict[str, Any], dict[str, bytes]]:
    """The content in format 2, and the photos. Format 1 was one JSON file, with the photos in it."""
    photos = {str(k): base64.b64decode(item["photo"]) for k, item in enumerate(old["items"]) if item["photo"]}
    numbers = {item["name"]: k for k, item in enumerate(old["items"])}
    lists = {
        name: {
            "piles": {"take": [[numbers[x] for x in tier] for tier in old["rankings"][name]], "ordered": ["take"]},
            "account": account,
        }
        for name, account in old["accounts"].items()
    }
    result = old["result"] and old["result"] | {"promised": [x["name"] for x in old["items"] if x["promised"]]}
    notable = ("The organiser reset ", "This is a copy, restored ")
    new = old | {
        "money": "suggested",
        "first_choices": False,
        "people": [{"name": name, "share": share} for name, share in old["shares"].items()],
        "items": [item | {"photo": str(k) if item["photo"] else ""} for k, item in enumerate(old["items"])],
        "log": [[at, text, "notable" if text.startswith(notable) else ""] for at, text in old["log"]],
        "rounds": [{"seed": old["seed"], "result": result, "lists": lists}] if result else [],
        "is_open": not result,
        "amendments": [[result["closed"], {"type": "RoundClosed", "number": 1}]] if result else [],
        "proposals": [],
    }
    return new, photos


def from_format_2_or_3(old: dict[str, Any]) -> dict[str, Any]:
    """The content in format 4. The fields that format 2 lacks have defaults."""
    new: dict[str, Any] = old | {
        "rounds": [round | {"result": result_in_format_4(round["result"])} for round in old["rounds"]]
    }
    new["direct_payments"] = bool(old["rounds"])
    if not old["rounds"]:
        valued, digits = [item for item in new["items"] if item["cents"]], old.get("digits", 2)
        if digits not in range(5):
            raise ValueError
        new["digits"] = own_digits(old["currency"], digits, (item["cents"] for item in valued))
        for item in valued:
            item["cents"] = rescaled(item["cents"], digits, new["digits"])
    return new
