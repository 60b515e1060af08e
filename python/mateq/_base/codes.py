"""The codes that Python and the core exchange, and the layout of the arrays that carry them.

This is their only definition: the build writes the core's header codes.h from it. Each constant
becomes a macro, and each field of a layout the macro AT_FIELD for its place, counted from one.
"""

from enum import IntEnum
from typing import NamedTuple

# ---- Tasks ----

GENERAL_SOLUTION = 0
HERMITIAN_SOLUTION = 1  # for the Hermitian part of C
INNER_FACTOR = 2  # X = U' U
OUTER_FACTOR = 3  # X = U U'
COUPLED_PAIR = 4
DUAL_PAIR = 5
HERMITIAN_IF_C_IS = 6  # to rounding; otherwise GENERAL_SOLUTION
HERMITIAN_OR_REFUSE = 7  # likewise; otherwise the status is NOT_HERMITIAN
FACTORS = (INNER_FACTOR, OUTER_FACTOR)

# ---- When to refine ----

AS_NEEDED = 0
ALWAYS = 1
NEVER = 2  # except for one step, if that restores the backward error
UNCHECKED = 3  # one pass and no check, for an iteration of the caller's

# ---- Statuses, from the best to the worst ----

TRUSTED = 0
# These draw a warning.
UNDERFLOWED = 1  # even the largest entry has lost digits to underflow
SMALL_ENTRIES = 2  # the smallest rows and columns may be inaccurate
LARGE_RESIDUAL = 3  # the backward error is above the promised one
INACCURATE = 4  # refinement has stalled
NEARLY_SINGULAR = 5  # to working precision
# With these there is no result.
NO_DIGITS = 6  # refinement shows that not even the largest entries have a correct digit
SINGULAR = 7  # two eigenvalues cancel
UNSTABLE = 8
OVERFLOWED = 9
NOT_REDUCED = 10  # an eigenvalue iteration has failed
NOT_FINITE = 11
NOT_HERMITIAN = 12
NO_MEMORY = 13
FAILED = NO_DIGITS

# ---- Methods ----

BY_SCHUR = 0
BY_HESSENBERG = 1
BY_RESCALED_SCHUR = 2
BY_KRONECKER = 3
BY_DOUBLING = 4
BY_SUBSPACE = 5
BY_RECURSION = 6

# ---- Options of a reduction, to be added up ----

DO_BALANCE = 1
TRY_HERMITIAN = 2
TRY_QUOTIENT = 4
CLASSIC_QZ = 8
STOP_AT_HESSENBERG = 16
ONE_SIDED = 32  # no two coefficients are ever multiplied
DISCRETE_TIME = 64
TRY_UNITS = 128  # take the scaling that is given, if it balances the data
FORCE_UNITS = 256  # take it in any case
LAPACK_FORM = 512  # the caller sees the form, so keep it standard
TRY_DIAGONAL = 1024  # divide by a diagonal E
QUICK_BALANCE = 2048  # leave a slow drift of the scales
MODEST_QUOTIENT = 4096  # take no quotient that would need a correction
TRY_UNREDUCED = 8192  # STOP_AT_HESSENBERG if the matrix has that form already
#: These may leave a pencil with bases that are not unitary.
SKEW_BASES = TRY_HERMITIAN | TRY_DIAGONAL

# ---- How a matrix comes from the array that stores it, to be added up ----

TRANSPOSE_IT = 1
CONJUGATE_IT = 2
NEGATE_IT = 4
ADJOINT_OF_IT = TRANSPOSE_IT | CONJUGATE_IT

# ---- Kinds of Riccati equation, to be added up ----

IN_DISCRETE_TIME = 1
WITH_E = 2
WITH_S = 4
WITH_BALANCING = 8
ANTISTABLE = 16  # the poles are wanted outside the stable region
TAKE_HERMITIAN_PARTS = 32  # of Q and R, without a check
WITH_POLES = 64  # the user gets them, so they must be accurate
WITH_PERIOD = 128  # a sweep over time also returns the map of all its steps

# Why a Riccati equation has no solution, if the core has tested that.
SINGULAR_E = 1
SINGULAR_R = 2
ON_THE_BOUNDARY = 3  # its Hamiltonian or symplectic pencil has a simple eigenvalue there

# ---- Limits ----

#: LAPACK counts in 32 bits, and its Hermitian eigensolver needs a workspace of 2 n^2 + 6 n + 1.
LARGEST_ORDER = 32766
#: The exponent of a zero matrix, or of an estimate that was not made.
NO_EXPONENT = -100000

# ---- Layouts ----

#: An equation of a stack is given by the numbers of its A, E, B, F, C, H and of its two reductions.
MEMBERS = 8


class Description(NamedTuple):
    """A linear equation: see the type `equation` in fortran/driver/types.F90."""

    task: int
    m: int
    n: int
    p: int
    discrete: int
    sign: int
    pencils: int
    lyapunov: int
    kept: int
    refine: int
    left_options: int
    right_options: int
    stored_a: int
    stored_e: int
    stored_b: int
    stored_f: int
    stored_c: int
    stored_h: int
    # The core enters the sizes of its workspace.
    scalar_lines: int = 0
    form_lines: int = 0
    integers: int = 0
    left_lwork: int = 0
    right_lwork: int = 0


class Known(NamedTuple):
    """What the core has learnt about a kept operator: see the type `reduction`."""

    screened: float = 0.0
    probed: float = 0.0
    cancellation: float = 0.0
    regular: float = 0.0


class Report(NamedTuple):
    """About one solution. The error and the condition are exponents of two."""

    status: int
    method: int
    attempts: int
    steps: int
    first: int  # the numbers of the two eigenvalues that make it SINGULAR, or a cause as above
    second: int
    error: int
    condition: int


class Changes(NamedTuple):
    """The largest relative differences between the X and K of two sweeps over time."""

    entrywise: float
    of_nonzeros: float  # the same without the entries that count as zero
    normwise: float  # against the largest entry at that time; also without those


class Note(IntEnum):
    """Places in the integers of a reduction: see fortran/include/reduction.h.

    In the core, these macros have the names that they have here.
    """

    AT_T = 0
    AT_Q = 1
    AT_Z = 2
    STRUCTURE = 3
    PERMUTED = 4
    BALANCED = 5
    INEXACT = 6
    OUTCOME = 7
    SHORTCUTS = 8
    SKEWNESS = 9
    BAND = 10
    SHIFTS_AT = 11
    SIZES_AT = 13
    ORDER_AT = 15


# The structures of a reduction.
DIAGONAL = 0
TRIANGULAR = 1
HESSENBERG = 2
ELIMINATED = 3
