"""What users install, run away from the checkout. XMLSPEC names the program in its build folder."""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["XMLSPEC"]).parents[1]


def output(*command, **options):
    return subprocess.check_output(command, text=True, **options)


def assert_main_job_runs(test, prefix):
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(SOURCE / "samples/maven", folder, dirs_exist_ok=True)
        env = {"PATH": f"{prefix}/bin:/usr/bin:/bin"}
        for command, code in [("xmlspec-validate -s rules.yaml good/pom.xml", 0),
                              ("cat good/pom.xml bad/pom.xml | xmlspec-validate -s rules.yaml", 1),
                              ("cd good && xmlspec init maven && xmlspec check && xmlspec validate .", 0)]:
            result = subprocess.run(command, shell=True, cwd=folder, env=env, capture_output=True, text=True)
            test.assertEqual(result.returncode, code, result)


class Deb(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        output("cpack", "-B", folder, cwd=BUILD)
        [cls.deb] = folder.glob("xmlspec_*.deb")
        output("dpkg-deb", "--extract", cls.deb, folder / "root")
        cls.prefix = folder / "root/usr"
        cls.program = cls.prefix / "bin/xmlspec"
        table = output(cls.program, "--help").partition("Commands:\n")[2].partition("\n\n")[0]
        cls.commands = re.findall(r"^  (\S+)", table, re.MULTILINE)
        assert {"validate", "lsp"} <= set(cls.commands), cls.commands

    def options_of(self, command):
        table = output(self.program, command, "--help").partition("Options:\n")[2]
        return re.findall(r"^  (?:-\w, |    )(--\S+)", table, re.MULTILINE)

    def complete(self, line):
        """The words on offer at the end of the line."""
        words = re.split(" |(=)", line)
        words = [word for word in words if word is not None]
        script = f"""source {self.prefix}/share/bash-completion/completions/{words[0]}
            COMP_WORDS=({shlex.join(words)}) COMP_CWORD={len(words) - 1}
            $(complete -p {words[0]} | grep -o '_xmlspec') {words[0]}; echo "${{COMPREPLY[@]}}" """
        return output("bash", "-c", script, env={"PATH": f"{self.prefix}/bin:/usr/bin:/bin"}).split()

    def test_the_main_job_runs(self):
        assert_main_job_runs(self, self.prefix)

    def test_it_depends_on_the_package_of_every_library_that_it_loads(self):
        depends = re.findall(r"(?:^|, )([^ ,\n]+)", output("dpkg-deb", "--field", self.deb, "Depends"))
        files = output("dpkg-query", "--listfiles", *depends)
        for program in (self.prefix / "bin").iterdir():
            headers = output("objdump", "--private-headers", program)
            self.assertNotRegex(headers, "RPATH|RUNPATH")
            needed = re.findall(r"NEEDED +(\S+)", headers)
            self.assertIn("libc.so.6", needed)
            for library in needed:
                self.assertIn(f"/{library}\n", files)

    def test_it_holds_the_json_schema_and_the_licence(self):
        for name in ("share/xmlspec/xmlspec.schema.json", "share/doc/xmlspec/copyright"):
            self.assertTrue((self.prefix / name).is_file(), name)

    def test_the_manual_page_has_every_command_and_option(self):
        for name in ("xmlspec", "xmlspec-validate"):
            page = subprocess.run(["man", "--warnings", "--local-file",
                                   self.prefix / f"share/man/man1/{name}.1.gz"],
                                  env={"PATH": "/usr/bin:/bin", "LANG": "C.UTF-8", "MANWIDTH": "100"},
                                  capture_output=True, text=True, check=True)
            self.assertEqual(page.stderr, "")
        sections = dict(re.findall(r"^XMLSPEC (\S+)\n(.*?)(?=^\S)", page.stdout, re.MULTILINE | re.DOTALL))
        for command in self.commands:
            for option in self.options_of(command):
                self.assertIn(option, sections[command.upper()])

    def test_completion_knows_commands_options_and_choices(self):
        self.assertEqual(self.complete("xmlspec "), self.commands + ["--help", "--version"])
        for command in self.commands:
            self.assertEqual(self.complete(f"xmlspec {command} --"), self.options_of(command))
        self.assertEqual(self.complete("xmlspec-validate --sch"), ["--schema"])
        self.assertCountEqual(self.complete("xmlspec-validate --format s"), ["sarif", "svrl"])
        self.assertEqual(self.complete("xmlspec check --format=j"), ["json"])
        self.assertCountEqual(self.complete("xmlspec init m"), ["maven", "msbuild"])
        self.assertEqual(self.complete("xmlspec-validate --schema "), [])


class Clone(unittest.TestCase):
    def test_a_clone_of_the_last_commit_sets_up_and_installs(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        output("git", "clone", "--quiet", SOURCE.as_uri(), "my clone", cwd=folder)
        output("scripts/setup", cwd=folder / "my clone")
        output("cmake", "--install", "my clone/build", "--prefix", folder / "prefix", cwd=folder)
        shutil.rmtree(folder / "my clone")
        assert_main_job_runs(self, folder / "prefix")


if __name__ == "__main__":
    unittest.main()
