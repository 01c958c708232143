from types import SimpleNamespace

import pytest

from ddfair.household import access, organiser, ranking
from ddfair.household.overview import overview
from ddfair.household.storage.store import Store
from tests.cases import HEIRLOOMS as OPENING_CASE


@pytest.fixture
def store(tmp_path):
    store = Store(tmp_path)
    yield store
    store.close()


@pytest.fixture
def make_family(store):
    def make_family(name="Estate"):
        link = organiser.create(store, name, OPENING_CASE, "€")
        passes = {person: access.set_pin(store, own, "2468") for person, own in organiser.links(store, link).items()}

        def confirm(person, tiers=None):
            sheet = ranking.sheet(store, passes[person])
            tiers = OPENING_CASE.rankings[person].tiers if tiers is None else tiers
            ranking.save(store, passes[person], tiers, sheet.revision, sheet.overview.terms, confirm=True)

        return SimpleNamespace(
            link=link,
            passes=passes,
            confirm=confirm,
            finish=lambda: [confirm(person) for person in passes],
            sheet=lambda person: ranking.sheet(store, passes[person]),
            seen=lambda: overview(store, access.Pass(link)),
        )

    return make_family


@pytest.fixture
def family(make_family):
    return make_family()
