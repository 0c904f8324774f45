"""Each construction's three proofs, in letters and for every case. A step draws one claim of them on a run.

They are the TOML files beside this one, whose form docs/architecture.md gives.
"""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal, TypeAlias

from stretchlab.trace.moment import CONCLUSION

Topic: TypeAlias = Literal["close", "small", "quick", "better"]
TOPICS: tuple[Topic, ...] = ("close", "small", "quick")
"""Those that each construction has a proof of. The lower bounds have one proof for all."""
DISPLAYED = "> "
"""Begins a line that is set apart as a formula."""

_FOLDER = Path(__file__).parent
_CITATION = re.compile(r"\[#([a-z0-9-]+)\]")


@dataclass(frozen=True)
class Lemma:
    key: str
    """What a `Moment` calls it."""
    says: str
    why: tuple[str, ...]
    """Its proof, in paragraphs. It cites earlier claims by their numbers, as “(2)”."""
    see: tuple[tuple[str, Topic], ...] = ()
    """The proofs of other constructions that it rests on, each by id and topic."""


@dataclass(frozen=True)
class WrittenProof:
    theorem: str
    setting: tuple[str, ...]
    """What the construction does, as far as the proof needs it, and what its letters mean."""
    claims: tuple[Lemma, ...]
    """The last is the conclusion."""

    def as_text(self) -> str:
        numbered = (
            "\n".join((f"({number}) {claim.says}", *(f"    {part}" for part in claim.why)))
            for number, claim in enumerate(self.claims, 1)
        )
        return "\n\n".join((f"Theorem. {self.theorem}", *self.setting, *numbered)).replace(DISPLAYED, "    ")


def written_proofs(construction_id: str) -> Mapping[Topic, WrittenProof]:
    """Empty for a user's own construction."""
    return _proofs_in(construction_id) if construction_id in _written_ids() else {}


def proof_of(construction_id: str, topic: Topic) -> WrittenProof | None:
    return why_no_better_proof() if topic == "better" else written_proofs(construction_id).get(topic)


@cache
def why_no_better_proof() -> WrittenProof:
    written = _read("shared/why-no-better")
    return _proof(written["better"], written["claim"])


@cache
def _written_ids() -> frozenset[str]:
    return frozenset(file.stem for file in _FOLDER.glob("*.toml"))


@cache
def _proofs_in(name: str) -> dict[Topic, WrittenProof]:
    own = _read(name)
    claims: dict[str, Any] = {}
    for source in (*(_read(f"shared/{each}") for each in own.get("uses", ())), own):
        claims |= source.get("claim", {})
    return {topic: _proof(own[topic], claims) for topic in TOPICS}


def _read(name: str) -> dict[str, Any]:
    return tomllib.loads((_FOLDER / f"{name}.toml").read_text(encoding="utf-8"))


def _proof(table: Mapping[str, Any], known: Mapping[str, Any]) -> WrittenProof:
    written = {key: known[key] for key in table["claims"]}
    written[CONCLUSION] = {"says": "The theorem follows.", "why": table["conclusion"]}
    claims: list[Lemma] = []
    for key, claim in written.items():
        why = _with_numbers(claim["why"], [earlier.key for earlier in claims])
        see = tuple(tuple(each.split()) for each in claim.get("see", ()))
        claims.append(Lemma(key, _flowed(claim["says"]), _paragraphs(why), see))
    return WrittenProof(_flowed(table["theorem"]), _paragraphs(table["setting"]), tuple(claims))


def _with_numbers(text: str, earlier: list[str]) -> str:
    """Only an earlier claim can be cited, so no proof runs in a circle."""
    return _CITATION.sub(lambda citation: f"({earlier.index(citation[1]) + 1})", text)


def _paragraphs(text: str) -> tuple[str, ...]:
    apart = re.split(rf"\n\s*\n|^({DISPLAYED}.*)$", text, flags=re.MULTILINE)
    return tuple(_flowed(part) for part in apart if part and part.strip())


def _flowed(text: str) -> str:
    return " ".join(text.split())
