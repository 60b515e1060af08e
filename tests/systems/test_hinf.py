"""The H-infinity norm, against exact arithmetic and Slycot."""

import itertools
import math
import warnings

import control
import numpy as np
import pytest
import scipy.io
import scipy.linalg
import scipy.signal
import scipy.sparse
import slycot
from descriptors import ladder, mechanism, rod, semi_explicit, stokes, weierstrass
from exact_norm import difference, gain, norm_of, reaches
from hard_systems import FAMILIES, member, weak_link, weak_links
from support import DATA, EPS, conditioned, needs_data, random, stable, system, unitary
from test_poles_on_the_boundary import rod as insulated_rod
from test_poles_on_the_boundary import unit_roots

import mateq

#: Its gain is 2.5 at 2 rad/s.
BAND_PASS = np.array([[0, 1], [-4, -0.4]]), np.array([[0], [1.0]]), np.array([[0, 1.0]])


def assert_is_exact(given, tol=1e-8):
    norm, frequency = norm_of(given)
    assert gain(given, frequency) == pytest.approx(norm, rel=tol, abs=0)
    assert not reaches(given, norm * (1 + tol))
    return norm, frequency


@pytest.fixture(params=["given units", "random units"])
def units(request, rng):
    """Powers of 2, which leave the response as it is."""

    def convert(A, B, C, D, discrete):
        u = 2.0 ** (rng.integers(-30, 30, (len(A), 1)) * ("random" in request.param))
        return u * A / u.T, u * B, C / u.T, np.atleast_2d(D), None, discrete

    return convert


def companion(b, a):
    A, b = np.eye(len(a) - 1, k=-1), np.pad(b, (len(a) - len(b), 0))
    A[0] = -a[1:]
    return A, np.eye(len(A), 1), (b[1:] - b[0] * a[1:])[None], b[0]


def all_pass(rng, n, m):
    """In discrete time."""
    U = unitary(rng, n + m)
    return U[:n, :n], U[:n, n:], U[n:, :n], U[n:, n:]


def by_slycot(A, B, C, D, E, discrete):
    (n, m), p = B.shape, len(C)
    options = "CD"[discrete], "I" if E is None else "G", "S", "D"
    return slycot.ab13dd(*options, n, m, p, A, np.eye(n) if E is None else E, B, C, D, 1e-12)


def test_the_oracle_tells_levels_apart(discrete):
    given = (*map(np.array, ([[0.5j if discrete else -0.5 + 1j]], [[1]], [[1]], [[0]])), None)
    assert reaches((*given, discrete), 2) and not reaches((*given, discrete), 2 + 1e-14)


@pytest.mark.parametrize(
    ("n", "m", "p"), [(1, 1, 1), (7, 3, 1), (20, 2, 4), (70, 3, 2), (9, 70, 80)]
)
def test_against_slycot(rng, discrete, pencil, n, m, p):
    A, E = system(rng, n, discrete, pencil)
    given = A, random(rng, n, m), random(rng, p, n), random(rng, p, m), E, discrete
    assert norm_of(given).norm == pytest.approx(by_slycot(*given)[0], rel=1e-9)


@needs_data
@pytest.mark.parametrize("name", ["CDplayer", "iss", "beam", "random"])
def test_benchmark_models_and_their_reductions(name):
    data = scipy.io.loadmat(DATA / "models" / f"{name}.mat", spmatrix=True)
    A, B, C = (scipy.sparse.csr_array(data[key]).toarray().astype(float) for key in "ABC")
    given = A, B, C, np.zeros((len(C), B.shape[1])), None, False
    assert mateq.hinf_norm(data) == pytest.approx(by_slycot(*given), rel=1e-5)
    assert mateq.hinf_norm(data).norm == pytest.approx(by_slycot(*given)[0], rel=1e-8)
    model = mateq.balanced_truncation(data, order=10)
    assert model.hsv[10] < norm_of(difference(given, model)).norm <= model.error_bound


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.__name__)
def test_hard_systems_and_the_errors_of_their_reductions(rng, family, discrete, pencil):
    A, B, C, E = member(family, rng, 8, discrete, pencil, float)
    given = A, B, C, np.zeros((len(C), B.shape[1])), E, discrete
    # The point on the unit circle is rounded, which acts like an ulp in A.
    margin = 1 - abs(scipy.linalg.eigvals(A, E)).max() if discrete else 1
    assert_is_exact(given, tol := max(1e-8, 4 * EPS / margin))
    with warnings.catch_warnings():
        # Rounding E A can swamp a weak link, and leave the Hankel values without a digit.
        if pencil and family in (weak_link, weak_links):
            warnings.simplefilter("ignore", mateq.IllConditionedWarning)
        model = mateq.balanced_truncation(A, B, C, E=E, discrete=discrete, order=2)
    poles = np.linalg.eigvals(model.A)
    if (abs(poles) < 1 if discrete else poles.real < 0).all():
        assert_is_exact(difference(given, model), tol)
    else:
        assert norm_of(difference(given, model))[0] == math.inf


@pytest.mark.parametrize("seed", [3, 8, 88, 95, 103, 112, 115, 126, 143, 215, 271, 275])
def test_weak_links_that_the_schur_form_loses(seed):
    """With these seeds, the corrections of a plain refinement are small though it is wrong."""
    rng, discrete, pencil = np.random.default_rng(seed), bool(seed % 2), seed % 4 > 1
    A, B, C, E = member(weak_links, rng, 8, discrete, pencil, float)
    assert_is_exact(given := (A, B, C, np.zeros((1, 1)), E, discrete))
    model = mateq.balanced_truncation(A, B, C, E=E, discrete=discrete, order=4)
    assert_is_exact(difference(given, model))


@pytest.mark.parametrize("order", [4, 6, 8, 9])
@pytest.mark.parametrize("method", ["truncate", "matchdc"])
def test_a_tiny_and_flat_error_of_a_reduction(units, order, method):
    given = units(rod(10).A, np.eye(10, 1), np.eye(1, 10, 3), 0, False)
    model = mateq.balanced_truncation(*given[:3], order=order, method=method)
    norm, _ = assert_is_exact(difference(given, model))
    assert norm < (1e-10 if order == 9 else 1e-2) * model.hsv[0]


def test_a_difference_at_rounding_level(rng, discrete, pencil):
    A, E = system(rng, 5, discrete, pencil)
    given = A, random(rng, 5, 2), random(rng, 2, 5), np.zeros((2, 2)), E, discrete
    model = mateq.balanced_truncation(*given[:3], E=E, discrete=discrete)
    assert assert_is_exact(difference(given, model))[0] < 1e-12 * model.hsv[0]


@pytest.mark.parametrize("damping", [1e-3, 1e-7, 1e-11])
@pytest.mark.parametrize("speed", [1e-5, 1e9])
def test_narrow_resonances_side_by_side(rng, units, damping, speed):
    speeds = speed * (1 + damping * np.array([0, 1.5, 4, 1000]))
    A = scipy.linalg.block_diag(*([[0, 1], [-w * w, -2 * damping * w]] for w in speeds))
    assert_is_exact(units(A, random(rng, 8, 2), random(rng, 2, 8), np.zeros((2, 2)), False))


def test_a_resonance_between_two_floating_point_numbers_draws_a_warning():
    with pytest.warns(mateq.IllConditionedWarning, match="may err by"), mateq.record() as reports:
        norm, _ = mateq.hinf_norm([[0, 1], [-2, -1e-14]], [0, 1], [0, 1])
    assert norm == pytest.approx(1e14, rel=1e-2) and reports[0].status == "doubtful"


@pytest.mark.filterwarnings("ignore::mateq.IllConditionedWarning")
def test_a_response_without_a_correct_digit_raises():
    """Narrow band-pass filters in companion form. Rounding decides which is the first to fail."""
    with pytest.raises(mateq.SingularEquationError, match="no correct digit"):
        for w, width in itertools.product(np.arange(0.03, 0.11, 0.005), (0.01, 0.005)):
            b, a = scipy.signal.cheby1(5, 1, [w, w + width], "bandpass")
            mateq.hinf_norm(companion(b, a), discrete=True)


@pytest.mark.parametrize("kind", ["lowpass", "highpass", "bandpass"])
@pytest.mark.parametrize("design", ["butter", "cheby1", "ellip"])
def test_flat_and_rippled_filters(units, design, kind, discrete):
    ripples = {"butter": (), "cheby1": (1e-5,), "ellip": (0.01, 60)}[design]
    order, edges = (4, np.array([0.2, 0.3])) if kind == "bandpass" else (8, 0.2)
    edges = edges if discrete else 1e7 * edges
    b, a = getattr(scipy.signal, design)(order, *ripples, edges, kind, not discrete)
    assert assert_is_exact(units(*companion(b, a), discrete))[0] == pytest.approx(1)


def test_an_all_pass_filter_takes_few_rounds(rng, units):
    with mateq.record() as reports:
        norm, frequency = norm_of(units(*all_pass(rng, 30, 2), True))
    assert norm == pytest.approx(1, rel=1e-10) and frequency == 0 and reports[0].steps <= 14


@pytest.mark.parametrize("excess", [1e-7, 1e-5, 1e-3])
def test_a_second_singular_value_that_barely_passes_a_flat_one(rng, excess):
    A, B, C, D = 0.9 * unitary(rng, 3), random(rng, 3, 1), random(rng, 1, 3), np.ones((1, 1))
    scale = (1 + excess) / by_slycot(A, B, C, D, None, True)[0]
    both = map(scipy.linalg.block_diag, all_pass(rng, 4, 1), (A, scale * B, C, scale * D))
    assert assert_is_exact((*both, None, True))[0] == pytest.approx(1 + excess, rel=1e-9)


def test_peaks_at_zero_and_infinity(units):
    A, ones = -np.diag([1.0, 2, 4]), np.ones((3, 1))
    assert assert_is_exact(units(A, ones, ones.T, 0, False)) == (1.75, 0)
    assert assert_is_exact(units(A, ones, ones.T, -2, False)) == (2, math.inf)
    assert assert_is_exact(units(A / 8, ones, ones.T, 0, True))[1] == math.pi


def test_a_delay_line_has_all_poles_at_zero(rng):
    assert_is_exact((np.eye(12, k=-1), np.eye(12, 1), random(rng, 1, 12), np.eye(1), None, True))


@pytest.mark.parametrize("which", range(5))
def test_complex_data(rng, discrete, which):
    A, E = system(rng, 3, discrete, True)
    given = [A, random(rng, 3, 2), random(rng, 1, 3), random(rng, 1, 2), E]
    given[which] = given[which] + 0.01j * random(rng, *given[which].shape)
    norm, frequency = assert_is_exact((*given, discrete))
    assert norm_of((*map(np.conj, given), discrete)) == pytest.approx((norm, -frequency), rel=1e-4)


def test_a_negative_frequency():
    assert mateq.hinf_norm(-0.5 - 3j, 1, 1) == pytest.approx((2, -3))
    assert mateq.hinf_norm(-0.5j, 1, 1, discrete=True) == pytest.approx((2, -math.pi / 2))


@pytest.mark.parametrize("scale", [1e-150, 1e150])
def test_extreme_units_of_time_and_gain(scale):
    A, B, C = BAND_PASS
    found = mateq.hinf_norm(scale * A, B, scale**2 * C)
    assert found == pytest.approx((2.5 * scale, 2 * scale), rel=1e-7, abs=0)
    with pytest.raises(OverflowError):
        mateq.hinf_norm(A, 1e200 * B, 1e200 * C)


def test_every_form_of_a_system():
    A, B, C = BAND_PASS
    for held in (
        (A, B, C, 0),
        {"A": scipy.sparse.csr_array(2 * A), "B": 2 * B, "C": C, "E": 2 * np.eye(2)},
        control.tf([1, 0], [1, 0.4, 4]),
        scipy.signal.StateSpace(A, B, C, 0),
        mateq.second_order(1, 0.4, 4, 1, Cv=1),
        mateq.balanced_truncation(A, B, C),
    ):
        found = mateq.hinf_norm(held)
        assert type(found) is mateq.HinfNorm and {type(x) for x in found} == {float}
        assert found == pytest.approx((2.5, 2), rel=1e-6)
    with pytest.raises(ValueError, match=r"write hinf_norm\(sys\)"):
        mateq.hinf_norm(control.ss(A, B, C, 0), 1)


@pytest.mark.parametrize("dt", [True, 0.01, 3])
def test_the_frequency_is_in_radians_per_unit_of_time(dt):
    plant = control.ss([[0, 1], [-0.8, 1]], [[0], [1]], [[1, 0]], 0, dt)
    assert mateq.hinf_norm(plant) == pytest.approx(control.linfnorm(plant), rel=1e-5)


def test_empty_static_and_zero_systems(rng, discrete):
    A, B, none = stable(rng, 3, discrete), random(rng, 3, 1), np.zeros((3, 0))
    twice = scipy.linalg.block_diag(A, A.T), np.vstack([B, B]), np.hstack([B.T, -B.T])
    assert mateq.hinf_norm(A[:0, :0], B[:0], np.zeros((2, 0)), D=[[3], [4]]) == (5, 0)
    for given in (A, none, B.T), (A, B, none.T), (A, 0 * B, B.T):
        assert mateq.hinf_norm(*given, discrete=discrete) == (0, 0)
    assert mateq.hinf_norm(*twice, discrete=discrete).norm < 1e-28
    assert mateq.hinf_norm(2, 3, 4, E=0, D=1, discrete=discrete) == (5, 0)


def test_unstable_and_marginal_poles_give_infinity(rng):
    V = conditioned(rng, 4, 10)
    lossless = np.linalg.solve(V, scipy.linalg.block_diag([[0, 1], [-2, 0]], -np.eye(2)) @ V)
    cases = [(lossless, V[0], V[1], None, None, False)]
    cases += [(np.diag([-1, 1]), [1, 0], [1, 0], None, None, False), (-1, 1, 1, 0, None, True)]
    cases += [(A, [1, 0, 0], [1, 0, 0], 0, None, True) for A in unit_roots()]
    rods = (insulated_rod(n, n % 2) for n in range(10, 40))
    for given in cases + [(A, B, C, 0, E, False) for A, B, C, E in rods]:
        assert norm_of(given).norm == math.inf
    assert norm_of(cases[0]).frequency == pytest.approx(math.sqrt(2))
    assert mateq.hinf_norm(np.diag([-1, 1 - 3j]), [1, 1], [1, 1]) == (math.inf, -3)
    assert mateq.hinf_norm(control.ss(-2, 1, 1, 0, 0.5)) == (math.inf, 2 * math.pi)
    assert mateq.hinf_norm(np.diag([-1e-10, -1e10]), [1, 1], [1, 1]) == (1e10, 0)


@pytest.mark.parametrize(("chains", "degree"), [([1, 1], 0), ([2], -1), ([3, 1], 0)], ids=str)
def test_a_singular_e(rng, discrete, dtype, chains, degree):
    model, finite, coefficients = weierstrass(rng, 5, chains, degree, discrete, dtype)
    D, (A, B, C, E) = random(rng, 3, 2), model.in_random_units(rng)
    expected = mateq.hinf_norm(*finite, D=sum(coefficients, D), discrete=discrete)
    assert norm_of((A, B, C, D, E, discrete)).norm == pytest.approx(expected.norm, rel=1e-8)


def test_structured_models_with_a_singular_e_and_their_reductions(rng):
    for A, B, C, E in ladder(rng, 5, 1e-6), mechanism(rng, 6, 2), semi_explicit(rng, 6, 3):
        given = A, B, C, np.zeros((len(C), B.shape[1])), E, False
        model = mateq.balanced_truncation(A, B, C, E=E, order=4)
        for whole in given, difference(given, model):
            norm, frequency = norm_of(whole)
            assert gain(whole, frequency) == pytest.approx(norm, rel=1e-8)
        assert model.hsv[4] < norm <= model.error_bound


def test_a_response_that_grows_gives_infinity(rng, discrete):
    A, B, C, E = weierstrass(rng, 4, [2], 1, discrete)[0]
    model = mateq.balanced_truncation(A, B, C, E=E, discrete=discrete, improper="keep")
    for found in norm_of((A, B, C, 0, E, discrete)), mateq.hinf_norm(model):
        assert found == (math.inf, math.inf)


def test_a_difference_below_the_error_of_the_split_draws_a_warning(rng):
    A, B, C, E = ladder(rng, 5, 1e-6)
    model = mateq.balanced_truncation(A, B, C, E=E)
    with pytest.warns(mateq.IllConditionedWarning) as caught:
        norm_of(difference((A, B, C, 0, E, False), model))
    assert "may err by" in str(caught[-1].message)


def test_one_report_and_nan_for_a_failure(rng):
    A, B, C, E = stokes(rng, 3, enclosed=True)
    with pytest.raises(mateq.SingularEquationError):
        mateq.hinf_norm(A, B, C, E=E)
    with mateq.record() as reports, mateq.errstate(failure="nan"):
        assert np.isnan([mateq.hinf_norm(A, B, C, E=E), mateq.hinf_norm(np.nan, 1, 1)]).all()
        assert mateq.hinf_norm(*BAND_PASS).norm < mateq.hinf_norm(1, 1, 1).norm
    assert [report.status for report in reports] == ["singular", "not finite", "trusted", "trusted"]
    assert reports[2].method == "schur" and reports[2].steps > 1


def test_the_arguments_are_not_changed(rng):
    given = [stable(rng, 4), random(rng, 4, 3), random(rng, 2, 4), random(rng, 2, 3), np.eye(4)]
    copies = [M.copy() for M in given]
    norm_of((*given, False))
    assert all(map(np.array_equal, given, copies))
