"""The hooks under the real pre-commit and git, fetched from a file:// URL. XMLSPEC names the program."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[3]
PROGRAM = Path(os.environ["XMLSPEC"])
HOOK_FILES = [".pre-commit-hooks.yaml", "plugin/hooks", "scripts"]
RULES = "clauses:\n  - id: pinned\n    each: //dependency\n    require: version\n"
ROUTES = "apply:\n  - files: ['*.xml']\n    schema: rules/all rules.yaml\n"
GOOD = "<project><dependency><version>1</version></dependency></project>\n"
BAD = "<project>\n  <dependency/>\n</project>\n"


class HookTest(unittest.TestCase):
    def setUp(self):
        self.top = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="xmlspec hooks ")))
        self.hooks, self.user = self.top / "hooks", self.top / "user"
        path = [self.without_xmlspec(folder) for folder in os.environ["PATH"].split(":")]
        self.env = {"PATH": ":".join(path), "HOME": str(self.top), "LANG": "C.UTF-8"}
        (self.top / ".gitconfig").write_text("[user]\nname = test\nemail = test@example.org\n")

    def without_xmlspec(self, folder):
        """The machine may have xmlspec installed, even beside git."""
        if not shutil.which("xmlspec", path=folder):
            return folder
        copy = tempfile.mkdtemp(dir=self.top)
        for program in Path(folder).iterdir():
            if program.name != "xmlspec":
                Path(copy, program.name).symlink_to(program)
        return copy

    def install_program(self):
        self.env["PATH"] = f"{PROGRAM.parent}:{self.env['PATH']}"

    def run_in(self, folder, *command, check=True):
        result = subprocess.run(command, cwd=folder, env=self.env, text=True, stdin=subprocess.DEVNULL,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertFalse(check and result.returncode, result.stdout)
        return result

    def stage(self, folder, files):
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        self.run_in(folder, "git", "add", "--all")

    def guard(self, files, args=(), hook_files=HOOK_FILES, extra_hook_files=None):
        """Makes the hooks' repository, and a guarded one that has committed `files` unchecked."""
        for folder in (self.hooks, self.user):
            self.run_in(self.top, "git", "init", folder)
        self.run_in(SOURCE, "cp", "--recursive", "--parents", *hook_files, self.hooks)
        self.stage(self.hooks, extra_hook_files or {})
        self.run_in(self.hooks, "git", "commit", "-m", "Hooks")
        revision = self.run_in(self.hooks, "git", "rev-parse", "HEAD").stdout.strip()
        hooks = [{"id": name, "args": args} for name in ("xmlspec-validate", "xmlspec-check")]
        config = {"repos": [{"repo": self.hooks.as_uri(), "rev": revision, "hooks": hooks}]}
        self.stage(self.user, {".pre-commit-config.yaml": json.dumps(config), **files})
        self.run_in(self.user, "git", "commit", "-m", "Start")
        self.run_in(self.user, "pre-commit", "install")

    def accepted(self, files):
        self.stage(self.user, files)
        return self.run_in(self.user, "git", "commit", "-m", "Change").stdout

    def blocked(self, files, *reasons):
        self.stage(self.user, files)
        result = self.run_in(self.user, "git", "commit", "-m", "Change", check=False)
        self.assertNotEqual(result.returncode, 0, result.stdout)
        for reason in reasons:
            self.assertIn(reason, result.stdout)
        self.run_in(self.user, "git", "reset", "--hard")
        return result.stdout


class Installed(HookTest):
    def setUp(self):
        super().setUp()
        self.install_program()

    def test_changed_xml_is_validated(self):
        self.guard({".xmlspec.yaml": RULES, "old.xml": BAD})
        names = ["pom.xml", "-a b.plist", "c.dita", "App.config", "d.nuspec", "E.XML"]
        self.blocked(dict.fromkeys(names, BAD), "[pinned]", *(f"{name}:2:3: error" for name in names))
        self.blocked({"wide.config": BAD.encode("utf-16")}, "wide.config:2:3")
        self.accepted({"pom.xml": GOOD, "binary.plist": b"bplist00\0\1"})
        self.accepted({"kernel.config": "CONFIG_X=y\n"})

    def test_the_hook_takes_the_same_extensions_as_a_walk(self):
        extensions = re.findall(r"\w+", (SOURCE / ".pre-commit-hooks.yaml").read_text()
                                .partition("(?ix)")[2].partition(")$")[0])
        self.assertIn("xml", extensions)
        self.guard({".xmlspec.yaml": RULES, **{f"a.{extension}": BAD for extension in extensions}})
        walk = self.run_in(self.user, PROGRAM, "validate", "--format=line", ".", check=False).stdout
        self.assertCountEqual(re.findall(r"a\.(\w+):2:3", walk), extensions)

    def test_changed_rules_are_checked_tested_and_applied_again(self):
        self.guard({".xmlspec.yaml": ROUTES, "rules/all rules.yaml": "include: [base.yml]\n",
                    "rules/base.yml": RULES, "sub dir/pom.xml": GOOD})
        for change, reason in [
                ("  - {id: clash, exists: '//dependency[not(version)]'}\n", "unsatisfiable"),
                ("    examples: {valid: [<dependency/>]}\n", "base.yml:5"),
                ("  - {id: licence, exists: //license}\n", "sub dir/pom.xml:1:1"),
                ("    sevrity: info\n", "severity")]:
            self.blocked({"rules/base.yml": RULES + change}, "xmlspec-check", reason)
        self.stage(self.user, {"rules/base.yml": RULES + "  - {forbid: //skip}\n", "unrouted.svg": BAD})
        (self.user / "untracked.xml").write_text(BAD)
        self.run_in(self.user, "git", "commit", "-m", "Change")

    def test_other_yaml_does_not_revalidate_and_args_name_the_schema(self):
        self.guard({"my.yaml": RULES, "old.xml": BAD}, args=["-s", "my.yaml", "--format", "line"])
        self.accepted({"ci.yaml": "jobs: []\n", "package.json": "{}"})
        self.blocked({"new.xml": BAD}, "new.xml:2:3")
        self.blocked({"my.yaml": RULES + "# again\n"}, "old.xml:2:3")


class BuildOnce(HookTest):
    """A CMake project that copies the built program stands in for ours, to save a second compile."""

    def guard_with_project(self, lines):
        project = "cmake_minimum_required(VERSION 3.20)\nproject(stand_in NONE)\n" + lines
        self.guard({".xmlspec.yaml": RULES, "pom.xml": GOOD}, extra_hook_files={
            "CMakeLists.txt": project, "scripts/packages.txt": "build cmake libnot-installed-dev\n"})

    def test_parallel_runs_and_later_commits_share_one_build(self):
        builds = self.top / "builds"
        self.guard_with_project(f'file(APPEND "{builds}" x)\nexecute_process(COMMAND sleep 1)\n'
                                f'file(COPY "{PROGRAM}" DESTINATION ${{CMAKE_BINARY_DIR}}/bin)\n')
        self.run_in(self.user, "pre-commit", "install-hooks")
        [hook] = self.top.glob(".cache/pre-commit/*/plugin/hooks/validate")
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(lambda _: self.run_in(self.user, hook, "pom.xml"), range(4)))
        self.blocked({"pom.xml": BAD}, "pom.xml:2:3")
        self.assertEqual(builds.read_text(), "x")

    def test_a_missing_package_gets_the_command_and_nothing_is_installed(self):
        self.guard_with_project("find_package(NotInstalled REQUIRED)\n")
        spies = self.top / "spies"
        spies.mkdir()
        for name in ("sudo", "apt-get"):
            (spies / name).write_text(f'#!/bin/sh\ntouch "{self.top}/called"\n')
            (spies / name).chmod(0o755)
        self.env["PATH"] = f"{spies}:{self.env['PATH']}"
        self.blocked({"pom.xml": BAD},
                     "sudo apt-get install --yes --no-install-recommends libnot-installed-dev")
        self.assertFalse((self.top / "called").exists())


class RealBuild(HookTest):
    def test_the_hook_builds_the_project_in_its_clone(self):
        tracked = subprocess.check_output(["git", "ls-files"], cwd=SOURCE, text=True).splitlines()
        self.guard({".xmlspec.yaml": RULES}, hook_files=tracked)
        self.blocked({"pom.xml": BAD}, "pom.xml:2:3: error")
        self.accepted({"pom.xml": GOOD})
        self.blocked({".xmlspec.yaml": RULES + "  - {any: []}\n"}, "unsatisfiable")


if __name__ == "__main__":
    unittest.main()
