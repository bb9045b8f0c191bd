"""Opens xmlspec's HTML pages in headless Chromium and uses them. Usage: browser_test.py XMLSPEC"""
import html
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CHROMIUM = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--window-size=1280,900"]
SKIPPED = 77
MARKUP = "</script><img src=x onerror=\"document.title=1\">&amp;"

# Runs after the page's own script. `look` records what a reader would see.
PROBE = """<script>{
const seen = [];
const all = (selector) =>
  [...document.querySelectorAll(selector)].filter((part) => part.getClientRects().length);
const click = (selector) => all(selector)[0].click();
const search = (word) => { byId('query').value = word; byId('search').requestSubmit(); };
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
function look() {
  const boxes = all('.node rect').map((rect) => rect.getBoundingClientRect());
  const labels = all('.node rect + text').map((text) => text.getBoundingClientRect());
  seen.push({
    cards: all('article').map((card) => card.id),
    text: document.body.innerText,
    title: document.title,
    nodes: boxes.length,
    arrows: all('figure .arrow').length,
    doubleEdges: all('figure .descendant').length,
    outside: document.querySelectorAll('[src], [href]:not([href^="#"])').length,
    legible: boxes.every((box, i) => labels[i].height >= 13 && labels[i].width <= box.width &&
      box.right <= innerWidth && !boxes.slice(i + 1).some((b) => overlap(box, b))),
  });
}
%s
document.body.dataset.seen = JSON.stringify(seen);
}</script>"""


def browse(arguments, actions, clauses=None):
    """Writes the page for a command, runs the JavaScript `actions` on it, and returns what they saw."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "rules.yaml").write_text(json.dumps({"clauses": clauses}))
        page = Path(folder, "page.html")
        subprocess.run([XMLSPEC, *arguments, "--html", page], cwd=folder, stdout=subprocess.DEVNULL)
        page.write_bytes(page.read_bytes().replace(b"</body>", (PROBE % actions).encode() + b"</body>"))
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        dom = subprocess.run([CHROMIUM, *FLAGS, *as_root, f"--user-data-dir={folder}/profile", "--dump-dom",
                              page.as_uri()], capture_output=True, encoding="utf-8", timeout=120,
                             check=True).stdout
    return json.loads(html.unescape(re.search(r'data-seen="([^"]*)"', dom)[1]))


class Pages(unittest.TestCase):
    def test_a_derivation_can_be_followed_and_searched(self):
        clauses = [{"id": "has-e", "exists": "/a[.//e]"},
                   {"id": "e-has-f", "each": "//e", "require": f"f = '{MARKUP}'"},
                   {"id": "no-f", "forbid": "//f"},
                   {"id": "distinct", "unique": "//e"}]
        views = browse(["check", "rules.yaml", "--method", "v1"], """
            look();
            click('nav a[href="#c5"]'); look();
            click('article a[href="#c4"]'); look();
            search(' CT2 '); look();
            search('no-f'); look();
            search('c99'); look();""", clauses)
        self.assertEqual([view["cards"] for view in views], [["c1"], ["c5"], ["c4"], ["ct2"], ["c3"], ["c3"]])
        first, last, _, constraint, _, missing = views
        self.assertIn("FALSE", last["text"])
        self.assertEqual(last["arrows"], 1)
        self.assertIn("c99 is not on this page", missing["text"])
        self.assertIn("it compares the values of different nodes", first["text"])
        self.assertIn(MARKUP, constraint["text"])
        self.assertEqual((constraint["outside"], constraint["title"]), (0, "rules.yaml: unsatisfiable"))

    def test_solutions_of_thirty_nodes_turn_and_stay_legible(self):
        branches = "".join(f"[section{i}[title][.//para[@role = 'note']][.//figure]]" for i in range(7))
        pattern = f"/book[*]{branches}"
        views = browse(["match", pattern, f"/book[index][preface]{branches}"], """
            look();
            for (const button of ['#next', '#next', '#previous']) { click(button); look(); }""")
        self.assertEqual([view["cards"] for view in views], [["s1"], ["s2"], ["s2"], ["s1"]])
        for view in views:
            self.assertEqual((view["nodes"], view["arrows"], view["doubleEdges"]), (61, 30, 28))
            self.assertTrue(view["legible"])

    def test_a_satisfiable_schema_shows_its_witness_and_findings(self):
        clauses = [{"id": "root", "exists": "/a[b][c = '<i>']"}, {"id": "again", "exists": "/a/b"}]
        view, = browse(["check", "rules.yaml"], "look();", clauses)
        self.assertIn("<c>&lt;i&gt;</c>", view["text"])
        self.assertIn("REDUNDANT", view["text"])
        self.assertEqual((view["nodes"], view["legible"]), (3, True))


if __name__ == "__main__":
    XMLSPEC = os.path.abspath(sys.argv.pop(1))
    if not CHROMIUM:
        print("Skipped: install chromium, or name a browser in CHROMIUM.")
        sys.exit(SKIPPED)
    unittest.main()
