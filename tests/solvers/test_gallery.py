"""A seeded part of the gallery in benchmarks/, and the reference that it is measured against."""

import warnings
from fractions import Fraction

import flint
import gallery
import numpy as np
import pytest
from gallery import measures, precise, reference, solvers, trials
from gallery.equations import Equation
from support import EPS, kronecker

#: Every solver, in other than the natural units. Each has few unknowns, for rational arithmetic.
SMALL = [
    "butterworth/n4-w1e+06/rank1/sllyap/t0/similar",
    "bessel/n3-w1e+09/full/slstly/t1/similar",
    "autoregression/n3-triple-root/rank1/slstei/t1/similar",
    "digital-filter/butterworth-n4-w0.01/rank1/slstst/t0/similar",
    "graded-pencil/n4-d14-mixed/full/slgely/t1/independent",
    "graded-pencil/n4-d14-mixed/rank1/slgsly/t0/independent",
    "infinite-eigenvalues/n4-index1/full/slgest/t0/independent",
    "sparse-integer/n3-nilpotent/rank1/slgsst/t1/independent",
    "resonators/n2-q1e+08/rank1/sllyap/t1/similar",
    "sylvester/5x3-jordan/full/slsylv/t0/similar",
    "sylvester-discrete/6x4-filters/rank1/sldsyl/t0/similar",
    "two-sided/6x4-singular/full/gsylv/t1/independent",
    "coupled/3x2-circuits/full/slgesg/t0/independent",
    "coupled/3x2-circuits/full/slgesg/t1/independent",
]


def test_targets():
    chosen = gallery.quick()
    assert {member.family for member in chosen} == set(gallery.FAMILIES)
    report = gallery.run(chosen, ferr=True)
    misses = [str(outcome) for outcome in report.outcomes if outcome.misses]
    assert not misses, "\n".join(misses)


def rational_solution(terms, C):
    """By elimination on the Kronecker system, in its real form. It checks the gallery's solver."""
    exact = np.vectorize(Fraction, otypes=[object])

    def part(of_left, of_right):
        return kronecker([(exact(of_left(L)), exact(of_right(R))) for L, R in terms])

    def lifted(M):
        return flint.fmpq_mat(*M.shape, [flint.fmpq(*x.as_integer_ratio()) for x in M.flat])

    K = part(np.real, np.real) - part(np.imag, np.imag)
    J = part(np.real, np.imag) + part(np.imag, np.real)
    c = np.c_[np.r_[C.real.ravel("F"), C.imag.ravel("F")]]
    found = lifted(np.block([[K, -J], [J, K]])).solve(lifted(c)).entries()
    real, imaginary = np.reshape([int(x.p) / int(x.q) for x in found], (2, -1))
    return (real + 1j * imaginary).reshape(C.shape, order="F")


@pytest.mark.parametrize("name", SMALL)
def test_reference_is_the_rational_solution(name):
    member = gallery.member(name)
    X = rational_solution(member.equation.terms(), member.equation.right_side())
    computed = reference.compute(member.natural, member.definite).times(member.gain)
    assert measures.largest_ratio(computed.difference(X), computed.sizes) <= EPS


@pytest.mark.parametrize(
    "name",
    [
        "cascade/n14-lags-gain0.0001/rank1/slstly/t1/natural",
        "rotor/n12-spin300/full/sllyap/t0/natural",
        "vector-autoregression/n12-gap1e-06/rank1/slstei/t1/natural",
    ],
)
def test_doubling_agrees_with_the_polynomial(name, monkeypatch):
    member = gallery.member(name)
    doubled = reference.compute(member.equation, member.definite)
    monkeypatch.setattr(precise, "POLYNOMIAL_ORDER", member.equation.order)
    other = reference.compute(member.equation, member.definite)
    assert measures.largest_ratio(doubled.difference(other.high) + other.low, doubled.sizes) < 1e-20


@pytest.mark.parametrize(
    "name",
    [
        "point-source/n16-pe0-decay1000/rank1/slstly/t1/natural",
        "schroedinger/n8-crank-nicolson/full/slgest/t0/natural",
        "sylvester-discrete/9x4-sampled/full/sldsyl/t0/natural",
        "two-sided/20x3-meshes/full/gsylv/t1/natural",
    ],
)
def test_refinement_agrees_with_high_precision_throughout(name, monkeypatch):
    member = gallery.member(name)
    direct = reference.compute(member.equation, member.definite)
    monkeypatch.setattr(reference, "DIRECT_ORDER", 0)
    monkeypatch.delattr(precise, "solve")
    refined = reference.compute(member.equation, member.definite)
    difference = refined.difference(direct.high) + direct.low
    assert measures.largest_ratio(difference, direct.sizes) < 1e-20
    assert refined.inherent == pytest.approx(direct.inherent, rel=0.01, abs=0)


def test_units_and_transposes_keep_the_solution():
    for member in gallery.quick(per_family=6):
        terms, C, X = member.equation.terms(), member.equation.right_side(), member.exact
        residual = sum(L @ X @ R for L, R in terms) - C
        size = sum(abs(L) @ member.reference.sizes @ abs(R) for L, R in terms) + abs(C)
        assert (abs(residual) <= 100 * EPS * size).all(), member


def test_inherent_error_of_a_scalar_equation():
    # Near a = 1, one ulp of a changes x = 1 / (1 - a^2) by that ulp over 1 - a.
    equation = Equation("slstei", (np.array([[1 - 2.0**-20]]), -np.eye(1)))
    assert reference.compute(equation, True).inherent == pytest.approx(2.0**-33, rel=1e-3, abs=0)


def test_exact_zeros_are_held_against_the_largest_entry():
    # B is a left eigenvector, and the zeros of X come from cancellation.
    A, B = np.array([[-2.0, 0, 1], [0, -2, -1], [3, 1, -5]]), np.array([[4.0, 4, 0]])
    found = reference.compute(Equation("slstly", (A, B)), True)
    assert abs(found.difference(B.T @ B / 4)).max() < 1e-20 and (found.sizes == 4).all()


@pytest.mark.parametrize(
    ("factor", "misses"),
    [
        (1 + 1e-15, []),
        (1 + 1e-8, ["Rule 1", "Backward error"]),
        (1.01, ["Rule 1", "Third digit", "Backward error"]),
        (np.nan, ["Rule 1", "Third digit", "Backward error"]),
    ],
)
def test_a_wrong_solution_is_caught(factor, misses):
    member = gallery.member("gaussian/n8/full/sllyap/t0/natural")
    call = solvers.Call(lambda: factor * member.exact, np.asarray)
    assert trials.attempt(member, "mateq", call).misses == misses


def test_a_false_alarm_is_caught():
    member = gallery.member("gaussian/n8/full/sllyap/t0/natural")

    def warns():
        warnings.warn("in doubt", RuntimeWarning, stacklevel=1)
        return member.exact

    def raises():
        raise np.linalg.LinAlgError

    for run in warns, raises:
        assert trials.attempt(member, "mateq", solvers.Call(run, np.asarray)).misses == ["Rule 2"]
