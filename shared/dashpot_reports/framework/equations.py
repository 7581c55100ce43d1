"""Equations, written once as Python and typeset as HTML: with symbols, and with numbers.

``c_L = ξ_v * ω_1 * m / cos(θ)**2``: an underscore starts a subscript, and a further one is a comma
in it. ``sqrt`` and ``abs`` get their signs, and any other function its name. A value may be given
for a symbol, or for a whole term such as ``Σ(m_i * φ_i)``.
"""

import ast
import re
from collections.abc import Mapping

from markupsafe import Markup, escape

from dashpot.core.units import Unit, Value

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_SIGNS = {ast.Add: "+", ast.Sub: "−", ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥"}
_CIRCULAR = ("sin", "cos", "tan")
_FRACTION = Markup('<span class="frac"><span>{}</span><span>{}</span></span>')
_ROOT = Markup('<span class="root"><span>{}</span></span>')
_RAISED = Markup('<span class="raised">{}</span>')
_TALL = Markup('<span class="tall {}">{}</span>')
POWER_OF_UNIT = re.compile(r"(\(s/(?:m|in)\)|\|v\||\d(?=\^α))\^(α|\d+(?:\.\d+)?)")


def rich(template: str, *values: object) -> Markup:
    """Our own words, with symbols between dollar signs. Users' text goes in ``values``.

    >>> print(rich("$T_1$ of {}", "<A>"))
    <span class="math"><i>T</i><sub>1</sub></span> of &lt;A&gt;
    """
    parts = [
        Markup('<span class="math">{}</span>').format(symbolic(part)) if odd % 2 else escape(part)
        for odd, part in enumerate(template.split("$"))
    ]
    return Markup().join(parts).format(*values)


def text(value: object) -> Markup:
    """Escaped, with the power raised in a damper's law and in the unit of its coefficient."""
    escaped = escape(value if isinstance(value, str) else str(value))
    return Markup(POWER_OF_UNIT.sub(r"\1<sup>\2</sup>", str(escaped)))


def sides(equation: str) -> list[str]:
    return equation.split(" = ")


def symbolic(equation: str) -> Markup:
    return Markup(" = ").join(_Setter({}).set(parsed(side)) for side in sides(equation))


def substituted(expression: str, values: Mapping[str, Value | float]) -> Markup:
    return _Setter(by_term(values)).set(parsed(expression))


def parsed(expression: str) -> ast.expr:
    return ast.parse(expression.strip(), mode="eval").body


def by_term(values: Mapping[str, Value | float]) -> dict[str, Value]:
    """Under the names that ``ast.unparse`` gives their terms."""
    return {
        ast.unparse(parsed(term)): value if isinstance(value, Value) else Unit("")(value)
        for term, value in values.items()
    }


class _Setter:
    def __init__(self, values: Mapping[str, Value]) -> None:
        self.values = values

    def set(self, node: ast.expr, least: int = _SUM, *, small: bool = False) -> Markup:
        """In brackets, if the term binds less tightly than ``least``."""
        html, binding = self._term(node, small)
        return html if binding >= least else _bracketed(html)

    def _term(self, node: ast.expr, small: bool) -> tuple[Markup, int]:
        if (value := self.values.get(ast.unparse(node))) is not None:
            binding = _PRODUCT if value.unit.label or "×" in value.number else _ATOM
            html = Markup('<span class="value">{}</span>').format(text(value))
            return html, _SUM if (value.si or 0) < 0 else binding
        match node:
            case ast.Name(id=name):
                return _symbol(name), _ATOM
            case ast.Constant(value=constant):
                return escape(constant), _ATOM
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return "−" + self.set(operand, _PRODUCT, small=small), _SUM
            case ast.BinOp():
                return self._operation(node, small)
            case ast.Compare(left=left, ops=[sign], comparators=[right]):
                return self.set(left) + f" {_SIGNS[type(sign)]} " + self.set(right), _SUM
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self._call(name, arguments, small)
        raise ValueError(f"cannot typeset {ast.unparse(node)}")

    def _operation(self, node: ast.BinOp, small: bool) -> tuple[Markup, int]:
        left, right = node.left, node.right
        match node.op:
            case ast.Pow() if isinstance(left, ast.Call) and ast.unparse(left.func) in _CIRCULAR:
                power = Markup("{}<sup>{}</sup>").format(ast.unparse(left.func), self.set(right))
                return power + _bracketed(self.set(left.args[0])), _POWER
            case ast.Div() if small:
                over = self.set(left, _PRODUCT, small=True)
                return over + "/" + self.set(right, _POWER, small=True), _PRODUCT
            case ast.Div():
                return _FRACTION.format(self.set(left), self.set(right)), _POWER
            case ast.Pow():
                power = Markup("<sup>{}</sup>").format(self.set(right, small=True))
                base = self.set(left, _ATOM, small=small)
                tall = base.startswith('<span class="tall')
                return base + (_RAISED.format(power) if tall else power), _POWER
            case ast.Mult():
                first, second = (self.set(each, _PRODUCT, small=small) for each in (left, right))
                crossed = self.values or second.striptags()[:1].isdigit()
                return first + (" × " if crossed else "\N{THIN SPACE}") + second, _PRODUCT
        least = _PRODUCT if isinstance(node.op, ast.Sub) else _SUM
        sign = f" {_SIGNS[type(node.op)]} "
        return self.set(left, small=small) + sign + self.set(right, least, small=small), _SUM

    def _call(self, name: str, arguments: list[ast.expr], small: bool) -> tuple[Markup, int]:
        inside = Markup(", ").join(self.set(argument, small=small) for argument in arguments)
        if name == "sqrt":
            return _ROOT.format(inside), _POWER
        if name == "abs":
            return _TALL.format("bars", inside) if _tall(inside) else "|" + inside + "|", _ATOM
        return _symbol(name) + _bracketed(inside), _ATOM


def _symbol(name: str) -> Markup:
    base, *below = name.split("_")
    upright = len(base) > 1 or base in "ΣΔπ"
    html = escape(base) if upright else Markup("<i>{}</i>").format(base)
    return html + Markup("<sub>{}</sub>").format(",".join(below)) if any(below) else html


def _bracketed(html: Markup) -> Markup:
    return _TALL.format("round", html) if _tall(html) else "(" + html + ")"


def _tall(html: Markup) -> bool:
    return 'class="frac"' in html
