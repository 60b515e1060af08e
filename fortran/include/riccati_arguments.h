/* Declares the arguments that RICCATI stands for: see riccati.h. */
      INTEGER            N, M, KIND
      SCALAR             A( N, N ), E( N, * ), B( N, M ), Q( N, N ),
     $                   R( M, M ), S( N, M )
