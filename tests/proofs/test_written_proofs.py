import re
import tomllib
from pathlib import Path

import networkx as nx
import pytest

import stretchlab.proofs
from stretchlab import catalogue
from stretchlab.analysis.claims import sample_with, timelines_on_examples
from stretchlab.proofs import DISPLAYED, TOPICS, why_no_better_proof, written_proofs
from stretchlab.trace.moment import CONCLUSION

FOLDER = Path(stretchlab.proofs.__file__).parent


@pytest.mark.parametrize("construction_id", catalogue.IDS)
def test_every_claim_is_drawn_on_an_example(construction_id):
    construction = catalogue.find(construction_id)
    for topic, proof in written_proofs(construction_id).items():
        made = {claim.key for claim in proof.claims}
        undrawn = set(made)
        for _, timeline in timelines_on_examples(construction, topic):
            assert set(timeline.claims.values()) <= made, topic
            undrawn -= set(timeline.claims.values())
            if not undrawn:
                break
        assert not undrawn, topic


@pytest.mark.parametrize("construction_id", catalogue.IDS)
def test_a_proof_fits_its_panel_and_uses_every_claim(construction_id):
    proofs = written_proofs(construction_id)
    assert tuple(proofs) == TOPICS
    check_fit(proofs)


def test_the_lower_bounds_fit_too_and_each_claim_is_drawn_on_a_sample():
    proof = why_no_better_proof()
    check_fit({"better": proof})
    for claim in proof.claims:
        *_, (timeline, _) = sample_with(claim.key)
        assert set(timeline.claims.values()) <= {each.key for each in proof.claims}
        assert all(topic in written_proofs(name) for name, topic in claim.see)


def check_fit(proofs):
    for topic, proof in proofs.items():
        assert len(proof.theorem) <= 200 and len(" ".join(proof.setting)) <= 900, topic
        assert 2 <= len(proof.claims) <= 10, topic
        assert "[#" not in proof.as_text(), topic
        for number, claim in enumerate(proof.claims, 1):
            assert len(claim.says) <= 170 and 0 < len(" ".join(claim.why)) <= 700, claim.key
            assert all(len(part) <= 52 for part in claim.why if part.startswith(DISPLAYED)), claim.key
            later = " ".join(part for each in proof.claims[number:] for part in each.why)
            assert claim.key == CONCLUSION or re.search(rf"(?<![\w^_])\({number}\)", later), claim.key


def test_no_file_holds_a_claim_that_no_proof_makes():
    made = {
        claim.key
        for each in catalogue.IDS
        for proof in written_proofs(each).values()
        for claim in proof.claims
    } | {claim.key for claim in why_no_better_proof().claims}
    for file in FOLDER.rglob("*.toml"):
        assert set(tomllib.loads(file.read_text(encoding="utf-8")).get("claim", ())) <= made, file.name


def test_a_citation_becomes_the_number_of_its_claim_and_a_formula_stands_apart():
    rounds = written_proofs("plus2-hitting-set")["small"].claims[3]
    assert "By (3), and" in rounds.why[0]
    assert [part.startswith(DISPLAYED) for part in rounds.why] == [False, True, False]


def test_a_users_construction_has_no_proofs_whatever_its_name():
    assert not written_proofs("mine") and not written_proofs("shared/covers")


def test_a_claim_rests_only_on_proofs_that_exist_and_never_on_itself():
    rests_on = nx.DiGraph(
        ((name, topic), other)
        for name in catalogue.IDS
        for topic, proof in written_proofs(name).items()
        for claim in proof.claims
        for other in claim.see
    )
    assert all(topic in written_proofs(name) for name, topic in rests_on)
    assert nx.is_directed_acyclic_graph(rests_on)
