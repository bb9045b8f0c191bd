"""The benchmark's rules, and the same rules as an xmlspec schema and as Schematron."""

import json
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree


@dataclass(frozen=True)
class Rule:
    """Every `context` element for which `when` holds must satisfy `test`."""

    context: str
    test: str
    when: str = ""


LOCALE_10 = [
    Rule("ldml", "identity/language/@type"),
    Rule("identity", "count(version) = 1"),
    Rule("languages/language", "@type"),
    Rule("territories/territory", ". != ''"),
    Rule("currency", "@type"),
    Rule("unit", "unitPattern[@count = 'other']", when="unitPattern"),
    Rule("calendar", ".//month", when="months"),
    Rule("displayName", "not(@draft = 'rejected')"),
    Rule("month", "@type >= 1 and @type <= 13"),
    Rule("unitPattern", "@count"),
]

KANJI_10 = [
    Rule("character", "literal"),
    Rule("character", "codepoint/cp_value[@cp_type = 'ucs']"),
    Rule("character", "count(misc) = 1"),
    Rule("misc", "stroke_count"),
    Rule("stroke_count", ". >= 1 and . <= 33"),
    Rule("reading", "@r_type"),
    Rule("dic_ref", "@m_vol", when="@m_page"),
    Rule("character", ".//meaning", when="misc/jlpt"),
    Rule("q_code", "contains(., '-')", when="@qc_type = 'skip'"),
    Rule("meaning", "not(@m_lang = 'xx')"),
]

# Thirty kinds of entry, which together are most of the dictionary's elements.
KANJI_KINDS = {
    "dic_ref/@dr_type": "nelson_c nelson_n halpern_njecd heisig heisig6 gakken moro henshall sh_kk maniette",
    "reading/@r_type": "pinyin korean_r korean_h vietnam ja_on ja_kun",
    "q_code/@qc_type": "skip sh_desc four_corner deroo",
    "cp_value/@cp_type": "ucs jis208 jis212 jis213",
    "meaning/@m_lang": "fr es pt",
    "variant/@var_type": "jis208 jis212 ucs",
}


def kanji_rules(count: int) -> list[Rule]:
    """The ten rules, and then the same tests on each kind of entry. Every added rule applies to real data."""
    tests = [". != ''", "not(contains(., '??'))", "not(*)"]
    for number in range(10):
        tests += [f". != 'none{number}'", f"not(starts-with(., '#{number}'))", f"not(@retired{number})"]
    rules = list(KANJI_10)
    for test in tests:
        for place, kinds in KANJI_KINDS.items():
            element, attribute = place.split("/")
            rules += [Rule(element, test, when=f"{attribute} = '{kind}'") for kind in kinds.split()]
    return rules[:count]


def write_schema(rules: list[Rule], path: Path) -> Path:
    clauses = [
        {"each": f"//{rule.context}" + (f"[{rule.when}]" if rule.when else ""), "require": rule.test}
        for rule in rules
    ]
    path.write_text(json.dumps({"clauses": clauses}, indent=1))
    return path


def write_schematron(rules: list[Rule], path: Path) -> Path:
    schema = ElementTree.Element("schema", xmlns="http://purl.oclc.org/dsdl/schematron")
    for number, rule in enumerate(rules):
        pattern = ElementTree.SubElement(schema, "pattern", id=f"rule{number}")
        context = ElementTree.SubElement(pattern, "rule", context=rule.context)
        # The condition goes into the test, as xmllint cannot compile one in a context.
        test = f"not({rule.when}) or ({rule.test})" if rule.when else rule.test
        ElementTree.SubElement(context, "assert", test=test).text = f"rule {number}"
    ElementTree.ElementTree(schema).write(path)
    return path
