"""wsgd-cn for dt(u) = Ka riesz(u, alpha) + Kb riesz(u, beta) + f, with solution cos(10 t) bump(x)."""
from math import cos, pi

import numpy as np
from scipy.fft import fft, ifft, irfft, rfft
from scipy.linalg import lu_factor, lu_solve, toeplitz
from scipy.linalg.blas import daxpy
from scipy.sparse.linalg import LinearOperator, cg

from common import Array, bump, grunwald, riesz_bump

TERMS = ((0.5, 0.5), (0.1, 1.8))  # (Ka, alpha), (Kb, beta)


def shapes(x: Array) -> Array:
    """The source is times(t) @ shapes(x); the first shape is also the initial value."""
    return np.array([bump(x), sum(k * riesz_bump(x, order) for k, order in TERMS)])


def times(t: Array | float) -> Array:
    return np.array([-10 * np.sin(10 * t), -np.cos(10 * t)]).T


def column(m: int, steps: int) -> Array:
    """The first m entries of the first column of the symmetric Toeplitz matrix I + D."""
    total = np.r_[1, np.zeros(m - 1)]
    for k, order in TERMS:
        w = np.convolve(grunwald(order, m + 1), [order / 2, 1 - order / 2])
        total += k * m**order / (4 * steps * cos(pi * order / 2)) * np.r_[2 * w[1], w[0] + w[2], w[3:m + 1]]
    return total


def textbook(m: int, steps: int) -> Array:
    x, a = np.linspace(0, 1, m + 1)[1:-1], toeplitz(column(m, steps)[:-1])
    lu, explicit = lu_factor(a), 2 * np.eye(m - 1) - a
    u = bump(x)
    for n in range(steps):
        u = lu_solve(lu, explicit @ u + (times(n / steps) + times((n + 1) / steps)) @ shapes(x) / (2 * steps))
    return np.pad(u, 1)


def inverse_column(t: Array) -> Array:
    """The first column of toeplitz(t)^-1, by conjugate gradients with a circulant preconditioner."""
    m, symbol = len(t), rfft(np.r_[t, 0, t[:0:-1]]).real
    matrix = LinearOperator((m, m), lambda v: irfft(rfft(v, 2 * m) * symbol)[:m], dtype=float)
    guess = LinearOperator((m, m), lambda v: irfft(rfft(v, 2 * m) / symbol)[:m], dtype=float)
    return cg(matrix, np.r_[1, np.zeros(m - 1)], rtol=1e-15, M=guess)[0]


def tuned(m: int, steps: int) -> Array:
    """Gohberg-Semencul in circulant form, for even m: T^-1 = (C S' + C' S) / 2g[0], with transforms of length m.

    C and S are the circulant and skew-circulant of g, the first column of T^-1. T is I + D with one more row and
    column, which a rank-one term removes. A real skew-circulant is diagonal in a twisted FFT of length m/2.
    """
    g, half = inverse_column(column(m, steps)), m // 2
    twist = np.exp(1j * pi * np.arange(half) / m)
    s, c = fft((g[:half] + 1j * g[half:]) * twist), rfft(g) / g[0]
    skew, circulant, untwist = np.array([s.conj(), s]), np.array([c, c.conj()]), twist.conj()
    t, border = times(np.arange(steps + 1) / steps), g[::-1] / g[0]
    terms = np.pad(shapes(np.linspace(0, 1, m + 1)[1:-1])[[0, 0, 1]], ((0, 0), (0, 1)))  # u and the source shapes
    u, b, packed, pair = terms[0], np.empty(m), np.empty(half, complex), np.empty((2, m))
    for weight in np.c_[np.ones(steps), (t[:-1] + t[1:]) / (4 * steps)]:
        np.dot(weight, terms, b)
        packed.real, packed.imag = b[:half], b[half:]
        packed *= twist
        z = ifft(skew * fft(packed, overwrite_x=True), overwrite_x=True)
        z *= untwist
        pair[:, :half], pair[:, half:] = z.real, z.imag
        z = rfft(pair)
        z *= circulant
        y = irfft(z[0] + z[1])  # 2 T^-1 b
        np.subtract(daxpy(border, y, a=-y[-1]), u, u)
    return np.pad(u[:-1], 1)
