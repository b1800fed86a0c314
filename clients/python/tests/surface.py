"""Lists the package's public names, one fact to a line, for test_released.py."""

import ast
import functools
import inspect
import re
import sys
from collections.abc import Callable, Iterator
from typing import Any

import grpcsaa
from grpcsaa import aio

_POSITIONAL = (inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD)
_NAMED = (inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.KEYWORD_ONLY)

# Python's own bookkeeping, which differs between its versions.
_MACHINERY = {"__init__", "__new__", "__init_subclass__", "__subclasshook__", "__del__", "__replace__", "__annotate__"}


def facts() -> set[str]:
    exports = {f"{each.__name__}.{name}": getattr(each, name) for each in (grpcsaa, aio) for name in each.__all__}
    found: set[str] = set()
    for path, value in exports.items():
        if inspect.isclass(value):
            bases = {name for name, other in exports.items() if any(other is base for base in value.__mro__[1:])}
            bases |= {base.__name__ for base in value.__mro__[1:-1] if base.__module__ == "builtins"}
            found |= {f"{path} is a class", *(f"{path} is a kind of {base}" for base in bases)}
            found |= {*_parameters(path, value.__init__, bound=True), *_members(path, value)}
        elif inspect.isfunction(value):
            found |= {*_function(path, value, bound=False)}
        else:
            found.add(f"{path} is a {type(value).__name__}")
    return found


def _members(path: str, kind: type) -> Iterator[str]:
    own = [each for each in kind.__mro__ if each.__module__.startswith("grpcsaa")]
    for name in {name for each in own for name in (*vars(each), *_attributes(each))} - _MACHINERY:
        member = inspect.getattr_static(kind, name, None)
        function = getattr(member, "__func__", member)
        if inspect.isfunction(function) and (name.endswith("__") or not name.startswith("_")):
            yield from _function(f"{path}.{name}", function, bound=not isinstance(member, staticmethod))
        elif not name.startswith("_"):
            yield f"{path}.{name} is an attribute"

            # A group of methods, such as `client.runs`, has a private class but public members.
            getter: Any = member.fget if isinstance(member, property) else None
            if getter and (returned := getter.__annotations__.get("return", "")).startswith("_"):
                yield from _members(f"{path}.{name}", getter.__globals__[returned])


@functools.cache
def _attributes(kind: type) -> list[str]:
    """Those that the class declares, and those that its methods set."""
    nodes = ast.walk(ast.parse(inspect.getsource(kind)))
    stored = [node for node in nodes if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)]
    return [*inspect.get_annotations(kind), *(node.attr for node in stored if ast.unparse(node.value) == "self")]


def _function(path: str, function: Callable[..., Any], bound: bool) -> Iterator[str]:
    yield f"{path} is {'an async' if inspect.iscoroutinefunction(function) else 'a'} function"

    # Python calls the special methods itself, so their parameters' names are no one's concern.
    if not path.endswith("__"):
        yield from _parameters(path, function, bound)


def _parameters(path: str, function: Callable[..., Any], bound: bool) -> Iterator[str]:
    if not inspect.isfunction(function):
        return
    parameters = list(inspect.signature(function).parameters.values())[bound:]

    # These share one line, so that a further one fails too: it would break every call that lacks it.
    required = [each.name for each in parameters if each.default is each.empty and each.kind in (*_POSITIONAL, *_NAMED)]
    yield f"{path} requires ({', '.join(required)})"
    for place, each in enumerate(parameters, 1):
        if each.kind in _POSITIONAL:
            yield f"{path} takes {each.name} in place {place}"
        if each.kind in _NAMED:
            yield f"{path} takes {each.name}="
        if each.kind is each.VAR_POSITIONAL:
            yield f"{path} takes any number from place {place}"
        if each.kind is each.VAR_KEYWORD:
            yield from (f"{path} takes {keyword}" for keyword in _keywords(str(each.annotation)))


def _keywords(annotation: str) -> list[str]:
    """Those that `**options` stands for. The text is read, since only type checkers import `Unpack`."""
    if not (match := re.fullmatch(r"Unpack\[(\w+)\]", annotation)):
        return ["any keyword"]
    modules = [vars(module) for name, module in sys.modules.items() if name.startswith("grpcsaa.")]
    return [f"{name}=" for name in next(each[match[1]] for each in modules if match[1] in each).__annotations__]
