import pytest

from ddfair.household.entry import pins
from ddfair.household.storage.store import Store
from tests.household.family import Family


@pytest.fixture
def store(tmp_path):
    store = Store(tmp_path)
    yield store
    store.close()


@pytest.fixture
def quick_pins(monkeypatch):
    """Most tests are not about the cost of a guess."""
    scrypt = pins.hashlib.scrypt
    monkeypatch.setattr(pins.hashlib, "scrypt", lambda secret, **given: scrypt(secret, **given | {"n": 2}))


@pytest.fixture
def family(store, quick_pins):
    return Family(store)


@pytest.fixture
def settled(family):
    """Closed under "pay the difference". Ana has Piano and Café table, Ben Clock and Rug, Zoë Quilt and Books."""
    family.price(Piano="900", Clock="300")
    family.finish()
    family.close()
    return family
