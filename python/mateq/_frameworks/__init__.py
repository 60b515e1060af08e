"""The solvers of `mateq.scipy` for the arrays of JAX, PyTorch and Dask."""
