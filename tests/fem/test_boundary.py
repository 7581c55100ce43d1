"""Of the engineering, only the model and the mesh's generator know what a frame is made of."""

import ast
from pathlib import Path

import dashpot

GRID = {"MomentFrame", "ShearFrame", "bays", "yield_stress"}


def names_in(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Attribute):
            yield node.attr
        elif isinstance(node, ast.alias):
            yield node.name


def test_solvers_and_methods_read_the_mesh_and_not_the_frames():
    root = Path(dashpot.__file__).parent
    knowing = {
        path.relative_to(root).as_posix()
        for path in root.glob("*/**/*.py")
        if GRID.intersection(names_in(path))
    }
    assert {each for each in knowing if not each.startswith("model/")} == {"fem/frames.py"}
