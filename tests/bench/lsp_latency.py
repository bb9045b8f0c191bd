#!/usr/bin/env python3
"""Usage: tests/bench/lsp_latency.py PATH/TO/xmlspec

Times how long diagnostics take to arrive after a change to a 1 MB POM, under the Maven starter rules:
from before the client encodes the change until it has decoded the answer. The last column is the
server's processor time for one change, which other work on the machine disturbs less.
"""

import resource
import statistics
import sys
import tempfile
import time
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(SOURCE / "tests/plugin/lsp"))
from lsp_client import Client, span  # noqa: E402

CHANGES = 200
DEPENDENCY = """\
    <dependency>
      <groupId>org.example.group{0}</groupId>
      <artifactId>library-{0}</artifactId>
      <version>1.{0}{1}</version>
    </dependency>
"""


def large_pom(version_suffix: str) -> str:
    sample = (SOURCE / "samples/maven/good/pom.xml").read_text()
    head, tag, tail = sample.rpartition("  </dependencies>")
    dependencies = "".join(DEPENDENCY.format(i, version_suffix) for i in range(6800))
    return head + dependencies + tag + tail


def server_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(program: str, name: str, text: str, whole_text: bool) -> None:
    seconds_before = server_seconds()
    with tempfile.TemporaryDirectory() as folder:
        client = Client(program, Path(folder), "--schema", str(SOURCE / "samples/maven/rules.yaml"))
        client.initialize()
        client.open("pom.xml", text)
        count = len(client.diagnostics("pom.xml"))
        end = text.count("\n")
        times = []
        for i in range(CHANGES):
            begin = time.perf_counter()
            if whole_text:
                client.change("pom.xml", text + " " * i)
            else:
                client.change("pom.xml", " ", span(end, 0, end, 0))
            client.diagnostics("pom.xml")
            times.append(1000 * (time.perf_counter() - begin))
        client.shut_down()
    print(f"| {name} | {len(text.encode()) / 1e6:.2f} MB | {count} | {statistics.median(times):.0f} ms "
          f"| {statistics.quantiles(times, n=20)[-1]:.0f} ms "
          f"| {1000 * (server_seconds() - seconds_before) / CHANGES:.0f} ms |")


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    program = str(Path(sys.argv[1]).resolve())
    print("| Change | Size | Diagnostics | Median | 95th percentile | Processor |\n|---|---|---|---|---|---|")
    measure(program, "a keystroke", large_pom(""), whole_text=False)
    measure(program, "the whole text sent again", large_pom(""), whole_text=True)
    measure(program, "a keystroke, with 6,800 violations", large_pom("-SNAPSHOT"), whole_text=False)


if __name__ == "__main__":
    main()
