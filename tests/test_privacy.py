"""The lint's privacy contract finds what it is there to find."""

import pytest

from tests.privacy import trespasses


@pytest.mark.parametrize(
    ("place", "statement", "allowed"),
    [
        ("a/one.py", "from dashpot_made_up.a._hidden import thing", True),
        ("a/deep/one.py", "from dashpot_made_up.a import _hidden", True),
        ("a/one.py", "from dashpot_made_up.a.open import _thing", True),
        ("b/one.py", "from dashpot_made_up.a.open import thing", True),
        ("b/one.py", "from dashpot_made_up import __version__", True),
        ("b/one.py", "from dashpot_made_up.a._hidden import thing", False),
        ("b/one.py", "from dashpot_made_up.a import _hidden", False),
        ("b/one.py", "import dashpot_made_up.a._hidden", False),
        ("b/one.py", "from dashpot_made_up.a.open import _thing", False),
        ("b/one.py", "def late():\n    from dashpot.model._hidden import thing", False),
    ],
)
def test_an_underscore_keeps_a_name_in_its_package(tmp_path, place, statement, allowed):
    root = tmp_path / "dashpot_made_up"
    for folder in ("a/deep", "b"):
        (root / folder).mkdir(parents=True)
    (root / place).write_text(statement)
    assert len(list(trespasses(root))) == (0 if allowed else 1)
