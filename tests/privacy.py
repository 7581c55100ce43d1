"""An import-linter contract: an underscore keeps a module or a name inside its own package."""

import ast
import importlib.util
from pathlib import Path

from importlinter import Contract, ContractCheck, output


class PrivacyContract(Contract):
    """``a.b._c`` may be imported only within ``a.b``, and so may ``a.b.c._name``."""

    def check(self, graph, verbose):
        roots = self.session_options["root_packages"]
        faults = [fault for root in roots for fault in trespasses(_folder(root))]
        return ContractCheck(kept=not faults, metadata={"faults": faults})

    def render_broken_contract(self, check):
        for fault in check.metadata["faults"]:
            output.print_error(fault, bold=False)


def trespasses(folder):
    """Each import, in the package in ``folder``, of what is private to another package."""
    for path in sorted(folder.rglob("*.py")):
        package = path.relative_to(folder.parent).parent.parts
        for line, name, is_module in _imports(path):
            parts = tuple(name.split("."))
            for at, part in enumerate(parts):
                if not name.startswith("dashpot") or part[0] != "_" or part.endswith("__"):
                    continue
                owner = parts[:at]
                if not is_module and at == len(parts) - 1 and not _is_package(folder, owner):
                    owner = owner[:-1]  # a name in a module belongs to the module's package
                if package[: len(owner)] != owner:
                    yield f"{path}:{line} imports {name}, which is private to {'.'.join(owner)}"
                    break


def _imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from ((node.lineno, alias.name, True) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ((node.lineno, f"{node.module}.{alias.name}", False) for alias in node.names)


def _is_package(folder, parts):
    root = folder if parts[0] == folder.name else _folder(parts[0])
    return root.joinpath(*parts[1:]).is_dir()


def _folder(root):
    return Path(importlib.util.find_spec(root).origin).parent
