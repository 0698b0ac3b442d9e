//! Fast polynomial products: Karatsuba, vector kernels and NTT.
