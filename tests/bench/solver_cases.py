"""The schemas of the solver benchmark. Each one's verdict follows from how it is built."""
import itertools
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

from dtd_rules import Clause, derive

W3C = Path("/usr/share/xml/w3c-sgml-lib/schema/dtd")


@dataclass
class Case:
    name: str
    satisfiable: bool
    clauses: list[Clause]


def each(pattern: str, condition: str) -> Clause:
    return {"each": pattern, "require": condition}


def vocabulary(name: str, dtd: Path, root: str, wanted: str, banned: str) -> Iterator[Case]:
    """A DTD, then with a demand for something deep, then also with a ban on what that needs."""
    clauses = derive(dtd, root)
    yield Case(name, True, clauses)
    deep = [*clauses, {"id": "wanted", "exists": wanted}]
    yield Case(f"{name}-deep", True, deep)
    yield Case(f"{name}-clash", False, [*deep, {"id": "banned", "forbid": banned}])


def vocabularies() -> Iterator[Case]:
    yield from vocabulary("ldml", Path("/usr/share/unicode/cldr/common/dtd/ldml.dtd"), "ldml",
                          "/ldml/dates//month", "//month[@type]")
    yield from vocabulary("docbook", Path("/usr/share/xml/docbook/schema/dtd/4.5/docbookx.dtd"), "book",
                          "//chapter//footnote//tgroup", "//tbody")
    yield from vocabulary("xhtml", W3C / "REC-xhtml1-20020801/xhtml1-strict.dtd", "html",
                          "//form//table//optgroup", "//option")
    yield from vocabulary("svg", W3C / "REC-SVG-20010904/svg10.dtd", "svg",
                          "//defs//feConvolveMatrix", "//@kernelMatrix")


def chains(depth: int) -> Iterator[Case]:
    links = [{"exists": "/e0"}, *(each(f"//e{i}", f"e{i + 1}") for i in range(depth))]
    yield Case(f"chain-{depth}", True, links)
    yield Case(f"chain-{depth}-banned-end", False, [*links, {"forbid": f"//e{depth}"}])
    yield Case(f"chain-{depth}-endless", False, [*links, each(f"//e{depth}", ".//e0")])


def ladder(height: int) -> Case:
    """Two ways down from each rung, so 2^height paths, and all end in a ban."""
    rungs = [each(f"//(l{i}|r{i})", f"l{i + 1} or r{i + 1}") for i in range(height)]
    ban = {"forbid": f"//(l{height}|r{height})"}
    return Case(f"ladder-{height}", False, [{"exists": "/l0"}, *rungs, ban])


def pigeons(count: int, holes: int) -> Case:
    """Each pigeon is a value of its own, and each hole is a child."""
    needs = [{"exists": f"/loft/hole[@pigeon = '{i}']"} for i in range(count)]
    room = each("/loft", f"count(*) <= {holes}")
    return Case(f"pigeons-{count}-in-{holes}", count <= holes, [*needs, room])


def bounds(limit: int) -> Iterator[Case]:
    capped = [{"exists": "/list/item"}, each("//list", f"count(item) <= {limit}")]
    yield Case(f"count-{limit}", True, capped)
    split = f"count(item[@a]) > {limit // 2} and count(item[not(@a)]) > {limit // 2}"
    yield Case(f"count-{limit}-overfull", False, [*capped, each("/list", split)])


def counter(bits: int, stops: bool) -> Case:
    """Each child holds its parent's number plus one, so the smallest document is 2^bits deep."""
    flags = [f"@b{i}" for i in range(bits)]
    clauses: list[Clause] = [{"exists": f"/n[not({' or '.join(flags)})]"},
                             each("//n", f"n or {' and '.join(flags)}" if stops else "n")]
    for i, flag in enumerate(flags):
        carry = " and ".join(flags[:i]) or "true()"
        next_is_set = f"({flag} and not({carry})) or (not({flag}) and {carry})"
        clauses += [{"forbid": f"//n[{next_is_set}]/n[not({flag})]"},
                    {"forbid": f"//n[not({next_is_set})]/n[{flag}]"}]
    return Case(f"counter-{bits}{'' if stops else '-endless'}", stops, clauses)


def families() -> Iterator[Case]:
    yield from itertools.chain(chains(100), chains(500), bounds(100_000))
    yield from (ladder(50), ladder(200), pigeons(8, 8), pigeons(8, 7), pigeons(20, 20), pigeons(20, 19))
    yield from (counter(bits, stops) for bits in (4, 8) for stops in (True, False))
