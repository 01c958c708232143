from itertools import islice, permutations, product

import pytest

from ddfair import InputError, all_instances, random_instance


def shape(orders):
    """The least of all the ways to rename the items and the people."""
    items = sorted(orders[0])
    namings = (dict(zip(items, names, strict=True)) for names in permutations(range(len(items))))
    return min(tuple(sorted(tuple(name[x] for x in order) for order in orders)) for name in namings)


@pytest.mark.parametrize(("agents", "items"), [(1, 3), (3, 1), (2, 4), (3, 3), (4, 3), (5, 2), (3, 4)])
def test_every_profile_comes_once_up_to_renaming(agents, items):
    made = [shape([ranking.order for ranking in case.rankings.values()]) for case in all_instances(agents, items)]
    everything = {shape(orders) for orders in product(permutations(range(items)), repeat=agents)}
    assert sorted(made) == sorted(everything)


def test_profiles_come_lazily():
    cases = list(islice(all_instances(5, 40, kind="chores"), 3))
    assert len(set(cases)) == 3 and {(len(case.agents), len(case.items), case.kind) for case in cases} == {
        (5, 40, "chores")
    }


def test_a_random_case_follows_its_seed_and_its_noise():
    assert random_instance(seed=4) == random_instance(3, 6, 0.3, 4, "goods") != random_instance(seed=5)
    assert len(set(random_instance(4, 9, noise=0).rankings.values())) == 1
    assert len(set(random_instance(4, 9, noise=1).rankings.values())) == 4
    goods, chores = (random_instance(kind=kind).rankings["Person 1"].order for kind in ("goods", "chores"))
    assert [item.replace("Item", "Chore") for item in goods] == list(reversed(chores))


@pytest.mark.parametrize("wrong", [{"agents": 0}, {"items": 2.5}, {"items": 10**6}, {"kind": "bads"}])
def test_a_bad_size_is_refused_at_once(wrong):
    for make in (all_instances, random_instance):
        with pytest.raises(InputError, match=next(iter(wrong))):
            make(**wrong)


@pytest.mark.parametrize("wrong", [{"noise": 2}, {"noise": "much"}, {"seed": -1}])
def test_a_bad_noise_or_seed_is_refused(wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        random_instance(**wrong)
