"""Holds config/xmlspec.schema.json to the loader: the same keys, and the same verdict on a file's shape.

Usage: json_schema_test.py PATH/TO/xmlspec
"""

import itertools
import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import jsonschema
import yaml

ROOT = Path(__file__).resolve().parents[2]
SCHEMA = json.loads((ROOT / "config/xmlspec.schema.json").read_text())
DEFINITIONS = SCHEMA["definitions"]
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)
XMLSPEC = sys.argv.pop(1)

CLAUSE = {"exists": "/a"}
ROUTE = {"files": ["*.xml"], "schema": "other.json"}
CONSTRAINT_VALUES = {
    "exists": "/a", "forbid": "/a", "each": "/a", "require": "b", "forall": "/a", "then": "/a[b]",
    "any": [CLAUSE], "unique": "//a", "by": ["b"], "refer": "//a", "to": "//b",
}

# For each kind of mapping: a file that holds one, and a right value for each of its keys.
PLACES = {
    "schema": (
        lambda keys: {"clauses": [CLAUSE], **keys},
        {"xmlspec": 1, "description": "d", "namespaces": {"p": "urn:p"}, "default-namespace": "",
         "allow-ignore": True, "include": ["other.json"], "clauses": [CLAUSE]},
    ),
    "project": (
        lambda keys: {"apply": [ROUTE], **keys},
        {"xmlspec": 1, "description": "d", "apply": [ROUTE]},
    ),
    "clause": (
        lambda keys: {"clauses": [{**CLAUSE, **keys}]},
        {"id": "i", "severity": "info", "message": "m", "description": "d", "url": "u",
         "examples": {"valid": ["<a/>"]}, **CONSTRAINT_VALUES},
    ),
    "alternative": (lambda keys: {"clauses": [{"any": [{**CLAUSE, **keys}]}]}, CONSTRAINT_VALUES),
    "examples": (
        lambda keys: {"clauses": [{**CLAUSE, "examples": keys}]},
        {"valid": ["<a/>"], "invalid": "<b/>"},
    ),
    "route": (lambda keys: {"apply": [{**ROUTE, **keys}]}, {**ROUTE, "exclude": "b.xml"}),
}


def load(document):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "other.json").write_text(json.dumps({"clauses": [{"id": "other", **CLAUSE}]}))
        Path(folder, "s.json").write_text(json.dumps(document))
        return subprocess.run([XMLSPEC, "test", Path(folder, "s.json")], capture_output=True, text=True)


def keys_of_the_loader(place):
    """The hint for a key that is like no other lists them all."""
    errors = load(PLACES[place][0]({"zzzzzzzz": 1})).stderr
    return set(errors.split("the keys here are ")[1].strip().replace(" and ", ", ").split(", "))


class JsonSchemaTest(unittest.TestCase):
    def assert_agree(self, document):
        outcome = load(document)
        self.assertEqual(VALIDATOR.is_valid(document), outcome.returncode in (0, 1), (document, outcome))

    def test_is_a_json_schema_that_describes_every_key(self):
        jsonschema.Draft7Validator.check_schema(SCHEMA)
        for mapping in [SCHEMA, *DEFINITIONS.values()]:
            for key, value in mapping.get("properties", {}).items():
                self.assertIn("description", value, key)

    def test_offers_the_keys_of_the_loader(self):
        constraint = set(DEFINITIONS["constraint"]["properties"])
        offered = {
            "schema": set(SCHEMA["properties"]),
            "project": set(SCHEMA["dependencies"]["apply"]["propertyNames"]["enum"]),
            "clause": constraint | set(DEFINITIONS["clause"]["properties"]),
            "alternative": constraint,
            "examples": set(DEFINITIONS["examples"]["properties"]),
            "route": set(DEFINITIONS["route"]["properties"]),
        }
        for place, keys in offered.items():
            self.assertEqual(keys, keys_of_the_loader(place), place)
            self.assertEqual(keys - {"apply"}, set(PLACES[place][1]) - {"apply"}, place)

    def test_agrees_on_every_key_in_every_place(self):
        everything = {key: value for _, values in PLACES.values() for key, value in values.items()}
        for holder, _ in PLACES.values():
            for key, value in everything.items():
                self.assert_agree(holder({key: value}))

    def test_agrees_on_wrong_types(self):
        for holder, values in PLACES.values():
            for key, wrong in itertools.product(values, [None, {"a": []}, [[]]]):
                self.assert_agree(holder({key: wrong}))
        for document in [{}, [], {"clauses": []}, {"apply": []}, {"xmlspec": 2, "clauses": [CLAUSE]}]:
            self.assert_agree(document)

    def test_agrees_on_which_constraint_keys_go_together(self):
        for size in range(4):
            for keys in itertools.combinations(CONSTRAINT_VALUES, size):
                self.assert_agree({"clauses": [{key: CONSTRAINT_VALUES[key] for key in keys}]})

    def test_accepts_the_samples(self):
        samples = list(ROOT.glob("samples/*/rules.yaml"))
        self.assertGreater(len(samples), 4)
        for sample in samples:
            VALIDATOR.validate(yaml.safe_load(sample.read_text()))


if __name__ == "__main__":
    unittest.main()
