"""mateq.jax on two CPU devices. `test_jax.py` runs this file in a process that has them."""

import jax
import jax.numpy as jnp
import numpy as np
import pytest
from framework_cases import LINEAR, RICCATI, differences, direction, operands, reference
from jax.sharding import AxisType, NamedSharding
from jax.sharding import PartitionSpec as P
from support import distance

import mateq

jax.config.update("jax_enable_x64", True)
EXPLICIT, AUTO = (
    jax.make_mesh((2,), "x", axis_types=(k,)) for k in (AxisType.Explicit, AxisType.Auto)
)
WAYS = [
    "shard_map", "unchecked shard_map", "explicit", "explicit vmap", "explicit rows", "auto", "pmap"
]  # fmt: skip


def spread(way, solve, given):
    """The solver and its operands, of which the first is a stack on both devices."""
    A, *rest = given
    axes = (0, *[None] * len(rest))
    if way == "pmap":
        return jax.pmap(solve, in_axes=axes), given
    mesh = AUTO if way == "auto" else EXPLICIT
    A = jax.device_put(A, NamedSharding(mesh, P(None, "x") if "rows" in way else P("x")))
    rest = [jax.device_put(M, NamedSharding(mesh, P())) for M in rest]
    if "shard_map" in way:
        specs = {"in_specs": (P("x"), *[P()] * len(rest)), "out_specs": P("x")}
        solve = jax.shard_map(solve, mesh=mesh, check_vma=way == "shard_map", **specs)
    return jax.jit(jax.vmap(solve, axes) if "vmap" in way else solve), [A, *rest]


@pytest.mark.filterwarnings("ignore:The jitted function")  # JAX 0.6 advises against jit of pmap
@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(
    ("name", "n", "dtype"),
    [(LINEAR[1], 2, complex), (LINEAR[2], 12, float), (RICCATI[0], 2, float)],
)
def test_value_and_both_modes(rng, way, name, n, dtype):
    given = operands(rng, name, True, n, dtype, (2,))
    changes, expected = direction(rng, name, given), reference(name, given)
    first, weights = differences(name, given, changes)[0], rng.standard_normal(expected.shape)
    solve, arrays = spread(way, getattr(mateq.jax, name), given)
    tangents = spread(way, solve, changes)[1]
    X, dX = jax.jvp(solve, arrays, tangents)
    assert distance(np.asarray(X), expected) < 1e-13 and distance(np.asarray(dX), first) < 1e-7
    gradients = jax.jit(lambda x, W: jax.vjp(solve, *x)[1](W))(arrays, jnp.zeros_like(X) + weights)
    found = sum((np.asarray(G) * dM).sum() for G, dM in zip(gradients, changes, strict=True))
    assert found.real == pytest.approx((weights * first.real).sum(), 1e-6)


@pytest.mark.parametrize("way", ["shard_map", "explicit"])
def test_first_and_second_derivative_in_a_shared_weight_in_single_precision(way):
    """The solution is ``a + sqrt(a^2 + q)``."""
    a = np.float32([0, 3])[:, None, None]
    solve, (A, q) = spread(
        way, lambda a, q: mateq.jax.solve_continuous_are(a, 1, q, 1), [a, np.float32(16)]
    )
    gradient = jax.grad(lambda q, A: solve(A, q).sum())
    assert float(jax.jit(gradient)(q, A)) == pytest.approx(1 / 8 + 1 / 10)
    assert float(jax.jit(jax.grad(gradient))(q, A)) == pytest.approx(-1 / 256 - 1 / 500)


def test_each_device_solves_its_own_members():
    a = jax.device_put(np.array([0, 0.5, 1, -0.5])[:, None, None], NamedSharding(EXPLICIT, P("x")))
    with mateq.record() as reports:
        X = mateq.jax.solve_discrete_lyapunov(a, 3)
    assert np.array_equal(np.asarray(X).ravel(), [3, 4, np.nan, 4], equal_nan=True)
    assert X.sharding.is_equivalent_to(a.sharding, 3)
    assert sorted(r.status.tolist() for r in reports) == [["singular", "trusted"], ["trusted"] * 2]


def test_a_solution_in_the_carry_of_a_loop_inside_shard_map():
    def twice(a, q):
        def step(q, _):
            return mateq.jax.solve_discrete_lyapunov(a, q), None

        return jax.lax.scan(step, q + 0 * a, length=2)[0]

    solve, (a, q) = spread("shard_map", twice, [np.array([0, 0.5])[:, None, None], np.float64(9)])
    assert float(jax.jit(jax.grad(lambda q, a: solve(a, q).sum()))(q, a)) == pytest.approx(
        1 + 16 / 9
    )
