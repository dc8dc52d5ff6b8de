"""l1-quasi-compact-adi, two-sided and unsymmetric, with solution (1 + t^2) bump(x) bump(y)."""
from math import gamma

import numpy as np
from scipy.linalg import lu_factor, lu_solve, solve, toeplitz
from scipy.linalg.blas import dgemm

from common import Array, average, bump, grunwald, l1_levels, l1_weights, rl_bump

GAM, ALPHA, BETA, LEFT, RIGHT = 0.7, 1.8, 1.6, 0.1, 0.2


def shapes(x: Array, y: Array) -> Array:
    """The source is the sum of times(t) * shapes(x, y); the first shape is also the initial value."""
    bx, by = bump(x)[:, None], bump(y)
    return np.array([bx * by, rl_bump(x, ALPHA, LEFT, RIGHT)[:, None] * by + bx * rl_bump(y, BETA, LEFT, RIGHT)])


def times(t: Array | float) -> Array:
    return np.array([2 * t ** (2 - GAM) / gamma(3 - GAM), -(1 + t * t)]).T


def operators(a: float, m: int) -> tuple[Array, Array, Array]:
    """Nodes, H and delta. Rows are interior nodes, columns all nodes."""
    w = np.convolve(grunwald(a, m + 2), [(a * a + 3 * a + 2) / 12, (4 - a * a) / 6, (a * a - 3 * a + 2) / 12])
    left = toeplitz(w[1:m + 2], np.r_[w[1], w[0], np.zeros(m - 1)]) * m**a
    return np.linspace(0, 1, m + 1), average((4 + a - a * a) / 24, m), (LEFT * left + RIGHT * left.T)[1:-1]


def textbook(mx: int, my: int, steps: int) -> Array:
    (x, hx, dx), (y, hy, dy) = operators(ALPHA, mx), operators(BETA, my)
    mu, a = gamma(2 - GAM) / steps**GAM, l1_weights(GAM, steps)
    lux, luy, b = lu_factor((hx - mu * dx)[:, 1:-1]), lu_factor((hy - mu * dy)[:, 1:-1]), (a[:-1] - a[1:])[::-1].copy()
    u = np.zeros((steps + 1, mx + 1, my + 1))
    u[0] = shapes(x, y)[0]
    for n in range(1, steps + 1):
        v = a[n - 1] * u[0] + np.tensordot(b[steps - n:], u[1:n], 1)
        f = np.tensordot(times(n / steps), shapes(x, y), 1)
        star = lu_solve(lux, hx @ (v + mu * f) @ hy.T + mu**2 * dx @ v @ dy.T)
        u[n, 1:-1, 1:-1] = lu_solve(luy, star.T).T
    return u[-1]


def tuned(mx: int, my: int, steps: int) -> Array:
    """With Q = (H - mu delta)^-1 H and R = 2Q - I the step is u = (v + Rx v Ry')/2 + mu Qx f Qy': two products."""
    (x, hx, dx), (y, hy, dy) = operators(ALPHA, mx), operators(BETA, my)
    mu, f, shape = gamma(2 - GAM) / steps**GAM, shapes(x, y), (mx - 1, my - 1)
    qx, qy = solve((hx - mu * dx)[:, 1:-1], hx), solve((hy - mu * dy)[:, 1:-1], hy)
    rx, ry = 2 * qx[:, 1:-1] - np.eye(mx - 1), np.asfortranarray(2 * qy[:, 1:-1] - np.eye(my - 1))
    terms = np.r_[np.zeros((1, *shape)), qx @ f @ qy.T].reshape(3, -1)  # v/2 and the solved source shapes
    weights = np.c_[np.ones(steps), mu * times(np.arange(1, steps + 1) / steps)]
    half, swept = terms[0].reshape(shape), np.empty(shape)
    levels = l1_levels(GAM, f[0, 1:-1, 1:-1].ravel(), terms[:0], weights[:, :0], 0.5, terms[0])
    for weight, u in zip(weights, levels):
        np.dot(weight, terms, u)
        np.dot(rx, half, swept)
        dgemm(1.0, ry, swept.T, 1.0, u.reshape(shape).T, overwrite_c=True)
    return np.pad(u.reshape(shape), 1)
