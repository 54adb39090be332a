"""An expat parser that loads nothing from outside, and whose entities cannot run away."""

from __future__ import annotations

import re
from collections import Counter
from xml.parsers import expat

from core.read.builder import Builder
from core.read.reading import malformed, past_limit, quote

_REFERENCE = re.compile(r"&([^#&;\s]++);")
_PREDEFINED = {"amp", "lt", "gt", "quot", "apos"}
_DECLARATION = re.compile(r"\s*+<\?xml\s[^>]*+>")
_MOST_DEFAULTS = 100
"""expat visits every declared attribute at every element."""


class GuardedParser:
    """Set the content handlers on `expat`, then call `parse`.

    Each entity's full size is worked out when it is declared, before expat can expand it.
    """

    def __init__(self, text: str, builder: Builder) -> None:
        if declaration := _DECLARATION.match(text):  # It is not allowed after stray blank lines.
            text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
        self.text = text
        self.builder = builder
        self.expat = expat.ParserCreate()
        self.expat.buffer_text = True
        self.expat.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_NEVER)
        self.expat.specified_attributes = True
        self.expat.EntityDeclHandler = self._declare_entity
        self.expat.AttlistDeclHandler = self._declare_attribute
        self.expat.SkippedEntityHandler = lambda name, _: builder.warn("external_ignored", name)
        self._entities = dict.fromkeys(_PREDEFINED, (1, 0))
        self._uses: Counter[str] | None = None
        self._expansion = 0
        self._attributes = 0

    def parse(self) -> None:
        try:
            self.expat.Parse(self.text, True)
        except expat.ExpatError as error:
            reason = expat.ErrorString(error.code)
            if error.code == expat.errors.codes[expat.errors.XML_ERROR_AMPLIFICATION_LIMIT_BREACH]:
                raise past_limit("expansion", 100 * len(self.text), error.lineno) from None
            if error.code == expat.errors.codes[expat.errors.XML_ERROR_NO_ELEMENTS]:
                reason = "the file ends before its last closing tag"
            cause = f"not valid XML at column {error.offset + 1}: {reason}"
            raise malformed(cause, error.lineno) from None

    def _declare_entity(self, name: str, parameter: bool, value: str | None, *_: object) -> None:
        limits, line = self.builder.limits, self.expat.CurrentLineNumber
        if value is None:
            self.builder.warn("external_ignored", name)
        if parameter:
            return
        size, depth = len(value or ""), 1
        for inner in _REFERENCE.findall(value or ""):
            if inner not in self._entities:
                raise malformed(f"the entity {quote(inner)} is used before it is declared", line)
            size += self._entities[inner][0]
            depth = max(depth, self._entities[inner][1] + 1)
        if size > limits.label_length:
            raise past_limit("expansion", limits.label_length, line)
        if depth > limits.nesting:
            raise past_limit("nesting", limits.nesting, line)
        if self._uses is None:
            self._uses = Counter(match[1] for match in _REFERENCE.finditer(self.text))
        self._entities[name] = (size, depth)
        self._expansion += size * self._uses[name]
        if self._expansion > (most := 1_000_000 + len(self.text)):
            raise past_limit("expansion", most, line)

    def _declare_attribute(self, *_: object) -> None:
        self._attributes += 1
        if self._attributes > _MOST_DEFAULTS:
            cause = f"the DOCTYPE declares more than {_MOST_DEFAULTS} attributes; remove it"
            raise malformed(cause, self.expat.CurrentLineNumber)
