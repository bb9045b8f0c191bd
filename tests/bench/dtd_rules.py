"""Restates a DTD as xmlspec clauses: all that it says, apart from the order of children."""
import itertools
import math
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator, Optional

from lxml import etree  # type: ignore[import]

Clause = dict[str, str]
NAMESPACES = {"xlink": "http://www.w3.org/1999/xlink"}


@dataclass
class Model:
    """A content model: a name, `#PCDATA`, or a sequence or choice of parts."""
    kind: str
    name: str
    parts: list["Model"]
    optional: bool
    repeats: bool

    def names(self) -> list[str]:
        return [self.name] if self.kind == "element" else [n for part in self.parts for n in part.names()]

    def most(self, name: str) -> float:
        counts = [part.most(name) for part in self.parts] or [float(self.name == name)]
        once = max(counts) if self.kind == "or" else sum(counts)
        return math.inf if once and self.repeats else once

    def needs(self) -> Optional[str]:
        """The condition for the children that must be there, if any must."""
        if self.optional or self.kind == "pcdata":
            return None
        if self.kind == "element":
            return self.name
        needs = [part.needs() for part in self.parts]
        given = list(dict.fromkeys(need for need in needs if need))
        if not given or (self.kind == "or" and None in needs):
            return None
        word = " or " if self.kind == "or" else " and "
        return given[0] if len(given) == 1 else f"({word.join(given)})"

    def exclusive_groups(self) -> Iterator[list[list[str]]]:
        """For each choice that is made only once, the names of each alternative."""
        if not self.repeats:
            if self.kind == "or":
                yield [part.names() for part in self.parts]
            for part in self.parts:
                yield from part.exclusive_groups()


def read_model(content: Any) -> Model:
    """libxml2 gives a long choice as a chain of pairs, which this makes one list."""
    model = Model(content.type, content.name or "", [], content.occur in ("opt", "mult"),
                  content.occur in ("mult", "plus"))
    pending = [content.right, content.left] if content.type in ("seq", "or") else []
    while pending:
        part = pending.pop()
        if part.type == content.type and part.occur == "once":
            pending += [part.right, part.left]
        else:
            model.parts.append(read_model(part))
    return model


def child_clauses(name: str, model: Model) -> Iterator[Clause]:
    uses = Counter(model.names())
    yield {"id": f"{name}-children", "each": f"//{name}/*", "require": f"self::({'|'.join(uses)})"}
    if needs := model.needs():
        yield {"id": f"{name}-needs", "each": f"//{name}", "require": needs}
    if limits := [f"count({c}) <= {int(model.most(c))}" for c in uses if model.most(c) < math.inf]:
        yield {"id": f"{name}-limits", "each": f"//{name}", "require": " and ".join(limits)}
    for number, groups in enumerate(model.exclusive_groups(), 1):
        own = [" | ".join(c for c in group if uses[c] == 1) for group in groups]
        pairs = [f"not({a} and {b})" for a, b in itertools.combinations(filter(None, own), 2)]
        if pairs:
            yield {"id": f"{name}-choice-{number}", "each": f"//{name}", "require": " and ".join(pairs)}


def qualified(declaration: Any) -> str:
    return f"{declaration.prefix}:{declaration.name}" if declaration.prefix else str(declaration.name)


def attribute_clauses(name: str, declarations: list[Any]) -> Iterator[Clause]:
    attributes = {qualified(a): a for a in declarations if not qualified(a).startswith("xmlns")}
    known = f"[not(self::({'|'.join(attributes)}))]" if attributes else ""
    yield {"id": f"{name}-attributes", "forbid": f"//{name}/@*{known}"}
    if required := [f"@{key}" for key, a in attributes.items() if a.default == "required"]:
        yield {"id": f"{name}-required", "each": f"//{name}", "require": " and ".join(required)}
    for key, attribute in attributes.items():
        values = [attribute.default_value] if attribute.default == "fixed" else attribute.values()
        # A list of a few common attributes on every element would drown the other clauses.
        if values and (attribute.default != "implied" or len(attributes) <= 10):
            yield {"id": f"{name}-{key.replace(':', '-')}-values", "each": f"//{name}/@{key}",
                   "require": f". = ({', '.join(repr(value) for value in values)})"}


def derive(dtd: Path, root: str) -> list[Clause]:
    clauses: list[Clause] = [{"id": "root", "exists": f"/{root}"}]
    for element in etree.DTD(str(dtd)).iterelements():
        name = qualified(element)
        model = read_model(element.content) if element.content is not None else None
        if model and model.names():
            clauses += child_clauses(name, model)
        elif element.type != "any":
            clauses.append({"id": f"{name}-children", "forbid": f"//{name}/*"})
        if element.type in ("empty", "element"):
            clauses.append({"id": f"{name}-text", "forbid": f"//{name}[text()]"})
        clauses += attribute_clauses(name, list(element.iterattributes()))
    return clauses
