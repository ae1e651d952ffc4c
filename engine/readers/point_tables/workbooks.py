"""What a workbook shows and GDAL does not read: hidden sheets, and the words in cell formats."""

from __future__ import annotations

import html
import io
import operator
import re
import zipfile
from dataclasses import dataclass, field
from pathlib import Path

from ...inputs.degrees import hemisphere_named
from ...inputs.units import split_heading

_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General|.', re.IGNORECASE)
_XLSX_CELL = re.compile(
    r"<((?:\w+:)?)c( [^<>]*)(?<!/)>\s*(?:<\1f[^<]*(?:</\1f>\s*)?)?<\1v>([^<]+)</\1v>"
)
_ODS_CELL = re.compile(r"<table:table-cell( [^<>]*)(?<!/)>\s*<text:p>([^<]*)</text:p>")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


@dataclass
class Shown:
    """``copy`` is the workbook with those cells as text whose format gives a unit or a side.

    ``unread`` are the other words that formats put beside numbers.
    """

    hidden: set[str] = field(default_factory=set)
    unread: set[str] = field(default_factory=set)
    copy: bytes | None = None


def as_shown(path: Path) -> Shown:
    """Of an .xlsx or .ods file. Raises zipfile's errors if it is damaged."""
    shown = Shown()
    if not zipfile.is_zipfile(path):
        return shown
    with zipfile.ZipFile(path) as archive:
        changed = (_ods if "content.xml" in archive.namelist() else _xlsx)(archive, shown)
        if changed:
            with zipfile.ZipFile(buffer := io.BytesIO(), "w") as copy:
                for name in archive.namelist():
                    copy.writestr(name, changed.get(name) or archive.read(name))
            shown.copy = buffer.getvalue()
    return shown


def _text(archive: zipfile.ZipFile, name: str) -> str:
    return archive.read(name).decode(errors="replace") if name in archive.namelist() else ""


def _attributes(text: str) -> dict[str, str]:
    return {key: html.unescape(value) for key, value in re.findall(r'([\w-]+)="([^"]*)"', text)}


def _tags(xml: str, name: str) -> list[dict[str, str]]:
    pattern = rf'<(?:\w+:)?{name}(?=[\s/>])((?:[^">]|"[^"]*")*)>'
    return list(map(_attributes, re.findall(pattern, xml)))


def _xlsx(archive: zipfile.ZipFile, shown: Shown) -> dict[str, str]:
    sheets = _tags(_text(archive, "xl/workbook.xml"), "sheet")
    shown.hidden = {s.get("name", "") for s in sheets if "hidden" in s.get("state", "").lower()}
    styles = _text(archive, "xl/styles.xml")
    own = _tags(styles.partition("cellXfs")[0], "numFmt")
    codes = {tag.get("numFmtId"): tag.get("formatCode", "") for tag in own}
    worded = {
        str(index): code
        for index, tag in enumerate(_tags("".join(styles.split("cellXfs")[1:2]), "xf"))
        if re.search(r'["\\°]', code := codes.get(tag.get("numFmtId"), ""))
    }

    def rewritten(cell: re.Match[str]) -> str:
        prefix, tag = cell[1], _attributes(cell[2])
        if tag.get("s") not in worded or tag.get("t", "n") != "n":
            return cell[0]
        if not (text := _formatted(float(cell[3]), worded[tag["s"]], shown)):
            return cell[0]
        place = f' r="{tag["r"]}"' if "r" in tag else ""
        inline = f"<{prefix}is><{prefix}t>{html.escape(text)}</{prefix}t></{prefix}is>"
        return f'<{prefix}c{place} t="inlineStr">{inline}'

    names = [name for name in archive.namelist() if worded and name.startswith("xl/worksheets/")]
    texts = ((name, _text(archive, name)) for name in names)
    return {name: new for name, old in texts if (new := _XLSX_CELL.sub(rewritten, old)) != old}


def _formatted(value: float, code: str, shown: Shown) -> str:
    """A number with all its digits, and what its format says of it. Empty if it says nothing."""
    tokens, value = _section(value, code)
    plain = "".join(token.lower() for token in tokens if len(token) == 1)
    texts = (t.strip('"\\') for t in tokens if t[0] in '"\\' or t in "°ºNW")
    words = "".join(texts)
    is_angle = bool(re.search("[°º]", words))
    if is_angle and re.search(r"(?i)\[h+\]", code):
        return f"{value * 24:.12f} {_side_in(words)}".strip()
    if re.search("[dmyhs]", plain):
        return ""
    if is_angle and (after := re.split("[°º]", "".join(tokens))[1].split(".")[0].count("0")):
        degrees, rest = divmod(abs(value), 10**after)
        parts = f"{rest // 100:.0f} {rest % 100:.6f}" if after > 2 else f"{rest:.6f}"
        return f"{'-' * (value < 0)}{degrees:.0f} {parts} {_side_in(words)}".strip()
    # Each comma after the digits shows the number in thousands.
    thousands = re.search(r"[0#](,+)[^0#]*$", plain)
    return _with_words(value / 1000 ** len(thousands[1] if thousands else ""), words, shown)


def _section(value: float, code: str) -> tuple[list[str], float]:
    """The part of a format that serves a value. That for negatives may show a side for the sign."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    tests = [re.search(r"\[([<>]=?)(-?\d+\.?\d*)\]", "".join(each)) for each in sections]
    if any(tests):
        fits = (s for s, t in zip(sections, tests) if not t or _TESTS[t[1]](value, float(t[2])))
        return next(fits, []), value
    if value < 0 and sections[1:]:
        has_side = _side_in("".join(token for token in sections[1] if token[0] in '"\\'))
        return sections[1], -value if has_side and has_side != _side_in(code) else value
    return sections[0], value


def _side_in(words: str) -> str:
    return next(filter(None, map(hemisphere_named, re.findall(r"[A-Za-z]+", words))), "")


def _with_words(value: float, words: str, shown: Shown) -> str:
    words = words.strip(" -+()°º\xa0")
    if hemisphere_named(words) or split_heading(words)[1]:
        return f"{value:.15g} {words}"
    if re.search(r"[^\W\d]", words):
        shown.unread.add(words)
    return ""


def _ods(archive: zipfile.ZipFile, shown: Shown) -> dict[str, str]:
    content = _text(archive, "content.xml")
    hiding = re.findall(r'<style:style ([^<>]*)>\s*<[^<>]*table:display="false"', content)
    styles = {_attributes(each).get("name") for each in hiding}
    sheets = _tags(content, "table") if styles else []
    shown.hidden = {tag.get("name", "") for tag in sheets if tag.get("style-name") in styles}

    def rewritten(cell: re.Match[str]) -> str:
        display, text = html.unescape(cell[2]), ""
        if 'value-type="string"' in cell[1] or not re.search(r"[^\d.,-]", display):
            return cell[0]
        tag = _attributes(cell[1])
        if re.search(r"\d ?[°º] ?\d", display):
            text = display
        elif tag.get("value-type") == "float" and "value" in tag:
            words = re.sub(r"[\d.,]*\d(E[+-]\d+)?", "", display)
            value = float(tag["value"])
            text = _with_words(
                abs(value) if _side_in(words) and "-" not in display else value, words, shown
            )
            # A format may scale the number, and then only what is shown goes with the unit.
            if text and re.search(r"\d{4}", f"{value:.0f}"):
                whole = re.sub(r"\D", "", display).startswith(f"{abs(value):.0f}"[:-1])
                text = text if whole and not re.search(r"^\d+[.,]\d\d?\D", display) else display
        if not text:
            return cell[0]
        kept = "".join(re.findall(r' table:number-[\w-]+="\d+"', cell[1]))
        opening = f'<table:table-cell{kept} office:value-type="string">'
        return f"{opening}<text:p>{html.escape(text)}</text:p>"

    new = _ODS_CELL.sub(rewritten, content)
    return {"content.xml": new} if new != content else {}
