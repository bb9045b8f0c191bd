"""Documents and rules that would take quadratic time or worse if handled in the obvious way."""

import gzip
from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Shape:
    name: str
    clause: dict[str, str]
    document: bytes
    valid: bool
    flags: tuple[str, ...] = ()


def entity_tower() -> bytes:
    levels = [f"<!ENTITY e{level + 1} '{f'&e{level};' * 10}'>" for level in range(9)]
    return f"<!DOCTYPE a [<!ENTITY e0 'ha'>{''.join(levels)}]><a>&e9;</a>".encode()


def shapes() -> Iterator[Shape]:
    siblings = b"<a>" + b"<b/>" * 500_000 + b"</a>"
    yield Shape("500,000 siblings, `/a[b][b][b][c]`", {"exists": "/a[b][b][b][c]"}, siblings, False)
    yield Shape("500,000 siblings, `forall: /a[b][b]`", {"forall": "/a[b][b]", "then": "/a[b][b][b]"},
                siblings, True)
    yield Shape("500,000 siblings, three `.//*`", {"exists": "/a[.//*][.//*][.//*][c]"}, siblings, False)

    chains = b"<r>" + (b"<a>" * 4000 + b"</a>" * 4000) * 100 + b"</r>"
    yield Shape("100 chains 4,000 deep, `//a//a//a//b`", {"forbid": "//a//a//a//b"}, chains, True)
    yield Shape("100 chains 4,000 deep, `count(.//a)`", {"each": "//a", "require": "count(.//a) < 4000"},
                chains, True)
    yield Shape("100 chains 4,000 deep, three `.//*`",
                {"each": "//a[.//*][.//*][.//*]", "require": "a/a/a"}, chains, True)

    image = b"<svg><image href='data:image/png;base64," + b"iVBORw0K" * 2_500_000 + b"'/></svg>"
    yield Shape("a 20 MB attribute under a regex",
                {"each": "//@href", "require": "matches(., '^data:image/[a-z]+;base64,[A-Za-z0-9+/=]*$')"},
                image, True)

    line = ("<r>" + "<item name='é' note=''/>" * 100_000 + "</r>").encode()
    for flag in ("--all", "--format=json"):
        yield Shape(f"100,000 violations on one line, `{flag}`", {"forbid": "//@note"}, line, False, (flag,))

    anything = {"exists": "/*"}
    attributes = b"<a " + b" ".join(b"k%d=''" % number for number in range(50_000)) + b"/>"
    yield Shape("50,000 attributes on one element", {"forbid": "//@*"}, attributes, False)
    yield Shape("refusing a billion entity references", anything, entity_tower(), False)
    defaults = b" ".join(b"k%d CDATA ''" % number for number in range(10_000))
    defaulted = b"<!DOCTYPE a [<!ATTLIST b " + defaults + b">]><a>" + b"<b/>" * 100_000 + b"</a>"
    yield Shape("refusing 10,000 defaults on each element", anything, defaulted, False)
    yield Shape("refusing a million levels", anything, b"<a>" * 1_000_000, False)
    yield Shape("refusing 3 GB in a small gzip file", anything, gzip.compress(b" " * (1 << 24)) * 192, False)
