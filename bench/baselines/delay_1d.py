"""linearized-compact for r dt(u) = d dxx(u) + u (1 - u(t - tau)) + g, r = 2 + sin(pi x) + x t.

The solution is (1 + sin(20 t)/2) cos(3 x).
"""
from collections.abc import Iterator
from math import pi

import numpy as np
from scipy.linalg import solve_banded
from scipy.linalg.blas import daxpy
from scipy.linalg.lapack import dpttrs

from common import Array

D, TAU = 1.0, 0.125


def amplitude(t: Array | float) -> Array:
    return 1 + np.sin(20 * t) / 2


def shapes(x: Array) -> Array:
    """The source is times(t) @ shapes(x)."""
    c = np.cos(3 * x)
    return np.array([(2 + np.sin(pi * x)) * c, x * c, c, c * c])


def times(t: Array | float) -> Array:
    rate = 10 * np.cos(20 * t)
    return np.array([rate, t * rate, (9 * D - 1) * amplitude(t), amplitude(t) * amplitude(t - TAU)]).T


def textbook(m: int, steps: int) -> Array:
    x, k, lag = np.linspace(0, 1, m + 1), 1 / steps, round(TAU * steps)
    lam, u = D * k * m * m, np.empty((lag + steps + 1, m + 1))  # row lag + n holds level n
    u[:lag + 1] = np.outer(amplitude(np.arange(-lag, 1) * k), np.cos(3 * x))
    for n in range(steps):
        t, now, new = (n + 0.5) * k, u[lag + n], u[lag + n + 1]
        r = 2 + np.sin(pi * x) + x * t
        f = (1.5 * now - 0.5 * u[lag + n - 1]) * (1 - (u[n] + u[n + 1]) / 2) + times(t) @ shapes(x)
        z, off = r * now + k * f, r / 12 - lam / 2
        rhs = (z[:-2] + 10 * z[1:-1] + z[2:]) / 12 + lam / 2 * (now[:-2] - 2 * now[1:-1] + now[2:])
        new[[0, -1]] = amplitude((n + 1) * k) * np.cos(3 * x[[0, -1]])
        rhs[0] -= off[0] * new[0]
        rhs[-1] -= off[-1] * new[-1]
        new[1:-1] = solve_banded((1, 1), np.array([off, 10 * r / 12 + lam, off])[:, 1:-1], rhs)
    return u[-1]


def pivots(c: Array, c_t: Array, chunk: int = 1000) -> Iterator[Array]:
    """For each step, the pivots of the matrix (-1, 6/(c_t @ c) - 10, -1); many steps are factorised side by side."""
    work, carry = np.empty((c.shape[1], chunk)), np.empty(chunk)
    rows = list(work)
    for part in np.split(np.pad(c_t, ((0, -len(c_t) % chunk), (0, 0)), "edge"), -(-len(c_t) // chunk)):
        np.divide(6, np.dot(c.T, part.T, work), work)
        work -= 10
        for above, row in zip(rows, rows[1:]):
            row -= np.reciprocal(above, carry)
        yield from work.T


def tuned(m: int, steps: int, block: int = 32) -> Array:
    """Numerov's substitution makes the matrix symmetric and removes both stencils. It needs 6 lam > r.

    With c = 1/2 - r/(12 lam) and p = u + kF/(12 lam), solve (-1, 6/c - 10, -1) w = p/c - 2u; then the new level is
    u + (6w - p)/c. Whatever does not depend on the newest levels is formed for a block of steps at a time.
    """
    x, k, lag = np.linspace(0, 1, m + 1), 1 / steps, round(TAU * steps)
    lam, t = D * k * m * m, (np.arange(steps) + 0.5) * k
    scale, ends = k / (12 * lam), amplitude(np.arange(1, steps + 1) * k)[:, None] * np.cos(3 * x[[0, -1]])
    source, source_t = shapes(x), scale * times(t)
    c, c_t = np.array([0.5 - (2 + np.sin(pi * x)) / (12 * lam), -x / (12 * lam)]), np.c_[np.ones(steps), t]
    ring = np.outer(amplitude(np.arange(-lag, 1) * k), np.cos(3 * x))  # level n is row (n + lag) % (lag + 1)
    levels, work, (p, w), factors = list(ring), np.empty((3, block, m + 1)), np.empty((2, m + 1)), pivots(c[:, 1:-1], c_t)
    inner, rows, d, e = w[1:-1], list(zip(*work)), np.empty(m - 1), np.empty(m - 2)
    old, u, n, top = levels[-2], levels[-1], 0, d[:-1]
    while n < steps:
        first = n % (lag + 1)
        count = min(block, steps - n, max(lag - first, 1))
        g, react, ratio = work[:, :count]
        np.dot(source_t[n:n + count], source, g)
        np.add(ring[first:first + count], ring[(first + 1) % (lag + 1):][:count], react)
        react *= -scale / 4
        react += scale / 2
        np.reciprocal(np.dot(c_t[n:n + count], c, ratio), ratio)
        for (g, react, ratio), (left, right), new in zip(rows, ends[n:n + count].tolist(), levels[first:first + count]):
            np.subtract(u, old, p)
            daxpy(u, p, m + 1, 2.0)
            p *= react
            p += g
            p += u
            np.multiply(p, ratio, w)
            np.subtract(u, w, new)
            daxpy(u, w, m + 1, -2.0)
            w[1] += (left - new[0]) / (6 * ratio[0])
            w[-2] += (right - new[-1]) / (6 * ratio[-1])
            d[:] = next(factors)
            dpttrs(d, np.divide(-1.0, top, e), inner, True)
            w *= ratio
            daxpy(w, new, m + 1, 6.0)
            new[0], new[-1] = left, right
            old, u = u, new
        n += count
    return u
