"""Packages the VS Code extension, which needs npm, and looks inside."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parents[2]


class Package(unittest.TestCase):
    def test_the_vsix_is_complete_and_starts_the_server(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        tracked = subprocess.check_output(["git", "ls-files", "plugin/vscode", "config", "LICENSE"],
                                          cwd=SOURCE)
        subprocess.check_call(["cp", "--parents", *tracked.splitlines(), folder], cwd=SOURCE)
        subprocess.check_call("npm ci && npm run package", shell=True, cwd=folder / "plugin/vscode")
        with zipfile.ZipFile(folder / "plugin/vscode/xmlspec.vsix") as vsix:
            vsix.extractall(folder)
        shutil.rmtree(folder / "plugin")

        extension = folder / "extension"
        manifest = json.loads((extension / "package.json").read_text())
        version = subprocess.check_output([os.environ["XMLSPEC"], "--version"], text=True).split()[1]
        self.assertEqual(manifest["version"], version)
        self.assertEqual((extension / manifest["contributes"]["yamlValidation"][0]["url"]).read_text(),
                         (SOURCE / "config/xmlspec.schema.json").read_text())
        seen = subprocess.check_output(["node", HERE / "activate.js", extension], text=True, timeout=60)
        self.assertEqual(seen.splitlines(), ["diagnostic on line 1", "stopped"])


if __name__ == "__main__":
    unittest.main()
