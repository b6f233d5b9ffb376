"""The package's functions and results behave as Python's own do."""

import inspect
import typing

import numpy as np
import pytest

import tenfold


@pytest.mark.parametrize("name", tenfold.__all__)
def test_type_hints_resolve(name: str) -> None:
    value = getattr(tenfold, name)
    members = vars(value).values() if inspect.isclass(value) else []
    for member in [value, *members]:
        member = getattr(member, "fget", None) or getattr(member, "__func__", member)
        if inspect.isclass(member) or inspect.isfunction(member):
            hints = typing.get_type_hints(member)
            assert hints.keys() >= inspect.get_annotations(member).keys()


def test_packings_compare_by_value() -> None:
    first, again, other = (tenfold.pack_squares({2: [[x, 5, 0]] * 2}) for x in (7, 7, 0))
    assert first == again != other and first in [other, again] and len({first, again, other}) == 2


@pytest.mark.parametrize("whole", [np.int8, np.uint8, np.int64, np.uint64])
def test_numpy_integers_serve_as_integers(whole: type) -> None:
    names = "time_limit", "work_limit", "effort", "memory_limit", "threads", "seed"
    limits = {name: whole(100 if name != "threads" else 1) for name in names}
    assert tenfold.steiner_tree([(whole(0), whole(0)), (whole(4), whole(3))], **limits).length == 7
    assert tenfold.Network([(0, 1, whole(2), whole(3))]).route(whole(0), whole(1), whole(3))
    assert tenfold.pack_squares({whole(2): np.ones((2, 2))}, (whole(2), whole(2))).gain == 1
    assert tenfold.check("cuts", "5 6", "5", whole(5)).accepted
    assert tenfold.generate("cuts", size=whole(9), seed=whole(1)) == tenfold.generate(
        "cuts", size=9, seed=1
    )
    assert tenfold.draw("cuts", "5 6", case=whole(1)) == tenfold.draw("cuts", "5 6")
