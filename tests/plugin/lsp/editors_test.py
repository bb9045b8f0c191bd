"""Real editors, set up with the very snippets of docs/editors.md. XMLSPEC names the program."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
MANUAL = (HERE.parents[2] / "docs/editors.md").read_text()
RULES = "allow-ignore: true\nclauses:\n  - id: pinned\n    each: //dependency\n    require: version\n"
POM = "<project>\n  <!-- 😀 --><dependency></dependency>\n</project>\n"


def run_editor(language, setup_name, command):
    """Returns the lines that the editor's script wrote to the file `seen`."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / ".xmlspec.yaml").write_text(RULES)
        (folder / "pom.xml").write_text(POM)
        (folder / setup_name).write_text(re.search(f"```{language}\n(.*?)```", MANUAL, re.DOTALL)[1])
        path = f"{Path(os.environ['XMLSPEC']).parent}:{os.environ['PATH']}"
        subprocess.run(command, cwd=folder, env={"PATH": path, "HOME": name, "LANG": "C.UTF-8"},
                       stdin=subprocess.DEVNULL, timeout=120, check=True)
        assert (folder / "pom.xml").read_text() == POM, "the edits were to stay unsaved"
        return (folder / "seen").read_text().splitlines()


class Neovim(unittest.TestCase):
    def test_a_diagnostic_appears_and_clears(self):
        seen = run_editor("lua", "init.lua", ["nvim", "--headless", "-n", "-u", "init.lua", "pom.xml",
                                              "-S", HERE / "neovim.lua"])
        self.assertEqual(seen, [
            "opened: pinned at <dependency", "fixed: clean", "broken again: pinned at <dependency",
            "quick fix: clean", "  <!-- 😀 --><!-- xmlspec-ignore: pinned --><dependency></dependency>",
            "rules edited: no-project at <project"])


class Emacs(unittest.TestCase):
    def test_a_diagnostic_appears_and_clears(self):
        seen = run_editor("elisp", "init.el", ["emacs", "--batch", "-f", "package-initialize",
                                               "-l", "init.el", "-l", HERE / "emacs.el"])
        self.assertEqual(seen, ["opened: <dependency", "fixed: clean"])


if __name__ == "__main__":
    unittest.main()
