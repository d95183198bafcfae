"""Decode a file's bytes, detecting their encoding and refusing binary data."""

import codecs
import re

from faom.io.unsupported import refuse_by_signature
from faom.normalize.columns import AUTO
from faom.normalize.report import ReadError, Report, quoted

ENCODINGS = (
    "utf-8",
    "utf-16",
    "windows-1252",
    "windows-1250",
    "windows-1251",
    "mac-roman",
    "shift-jis",
    "gbk",
)

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_XML_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']((?!utf|UTF)[\w.-]+)")
_CODE_FENCE = re.compile(r"\s*```\w*")
_SURROGATES_AS_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("windows-1252", "ignore") or chr(byte) for byte in range(128, 256)
}


def decode(data: bytes, encoding: str, report: Report) -> str:
    """Return the text in `encoding`, or in the detected one if that is "auto", without any Markdown fence."""
    refuse_by_signature(data)
    if encoding == AUTO:
        encoding = _detect_utf16_or_32(data) or AUTO
    text = _decode_utf8_or_fallback(data, report) if encoding == AUTO else _decode_as(data, encoding, report)
    text = text.replace("\ufeff", "").rstrip("\0\x1a")
    if len(re.findall("[\0-\x08\x0e-\x1a]", text[:4096])) > 8 + len(text[:4096]) / 20:
        raise ReadError("The file holds binary data, not text in a known encoding.", "encoding")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise ReadError(f"Line {line} holds a NUL character, so the file is damaged or not text.", "encoding")
    if fenced := _CODE_FENCE.match(text):  # As copied from Markdown.
        return text[fenced.end() :].rstrip().removesuffix("```")
    return text


def _detect_utf16_or_32(data: bytes) -> str | None:
    """Return the encoding that a byte-order mark or a pattern of NUL bytes shows, or None."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 16 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_as(data: bytes, encoding: str, report: Report) -> str:
    report.guess("encoding", encoding, ENCODINGS)
    try:
        if codecs.lookup(encoding).name in ("idna", "punycode"):  # For host names, and quadratic.
            raise LookupError
        return data.decode(encoding).encode().decode()  # Encoding it again finds lone surrogates.
    except UnicodeError as error:
        location = f" at byte {error.start:,}" if isinstance(error, UnicodeDecodeError) else ""
        message = f"The file is not valid {encoding}{location}. It is damaged, or needs another encoding."
        raise ReadError(message, "encoding") from None
    except (LookupError, TypeError, ValueError):
        raise ReadError(f"The encoding {quoted(encoding)} is unknown.", "encoding") from None


def _decode_utf8_or_fallback(data: bytes, report: Report) -> str:
    """Decode as UTF-8, or else as an XML declaration says, or else as Windows-1252."""
    if data.isascii():
        return data.decode()
    try:
        report.guess("encoding", "utf-8", ENCODINGS)
        return data.decode()
    except UnicodeDecodeError:
        if declared := _XML_ENCODING.match(data[:1024]):
            return _decode_as(data, declared[1].decode(), report)
    report.guess("encoding", "windows-1252", ENCODINGS)
    report.note(
        "The text is not UTF-8, and was read as Windows-1252. If labels look wrong, set the option encoding."
    )
    # Files joined from several sources mix the two, so only the bytes that are not UTF-8 change.
    return data.decode(errors="surrogateescape").translate(_SURROGATES_AS_WINDOWS_1252)
