"""The kernels in fortran/solve are Fortran 77 as LAPACK writes it.

Beyond that standard they may use DO ... END DO, DO WHILE, EXIT, CYCLE, RECURSIVE, IMPLICIT NONE,
long names, COMPLEX*16, INTEGER*8, scalar intrinsics and the C preprocessor. The rule holds for the
text that the compiler sees, so a macro cannot get around it.
"""

import re

import pytest
from sources import needs_gfortran, preprocessed
from support import ROOT

pytestmark = needs_gfortran

KERNELS = sorted((ROOT / "fortran/solve").glob("*.F"))
TYPE = r"(?:INTEGER(?:\*8)?|LOGICAL|CHARACTER|DOUBLEPRECISION|COMPLEX\*16)"
HEADING = re.compile(rf"(?:RECURSIVE)?(?:SUBROUTINE|{TYPE}FUNCTION)\w+(?:\(\))?")
#: The statements that may follow it, without their blanks and with empty parentheses.
ALLOWED = re.compile(
    rf"(?:{TYPE}|EXTERNAL|INTRINSIC|DATA)\w.*|PARAMETER\(\)|IMPLICITNONE|END(?:IF|DO)?|ELSE"
    r"|(?:ELSE)?IF\(\)THEN|DOWHILE\(\)"
    r"|(?:IF\(\))?(?:\w+(?:\(\))?=(?!>).*|CALL\w+(?:\(\))?|GOTO\d+|RETURN|CONTINUE|EXIT|CYCLE)"
)
ARRAY_INTRINSICS = (
    "MERGE|ALL|ANY|COUNT|SUM|PRODUCT|MAXVAL|MINVAL|MAXLOC|MINLOC|FINDLOC|DOT_PRODUCT|MATMUL|NORM2|"
    "TRANSPOSE|RESHAPE|SPREAD|PACK|UNPACK|CSHIFT|EOSHIFT|SIZE|SHAPE|LBOUND|UBOUND|IALL|IANY"
)


def statements(path, *flags):
    """The statements of the preprocessed file, in upper case and without blanks or labels."""
    lines = preprocessed(path, *flags).upper().splitlines()
    code = [line[5:] for line in lines if line.strip() and line[0] not in "*C!"]
    joined = re.sub(r"\n[^ \n]", "", "\n".join(code))
    return re.split("[\n;]", re.sub(r"'.*?'", "''", joined).replace(" ", ""))


def outline(statement):
    """The statement with nothing left in its parentheses."""
    while (shorter := re.sub(r"\([^()]*\)", "\0", statement)) != statement:
        statement = shorter
    return statement.replace("\0", "()")


def has_whole_array(statement, arrays, functions):
    """Whether an array lacks subscripts, other than as an argument of a routine that is called."""
    enclosing = [""]
    for token in re.finditer(r"(\w*)\(|\)|\w+|\.[A-Z]+\.", statement):
        if token[0] == ")":
            enclosing.pop()
        elif token[1] is not None:
            enclosing.append(token[1])
        elif token[0] in arrays:
            external = enclosing[-1].startswith("CALL") or enclosing[-1] in functions
            if not (external and re.match(r"[(,]\w+[,)]", statement[token.start() - 1 :])):
                return True
    return False


def violations(path, *flags):
    heading, *body = statements(path, *flags)
    found = [] if HEADING.fullmatch(outline(heading)) else [heading]
    arrays, scalars = set(), set()  # a function is declared like a scalar
    for statement in body:
        shape = outline(statement)
        if declared := re.fullmatch(rf"{TYPE}(\w[\w(),]*)", shape):
            for entity in declared[1].split(","):
                (arrays if "(" in entity else scalars).add(entity.removesuffix("()"))
            wrong = re.search(r"[(,]:|:[,)]", statement)
        else:
            intrinsics = set(re.findall(rf"\b({ARRAY_INTRINSICS})\(", statement)) - arrays - scalars
            wrong = (
                not ALLOWED.fullmatch(shape)
                or intrinsics
                or re.search(r"[:\[%]|\(/", statement)
                or has_whole_array(statement, arrays, scalars)
            )
        if wrong:
            found.append(statement)
    return found


@pytest.mark.parametrize("path", KERNELS, ids=lambda path: path.stem)
def test_a_kernel_is_fortran_77(includes, path):
    assert violations(path, *includes) + violations(path, *includes, "-DCOMPLEX_FIELD") == []


@pytest.mark.parametrize(
    "statement",
    [
        "USE TYPES",
        "INTEGER, INTENT( IN ) :: K",
        "INTEGER K( : )",
        "ALLOCATE( K( N ) )",
        "A = 0",
        "IF( N.GT.0 ) A = B",
        "A( 1:N ) = 0",
        "N = CHOICE",
        "A( 1 ) = SUM( B )",
        "A( 1 ) = B( 1 )*EPSILON( B )",
        "CALL OTHER( 2*A )",
        "CALL OTHER( ABS( A ) )",
        "CALL OTHER( [ 0 ] )",
        "CALL OTHER( (/ 0 /) )",
        "WHERE( A.GT.0 ) B = 0",
    ],
)
def test_later_fortran_is_found(tmp_path, statement):
    lines = "SUBROUTINE KERNEL( N, A, B )", "INTEGER N", "DOUBLE PRECISION A( N ), B( N )"
    source = "".join(f"      {line}\n" for line in [*lines, statement, "CALL OTHER( A, B )", "END"])
    (tmp_path / "kernel.F").write_text("#define CHOICE MERGE(1,2,N.GT.0)\n" + source)
    assert len(violations(tmp_path / "kernel.F")) == 1
