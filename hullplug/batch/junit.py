"""JUnit XML: a suite for each model and a case for each check. Nothing but a pass shows as one.

What a pass in part leaves out is one more case: a skipped one, or a failure if the batch is strict.
"""

import re
from collections.abc import Iterator, Sequence
from xml.etree import ElementTree

from hullplug.batch.job import ERROR, Record, is_in_part
from hullplug.batch.summary import checks_of

_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_IN_PART = "in-part"
_TAGS = {"fail": "failure", "not-evaluated": "error", ERROR: "error"}


def junit(records: Sequence[Record], strict: bool = False) -> bytes:
    tags = _TAGS | {_IN_PART: "failure" if strict else "skipped"}
    root = ElementTree.Element("testsuites", name="hullplug")
    for record in records:
        suite = ElementTree.SubElement(root, "testsuite", name=record["path"], time=str(record.get("seconds", 0)))
        for name, verdict, message in _cases(record):
            case = ElementTree.SubElement(suite, "testcase", classname=record["path"], name=name)
            if verdict != "pass":
                ElementTree.SubElement(case, tags[verdict], type=verdict, message=message).text = message
        if record["warnings"]:
            ElementTree.SubElement(suite, "system-err").text = "\n".join(record["warnings"])
    for element in (root, *root):
        for count, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
            element.set(count, str(sum(1 for _ in element.iter(tag))))
    ElementTree.indent(root)
    text = _NOT_XML.sub("\ufffd", ElementTree.tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'.encode()


def _cases(record: Record) -> Iterator[tuple[str, str, str]]:
    if record["verdict"] == ERROR:
        yield "run", ERROR, record["error"]
    for condition in record["conditions"]:
        checks = checks_of(condition)
        for key, check in checks.items():
            found = ""
            if None not in (check["actual"], check["required"]):
                found = f"{check['actual']:.4g} {check['unit']}, and must be {check['sense']} {check['required']:.4g}. "
            yield f"{condition['name']}: {key}", check["verdict"], f"{check['title']}: {found}{check['note']}".strip()
        is_unjudged = not checks and condition["verdict"] == "not-evaluated" and record["verdict"] != "not-evaluated"
        if is_unjudged:  # no set is for it, and she is judged by her other conditions
            yield condition["name"], _IN_PART, " ".join(condition["reservations"])
        elif condition["verdict"] not in {check["verdict"] for check in checks.values()}:  # she capsizes, say
            yield condition["name"], condition["verdict"], " ".join([*record["warnings"], *condition["reservations"]])
        if is_in_part(condition):
            yield (
                f"{condition['name']}: reservations",
                _IN_PART,
                " ".join(["pass, in part:", *condition["reservations"]]),
            )
