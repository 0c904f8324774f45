"""The numbers in the covers' arguments are those of the bars and formulas beside them."""

import math

import pytest

from stretchlab import catalogue
from stretchlab.base.wording import num
from stretchlab.runs.run import run_example


def demo(name):
    construction = catalogue.find(name)
    return run_example(construction, construction.demo)


@pytest.mark.parametrize(
    ("name", "bar"),
    [
        ("plus2-hitting-set", "Roots"),
        ("plus2-buckets", "Degree ≥ 12"),
        ("plus2-dhz", "Degree ≥ 9"),
        ("plus4-emulator", "Dominators"),
        ("plus4-chechik", "Roots"),
    ],
)
def test_the_parts_of_a_bar_add_up_to_it(name, bar):
    run = demo(name)
    moments = [moment for argue in run.steps.time_arguments for moment in argue(())]
    lines = [line for moment in moments if moment.diagram for line in moment.diagram.formula]
    assert any(" + " in line and f"= {num(run.work[bar])}" in line for line in lines)


@pytest.mark.parametrize(
    ("name", "falling"),
    [
        ("plus2-hitting-set", lambda n, t: n**2 / t * math.log(n)),
        ("plus2-buckets", lambda n, t: 2 * n**2 / t * math.log(n)),
        ("plus4-emulator", lambda n, t: (n / t * math.log(n)) ** 2),
    ],
)
def test_the_last_chart_plots_its_printed_formula(name, falling):
    run = demo(name)
    balance, n = run.construction.balance(run.graph, run.params), run.graph.n
    assert balance.formula.startswith(" + ".join(label for label, _ in balance.terms))
    for t in (1, 7):
        assert [term(t) for _, term in balance.terms] == pytest.approx([n * t, falling(n, t)])
