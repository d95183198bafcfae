"""The literal data in pasted Python or JavaScript. The text is parsed, and never run."""

import ast
import math
import re
import textwrap
import warnings
from collections.abc import Iterator
from typing import Any

from faom.errors import InputError
from faom.limits import check_limit, check_nesting

MAX_CHARACTERS = 5_000_000  # Python's parser takes some hundred bytes for each.

_CONSTANTS: dict[str, float | None] = {"null": None, "nan": None, "true": True, "false": False}
_CONSTANTS |= dict.fromkeys(["inf", "infinity", "maxsize", "max_value"], math.inf)
_QUOTES = str.maketrans("‘’“”\u00a0", "''\"\" ")


class _NotLiteral(Exception):
    """An expression has a value only when it is run."""


def literals(text: str) -> list[Any]:
    """Return the dicts and lists that the text spells out, the longest first, in the types that JSON has.

    Calls of `add_edge` count as one list of edges. Raise `InputError` if the text is not valid Python.
    """
    check_limit(len(text), MAX_CHARACTERS, "characters of Python")
    found: list[tuple[int, Any]] = []
    added: list[Any] = []
    for node in _outermost(_gathered(_parsed(text))):
        try:
            if isinstance(node, ast.Call):
                added += _added_edges(node)
            else:
                found.append((sum(1 for _ in ast.walk(node)), _value(node, 1)))
        except _NotLiteral:
            continue
    return [
        *filter(None, [added]),
        *(value for _, value in sorted(found, key=lambda pair: -pair[0]) if value),
    ]


def _parsed(text: str) -> ast.Module:
    if re.fullmatch(r"\s*\[\[[-\d.e+\s\[\]]*", text):  # NumPy prints no commas.
        text = re.sub(r"(?<=[\d.\]])\s++(?=[-\d\[])", ",", text)
    text = textwrap.dedent(re.sub(r"^([>.]{3} |(export )?(const|let|var) )", "", text, flags=re.M))
    first: SyntaxError | None = None
    # The later spellings are for JavaScript's comments, and for quotes that a word processor has curled.
    for spelling in (text, re.sub(r"(?<![:\w'\"])//.*", "", text.translate(_QUOTES))):
        try:
            with warnings.catch_warnings(action="ignore"):
                return ast.parse(spelling)
        except SyntaxError as error:
            first = first or error
        except (ValueError, RecursionError, MemoryError):
            raise InputError("The Python text is too deeply nested to be read.") from None
    assert first is not None
    raise InputError(f"The Python text is broken at line {first.lineno}: {first.msg.partition(';')[0]}.")


def _gathered(module: ast.Module) -> ast.AST:
    """Make one list of statements that are each a row, and one dict of those such as `g["a"] = {...}`."""
    bare = [statement.value for statement in module.body if isinstance(statement, ast.Expr)]
    if len(bare) == len(module.body) > 1:
        rows = [row.elts[0] if isinstance(row, ast.Tuple) and len(row.elts) == 1 else row for row in bare]
        if all(isinstance(row, ast.List | ast.Set | ast.Tuple) for row in rows):
            return ast.List(rows, ast.Load())
    dicts: dict[str, ast.Dict] = {}
    rest: list[ast.AST] = []
    for statement in module.body:
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)], value=ast.Dict() as first):
                dicts[name] = first
                rest.append(first)
            case ast.Assign(targets=[ast.Subscript(value=ast.Name(id=name), slice=key)], value=value):
                if name not in dicts:
                    rest.append(dicts.setdefault(name, ast.Dict([], [])))
                dicts[name].keys.append(key)
                dicts[name].values.append(value)
            case ast.Assign(targets=[ast.Subscript()]) | ast.Expr(ast.Call(ast.Attribute(attr="append"))):
                raise InputError(
                    f"Line {statement.lineno} of the Python text changes a dict or list, but is never "
                    "run. Run it yourself, print the graph, and give that instead."
                )
            case _:
                rest.append(statement)
    return ast.Module(rest, [])  # type: ignore[arg-type]


def _outermost(tree: ast.AST) -> Iterator[ast.expr]:
    """Yield, in the text's order, the calls that add edges and the containers that lie in no other."""
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        if isinstance(node, ast.Dict | ast.List | ast.Set | ast.Tuple) or (
            isinstance(node, ast.Call) and re.fullmatch(r"add_?(weighted_)?edge(s_from)?", _name(node.func))
        ):
            if not isinstance(getattr(node, "ctx", None), ast.Store):
                yield node
        elif not isinstance(node, ast.For | ast.While | ast.comprehension):
            waiting += reversed(list(ast.iter_child_nodes(node)))


def _name(node: ast.AST) -> str:
    return (
        node.id if isinstance(node, ast.Name) else node.attr if isinstance(node, ast.Attribute) else ""
    ).lower()


def _added_edges(call: ast.Call) -> list[Any]:
    arguments = [_value(argument, 1) for argument in call.args]
    values = {keyword.arg: _value(keyword.value, 1) for keyword in call.keywords if keyword.arg}
    if any(isinstance(argument, ast.Name) for argument in call.args):
        raise _NotLiteral
    edges = arguments[0] if _name(call.func).endswith("from") and arguments else [arguments]
    if not isinstance(edges, list) or not all(isinstance(edge, list) for edge in edges):
        raise _NotLiteral
    return [
        [*edge[:2], {"weight": edge[2]}]
        if len(edge) == 3 and not isinstance(edge[2], dict)
        else [*edge, values][:3]
        for edge in edges
    ]


def _value(node: ast.expr | None, depth: int) -> Any:
    check_nesting(depth)
    match node:
        case ast.Constant(value=str() as text):
            return text.encode(errors="replace").decode()
        case ast.Constant(value=int() | float() | None as value) if not value or abs(value) < 1e300:
            return value
        case ast.UnaryOp(op=ast.USub(), operand=ast.Constant(value=int() | float())):
            return -_value(node.operand, depth)
        case ast.Name(id=name):  # A bare word stands for itself, as a key does in JavaScript.
            return _CONSTANTS.get(name.lower(), name)
        case ast.Attribute(attr=name) if name.lower() in _CONSTANTS:
            return _CONSTANTS[name.lower()]
        case ast.List(elts=items) | ast.Tuple(elts=items) | ast.Set(elts=items):
            return [_value(item, depth + 1) for item in items]
        case ast.Dict(keys=keys, values=values):
            return _mapping([_value(key, depth + 1) for key in keys], [_value(v, depth + 1) for v in values])
        case ast.Call(func=function, args=arguments, keywords=keywords):
            return _called(_name(function), [_value(a, depth + 1) for a in arguments], keywords, depth)
    raise _NotLiteral


def _called(name: str, arguments: list[Any], keywords: list[ast.keyword], depth: int) -> Any:
    """The value of a call that only wraps a literal, such as float("inf") or set([1, 2])."""
    if name == "dict" and not arguments:
        return {keyword.arg or "": _value(keyword.value, depth + 1) for keyword in keywords}
    if re.fullmatch(r"(float|int|str_?)\d*|(frozen)?set|list|tuple|array", name) and len(arguments) < 2:
        return arguments[0] if arguments else []
    raise _NotLiteral


def _mapping(keys: list[Any], values: list[Any]) -> Any:
    """A dict with keys of text. One from pairs of vertices to lengths becomes a list of edges."""
    pairs = keys and all(isinstance(key, list) and len(key) == 2 for key in keys)
    inner = [name for value in values if isinstance(value, dict) for name in value]
    if pairs and not any(isinstance(v, list) for v in values) and not any(n.startswith("(") for n in inner):
        return [[*key, value] for key, value in zip(keys, values, strict=True)]
    return {str(tuple(key) if isinstance(key, list) else key): v for key, v in zip(keys, values, strict=True)}
