"""Usage: lxml_schematron.py RULES FILE...  Validates with lxml's ISO Schematron, as a peer to time."""

import sys

from lxml import etree, isoschematron  # type: ignore

validator = isoschematron.Schematron(file=sys.argv[1])
sys.exit(0 if all([validator.validate(etree.parse(name)) for name in sys.argv[2:]]) else 1)
