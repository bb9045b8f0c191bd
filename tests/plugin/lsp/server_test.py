"""The language server, as an editor sees it. XMLSPEC names the program."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from lsp_client import Client, frame, span

PROGRAM = os.environ["XMLSPEC"]
RULES = """\
allow-ignore: true
clauses:
  - id: pinned
    each: //dependency
    require: version
    url: https://example.org/pinned
  - id: no-skip
    forbid: //@skip
    severity: warning
    message: "skips {.}"
"""
CLASH = """\
clauses:
  - id: has-b
    exists: /a/b
  - id: innocent
    forbid: //z
  - id: no-b
    forbid: //b
"""


def codes(diagnostics):
    return [diagnostic.get("code") for diagnostic in diagnostics]


def start(diagnostic):
    return diagnostic["range"]["start"]["line"], diagnostic["range"]["start"]["character"]


class ServerTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="xmlspec é#"))).resolve()

    def write(self, files):
        for name, text in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(text)

    def serve(self, files, *flags, capabilities=None):
        self.write(files)
        client = Client(PROGRAM, self.folder, "--stdio", *flags)
        self.addCleanup(lambda: self.assertEqual(client.shut_down(), 0))
        client.initialize(capabilities)
        return client


class Documents(ServerTest):
    def test_a_violation_names_and_links_its_clause_and_clears_on_an_edit(self):
        client = self.serve({".xmlspec.yaml": RULES, "sub/pom.xml": "<saved/>"})
        client.open("sub/pom.xml", "<p>\n <!--😀é--><dependency></dependency>\n</p>")
        [found] = client.diagnostics("sub/pom.xml")
        self.assertEqual((found["code"], found["severity"], found["source"]), ("pinned", 1, "xmlspec"))
        self.assertEqual(found["range"], span(1, 11, 1, 22))
        self.assertIn("<version>", found["message"])
        self.assertEqual(found["codeDescription"], {"href": "https://example.org/pinned"})
        self.assertEqual(found["relatedInformation"][0]["location"],
                         {"uri": client.uri(".xmlspec.yaml"), "range": span(2, 4, 2, 14)})
        client.change("sub/pom.xml", "<version/>", span(1, 23, 1, 23))
        self.assertEqual(client.diagnostics("sub/pom.xml"), [])

    def test_line_ends_marks_and_declared_encodings_do_not_move_a_place(self):
        client = self.serve({".xmlspec.yaml": RULES})
        for i, (head, place) in enumerate([
                ("<p>\r\n", (1, 10)), ("<p>\r", (1, 10)), ("\ufeff<p>", (0, 14)),
                ('<?xml version="1.0" encoding="UTF-16"?>\n<p>', (1, 13)),
                ('<?xml version="1.0" encoding="ISO-8859-1"?>\n<p>', (1, 13))]):
            client.open(f"{i}.xml", head + '<a b="😀" skip="é"/></p>')
            [found] = client.diagnostics(f"{i}.xml")
            self.assertEqual((start(found), found["message"], found["severity"]), (place, "skips é", 2), head)

    def test_syntax_errors_need_no_rules_and_closing_clears_them(self):
        client = self.serve({})
        client.open("a.xml", "<a>\n<b></a>")
        [found] = client.diagnostics("a.xml")
        self.assertEqual((start(found)[0], found["severity"]), (1, 1))
        client.close("a.xml")
        self.assertEqual(client.diagnostics("a.xml"), [])

    def test_routing_is_that_of_the_command_line(self):
        text = "<dependency skip=''/>"
        names = ["pom.xml", "m/pom.xml", "target/pom.xml", "m/other.xml", "other.xml"]
        client = self.serve({
            ".xmlspec.yaml": "apply:\n- {files: ['**/pom.xml'], exclude: [target/**], schema: r/a.yaml}\n"
                             "- {files: [m/*.xml], schema: r/b.yaml}\n",
            "r/a.yaml": RULES, "r/b.yaml": "clauses: [{id: root, exists: /p}]", **dict.fromkeys(names, text)})
        run = subprocess.run([PROGRAM, "validate", "--format=json", *names], cwd=self.folder,
                             capture_output=True)
        expected = {one["source"]: [v["clause"] for v in one["violations"]] for one in json.loads(run.stdout)}
        self.assertEqual(expected["m/pom.xml"], ["pinned", "root", "no-skip"])
        for name in names:
            client.open(name, text)
            self.assertEqual(codes(client.diagnostics(name)), expected.get(name, []), name)

    def test_the_nearest_rules_apply_unless_a_flag_names_others(self):
        files = {".xmlspec.yaml": RULES, "sub/.xmlspec.yaml": "clauses: [{id: near, exists: /p}]",
                 "flag.yaml": "clauses: [{id: flag, exists: /p}]"}
        for flags, name, code in [((), "sub/a.xml", "near"), ((), "untitled:1", "pinned"),
                                  (("-s", "flag.yaml"), "sub/a.xml", "flag")]:
            client = self.serve(files, *flags)
            client.open(name, "<dependency/>")
            self.assertEqual(codes(client.diagnostics(name)), [code])

    def test_a_repeat_points_to_the_first(self):
        client = self.serve({".xmlspec.yaml": "clauses: [{id: once, unique: //@id}]"})
        client.open("a.xml", '<a id="1">\n<b id="1"/></a>')
        [found] = client.diagnostics("a.xml")
        self.assertEqual(found["relatedInformation"][1]["location"],
                         {"uri": client.uri("a.xml"), "range": span(0, 3, 0, 5)})

    def test_a_failed_any_says_why_after_its_own_message(self):
        client = self.serve({".xmlspec.yaml": "clauses: [{any: [exists: /a/b, exists: /a/c], message: no}]"})
        client.open("a.xml", "<a/>")
        self.assertRegex(client.diagnostics("a.xml")[0]["message"], "^no\n.*<b>.*<c>")

    def test_a_flood_of_violations_is_cut_and_counted(self):
        client = self.serve({".xmlspec.yaml": RULES})
        client.open("a.xml", "<p>" + "<dependency/>" * 5000 + "</p>")
        found = client.diagnostics("a.xml")
        self.assertEqual(len(found), 200)
        self.assertIn("4800 later", found[-1]["message"])

    def test_an_unread_entity_is_a_warning(self):
        client = self.serve({".xmlspec.yaml": RULES})
        client.open("a.xml", '<!DOCTYPE a SYSTEM "a.dtd">\n<a>&mdash;</a>')
        [found] = client.diagnostics("a.xml")
        self.assertEqual((start(found)[0], found["severity"]), (1, 2))
        self.assertIn("mdash", found["message"])


class QuickFix(ServerTest):
    def actions(self, client, name, where, diagnostics=()):
        params = {**client.document(name), "range": where, "context": {"diagnostics": list(diagnostics)}}
        return client.request("textDocument/codeAction", params)["result"]

    def test_the_comment_keeps_the_layout_and_silences_the_violation(self):
        client = self.serve({".xmlspec.yaml": RULES})
        for i, (text, place, comment) in enumerate([
                ("<p>\r\n\t<dependency/></p>", (1, 1), "<!-- xmlspec-ignore: pinned -->\r\n\t"),
                ("<p>😀<a\n b='>' skip=''/></p>", (0, 5), "<!-- xmlspec-ignore: no-skip -->"),
                ("<dependency/>", (0, 0), "<!-- xmlspec-ignore: pinned -->\n")]):
            name = f"{i}.xml"
            client.open(name, text)
            [found] = client.diagnostics(name)
            [action] = self.actions(client, name, found["range"])
            [edit] = action["edit"]["changes"][client.uri(name)]
            self.assertEqual(edit, {"range": span(*place, *place), "newText": comment})
            client.change(name, edit["newText"], edit["range"])
            self.assertEqual(client.diagnostics(name), [])

    def test_it_is_offered_for_the_range_and_for_the_diagnostics_that_the_editor_names(self):
        client = self.serve({".xmlspec.yaml": RULES})
        client.open("a.xml", "<p>    <dependency/></p>")
        self.assertEqual(self.actions(client, "a.xml", span(0, 0, 0, 0)), [])
        self.assertEqual(len(self.actions(client, "a.xml", span(0, 0, 0, 0), client.diagnostics("a.xml"))), 1)

    def test_it_is_not_offered_where_it_would_not_work(self):
        client = self.serve({})
        for i, (rules, text) in enumerate([
                (RULES.replace("true", "false"), "<dependency/>"),
                (RULES.replace("id: pinned", "id: a--b"), "<dependency/>"),
                (RULES, '<!DOCTYPE p [<!ENTITY e "<dependency/>">]><p>&e;</p>')]):
            self.write({f"{i}/.xmlspec.yaml": rules})
            client.open(f"{i}/a.xml", text)
            [found] = client.diagnostics(f"{i}/a.xml")
            self.assertEqual(self.actions(client, f"{i}/a.xml", found["range"], [found]), [])


class Schemas(ServerTest):
    def test_a_syntax_error_is_marked_inside_the_pattern(self):
        client = self.serve({})
        client.open("rules.yaml", "clauses:\n  - forbid: \"//a[@k = '😀']/..\"\n")
        [found] = client.diagnostics("rules.yaml")
        self.assertEqual((found["range"], found["severity"]), (span(1, 28, 1, 30), 1))

    def test_other_yaml_is_left_alone_but_a_schema_stays_one(self):
        client = self.serve({".xmlspec.yaml": RULES})
        client.open("ci.yaml", "jobs: [\n")
        self.assertEqual(client.diagnostics("ci.yaml"), [])
        client.open("rules.json", '{"clauses": [{"exists": "/a"}]}')
        self.assertEqual(client.diagnostics("rules.json"), [])
        client.change("rules.json", '{"clauess": [{"exists": "/a"}]}')
        self.assertIn("clauses", client.diagnostics("rules.json")[0]["message"])

    def test_every_clause_of_a_contradiction_is_marked(self):
        client = self.serve({})
        client.open("rules.yaml", CLASH)
        first, second = client.diagnostics("rules.yaml", bool)
        self.assertEqual([(start(d), d["severity"]) for d in (first, second)], [((1, 4), 1), ((5, 4), 1)])
        self.assertEqual([note["location"]["range"] for note in first["relatedInformation"]],
                         [second["range"]])

    def test_a_contradiction_across_includes_is_marked_in_closed_files_and_on_documents(self):
        shared = "clauses:\n- {id: no-b, forbid: //b}\n"
        client = self.serve({".xmlspec.yaml": "include: [shared.yaml]\nclauses: [{id: b, exists: //b}]",
                             "shared.yaml": shared})
        client.open("a.xml", "<b/>")
        notice, _ = client.diagnostics("a.xml", lambda found: len(found) == 2)
        self.assertIn("no document can be valid", notice["message"])
        client.open("shared.yaml", shared)
        self.assertEqual(codes(client.diagnostics("shared.yaml", bool)), ["unsatisfiable"])
        self.assertEqual(codes(client.diagnostics(".xmlspec.yaml", bool)), ["unsatisfiable"])
        client.change("shared.yaml", shared.replace("//b", "//c"))
        client.diagnostics(".xmlspec.yaml", lambda found: found == [])
        client.diagnostics("a.xml", lambda found: found == [])

    def test_findings_are_warnings_with_their_causes(self):
        client = self.serve({})
        client.open("rules.yaml", "clauses:\n- {id: no-b, forbid: //b}\n- {id: b-c, each: //b, require: c}\n")
        [found] = client.diagnostics("rules.yaml", bool)
        self.assertEqual((found["code"], found["severity"], start(found)[0]), ("dead-context", 2, 2))
        self.assertEqual(start(found["relatedInformation"][0]["location"])[0], 1)

    def test_documents_follow_unsaved_rules_and_then_the_saved_ones(self):
        client = self.serve({".xmlspec.yaml": RULES})
        client.open("a.xml", "<dependency/>")
        client.open(".xmlspec.yaml", RULES.replace("id: pinned", "id: unsaved"))
        client.diagnostics("a.xml", lambda found: codes(found) == ["unsaved"])
        client.change(".xmlspec.yaml", RULES.replace("//dependency", "//["))
        [notice] = client.diagnostics("a.xml", lambda found: codes(found) == [None])
        self.assertIn("not validated, since the rules have an error: .xmlspec.yaml:4:", notice["message"])
        client.close(".xmlspec.yaml")
        client.diagnostics("a.xml", lambda found: codes(found) == ["pinned"])
        self.assertEqual(client.diagnostics(".xmlspec.yaml"), [])

    def test_documents_follow_rules_that_appear_and_change_on_disk(self):
        client = self.serve({})
        client.open("a.xml", "<dependency/>")
        self.assertEqual(client.diagnostics("a.xml"), [])
        for name in ("pinned", "renamed"):
            self.write({".xmlspec.yaml": RULES.replace("id: pinned", f"id: {name}")})
            client.diagnostics("a.xml", lambda found: codes(found) == [name])

    def test_a_buffer_behind_a_link_stands_for_its_file(self):
        client = self.serve({"real/.xmlspec.yaml": RULES})
        (self.folder / "link").symlink_to("real")
        client.open("link/.xmlspec.yaml", RULES.replace("id: pinned", "id: unsaved"))
        client.open("link/a.xml", "<dependency/>")
        [found] = client.diagnostics("link/a.xml")
        self.assertEqual(found["code"], "unsaved")
        self.assertEqual(found["relatedInformation"][0]["location"]["uri"], client.uri("link/.xmlspec.yaml"))

    def test_an_include_cannot_take_the_servers_input(self):
        client = self.serve({})
        client.open("rules.yaml", "include: [/dev/stdin]\nclauses: [{exists: /a}]")
        self.assertEqual(start(client.diagnostics("rules.yaml")[0]), (0, 10))


class Hover(ServerTest):
    def hover(self, client, line, character):
        params = {**client.document("r.yaml"), "position": {"line": line, "character": character}}
        return client.request("textDocument/hover", params)["result"]

    def test_it_gives_words_and_trees(self):
        client = self.serve({})
        forall = "clauses:\n  - id: x\n    forall: /a[.//e]\n    then: /a[.//e[f]]\n"
        client.open("r.yaml", forall + RULES.partition("clauses:\n")[2])
        self.assertIsNone(self.hover(client, 0, 2))
        contents = self.hover(client, 3, 0)["contents"]
        self.assertEqual(contents["kind"], "markdown")
        self.assertIn("forall:\n  /a\n  ╘═ //e\nthen:\n  /a\n  ╘═ //e\n     └─ /f\n```", contents["value"])
        self.assertIn("pinned (error): every <dependency> needs a <version> child",
                      self.hover(client, 4, 2)["contents"]["value"])

    def test_it_tells_apart_clauses_on_one_line_of_every_kind(self):
        clauses = ["exists: /a|/b", "forbid: //c", "each: //d, require: not(e) and count(f) < 3 or . = 'x'",
                   "any: [{exists: //g}, {forbid: //h}]", "unique: //i, by: [j]", "refer: //k, to: //l"]
        line = "clauses: [" + ", ".join("{%s}" % clause for clause in clauses) + "]"
        client = self.serve({}, capabilities={"textDocument": {"hover": {"contentFormat": ["plaintext"]}}})
        client.open("r.yaml", line)
        for clause, last in zip(clauses, ["/b", "//c", ". = 'x'", "//h", "/j", "//l"]):
            text = self.hover(client, 0, line.index(clause) + 3)["contents"]["value"]
            self.assertTrue(text.endswith(last), text)

    def test_a_rules_text_cannot_leave_the_code_block(self):
        client = self.serve({})
        client.open("r.yaml", "clauses:\n- exists: /a[. = '```']")
        self.assertTrue(self.hover(client, 1, 4)["contents"]["value"].startswith("````text\n"))


class Responsiveness(ServerTest):
    def test_a_hard_schema_blocks_nothing_and_is_dropped_when_it_changes(self):
        pigeons, holes = range(16), range(15)
        clauses = [" or ".join(f"@p{p}h{h}" for h in holes) for p in pigeons]
        clauses += [" and ".join(f"not(@p{p}h{h} and @p{q}h{h})" for p in pigeons for q in range(p))
                    for h in holes]
        hard = json.dumps({"clauses": [{"each": "/*", "require": clause} for clause in clauses]})
        # Without cancelling, the server would outlast the client's patience when it shuts down.
        client = self.serve({".xmlspec.yaml": RULES}, "--timeout", "3600")
        client.open(".xmlspec.yaml", hard)
        client.open("a.xml", "<a/>")
        self.assertEqual(len(client.diagnostics("a.xml")), len(pigeons))
        self.assertEqual(client.diagnostics(".xmlspec.yaml"), [])
        client.change(".xmlspec.yaml", CLASH)
        self.assertEqual(codes(client.diagnostics(".xmlspec.yaml", bool)), ["unsatisfiable"] * 2)

        hasty = self.serve({}, "--timeout", "0.05")
        hasty.open(".xmlspec.yaml", hard)
        self.assertEqual(codes(hasty.diagnostics(".xmlspec.yaml", bool)), ["unknown"])

    def test_a_burst_of_edits_ends_at_the_last_text(self):
        client = self.serve({".xmlspec.yaml": RULES})
        client.open("a.xml", "<p>\n" + "<a/>\n" * 20000 + "</p>")
        for _ in range(100):
            client.change("a.xml", "<dependency/>", span(1, 0, 1, 0))
        self.assertEqual(len(client.diagnostics("a.xml")), 100)


class Protocol(ServerTest):
    def test_every_malformed_message_gets_an_error_and_the_server_goes_on(self):
        client = self.serve({".xmlspec.yaml": RULES})
        hover = {"jsonrpc": "2.0", "id": "x", "method": "textDocument/hover"}
        position = {"line": -1, "character": 0}
        for data, code, request in [
                (frame(b"{not json"), -32700, None), (frame(b""), -32700, None),
                (frame(b"\xff\x00"), -32700, None), (frame(b"[" * 100000 + b"]" * 100000), -32700, None),
                (b"Content-Length: ten\r\n\r\n{}", -32700, None),
                (b"Content-Length: -1\r\n\r\n", -32700, None),
                (b"Content-Length: 99999999999999999999\r\n\r\n", -32700, None),
                (b"Content-Type: text\r\n\r\n{}", -32700, None), (b"hello\n", -32700, None),
                (b'Content-Length: 3\r\n\r\n{"too": "short"}', -32700, None),
                (frame([]), -32600, None), (frame(7), -32600, None), (frame({}), -32600, None),
                (frame({**hover, "id": {}}), -32600, None), (frame({**hover, "method": 1}), -32600, "x"),
                (frame({**hover, "jsonrpc": "1"}), -32600, "x"),
                (frame({**hover, "method": "no"}), -32601, "x"),
                (frame(hover), -32602, "x"), (frame({**hover, "params": []}), -32602, "x"),
                (frame({**hover, "params": {**client.document("a"), "position": position}}), -32602, "x")]:
            client.write(data)
            response = client.receive(lambda message: "id" in message)
            self.assertEqual((response["error"]["code"], response["id"]), (code, request), data[:80])
            client.open("a.xml", "<a/>")
        client.change("a.xml", "<dependency/>")
        self.assertEqual(codes(client.diagnostics("a.xml")), ["pinned"])

    def test_a_bad_notification_is_logged_and_changes_nothing(self):
        client = self.serve({".xmlspec.yaml": RULES})
        client.open("a.xml", "<dependency/>")
        for params in [None, {**client.document("a.xml"), "contentChanges": [{"text": "<a/>"}, {"text": 1}]},
                       {**client.document("closed.xml"), "contentChanges": []}]:
            client.notify("textDocument/didChange", params)
            client.receive(lambda message: message.get("method") == "window/logMessage")
        client.change("a.xml", " ", span(0, 0, 0, 0))
        self.assertEqual(codes(client.diagnostics("a.xml")), ["pinned"])

    def test_broken_characters_do_not_lose_an_edit(self):
        client = self.serve({".xmlspec.yaml": RULES})
        client.versions["a.xml"] = 1
        document = {"uri": client.uri("a.xml"), "version": 1, "text": "<a skip='\ud83d😀\\ud800BYTE'/>"}
        message = {"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": document}}
        client.write(frame(json.dumps(message).encode().replace(b"BYTE", b"\xe9")))
        self.assertEqual(client.diagnostics("a.xml")[0]["message"], "skips \ufffd😀\\ud800\ufffd")

    def test_the_life_cycle(self):
        client = Client(PROGRAM, self.folder)
        self.assertEqual(client.request("textDocument/hover")["error"]["code"], -32002)
        self.assertEqual(client.initialize()["capabilities"]["positionEncoding"], "utf-16")
        self.assertEqual(client.request("initialize")["error"]["code"], -32600)
        self.assertIsNone(client.request("shutdown")["result"])
        self.assertEqual(client.request("textDocument/hover")["error"]["code"], -32600)
        client.notify("exit")
        self.assertEqual((client.process.wait(60), client.end()), (0, 0))

    def test_an_end_without_shutdown_is_exit_1(self):
        for last in (b"", frame({"jsonrpc": "2.0", "method": "exit"}), b"Content-Length: 9\r\n\r\n{"):
            client = Client(PROGRAM, self.folder)
            client.initialize()
            client.write(last)
            self.assertEqual(client.end(), 1)


if __name__ == "__main__":
    unittest.main()
