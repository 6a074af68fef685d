"""Lattices and continua. A model is a dispersion relation."""

from companion.models._continuum import Continuum
from companion.models._lattice import FittedLattice, Lattice
from companion.models._model import Model
from companion.models._stencils import stencil

__all__ = ["Continuum", "FittedLattice", "Lattice", "Model", "stencil"]
