"""Other libraries on mateq's solvers."""
