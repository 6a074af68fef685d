"""The paper's numbered items, and the part of the library that carries each."""

ITEMS = {
    "Definition 1": ("Fourier transform", "fourier_transform"),
    "Definition 2": ("Convolution", "convolve"),
    "Lemma 3": ("Rules of the transform", "fourier_transform"),
    "Definition 4": ("Semidiscrete transform", "InfiniteGrid.transform"),
    "Lemma 5": ("Sinc series", "Grid.interpolant"),
    "Lemma 6": ("Band-limited functions", "Grid.interpolant"),
    "Definition 7": ("Discrete convolution", "InfiniteGrid.convolve"),
    "Lemma 8": ("Convolution rule, infinite grid", "InfiniteGrid.convolve"),
    "Definition 9": ("Derivative, infinite grid", "Grid.derivative"),
    "Theorem 10": ("Nearest neighbours", "Lattice.kernel"),
    "Theorem 11": ("Any infinite lattice", "Lattice.kernel"),
    "Corollary 12": ("The exact lattice", "Lattice.exact_wave"),
    "Definition 13": ("Discrete Fourier transform", "Grid.transform"),
    "Lemma 14": ("Periodic interpolant", "Grid.interpolant"),
    "Definition 15": ("Periodic convolution", "PeriodicGrid.convolve"),
    "Lemma 16": ("Convolution rule, ring", "PeriodicGrid.convolve"),
    "Lemma 17": ("Circulants", "Grid.transform_matrix"),
    "Lemma 18": ("Spectrum of a ring", "Lattice.eigenvalues"),
    "Definition 19": ("Derivative, ring", "Grid.derivative"),
    "Theorem 20": ("Any periodic lattice", "Lattice.kernel"),
    "Definition 21": ("Sine transform", "FixedGrid.transform"),
    "Lemma 22": ("Fixed-end interpolant", "Grid.interpolant"),
    "Definition 23": ("Derivative, fixed ends", "Grid.derivative"),
    "Theorem 24": ("Fixed ends", "Lattice.kernel"),
    "Lemma 25": ("Spectrum of B", "Lattice.eigenvalues"),
    "Lemma 26": ("Bounds for M B", "fixed_end_bounds"),
    "Figure 1": ("The chain", "Lattice.matrix"),
    "Figure 2": ("Interpolants", "Grid.interpolant"),
    "Figure 3": ("Diagram, infinite grid", "InfiniteGrid.transform"),
    "Figure 4": ("The triangle", "Lattice.kernel"),
    "Figure 5": ("Ring and walls", "FixedGrid"),
    "Figure 6": ("Diagram, ring", "Grid.transform"),
    "Table 1": ("Five operators", "fixed_end_eigenvalues"),
    "Table 2": ("Eigenvalue bounds", "fixed_end_bounds"),
    "Table 3": ("Exponential potential", "dst_eigenvalues"),
    "Listing 1": ("The method", "dst_eigenvalues"),
    "Listing 2": ("Its use", "dst_eigenvalues"),
}


def numbered(item: str) -> str:
    """The entry of ``ITEMS`` to which a check belongs: Figures 5a and 5b are Figure 5."""
    return item.rstrip("ab") if item.startswith("Figure") else item
