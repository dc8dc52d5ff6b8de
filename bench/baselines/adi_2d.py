"""compact-bdf2-adi for dt(u) = K1 riesz_x(u) + K2 riesz_y(u) + u (1 - u) + f.

The solution is exp(-t) bump(x) bump(y).
"""
from math import gamma

import numpy as np
from scipy.linalg import lu_factor, lu_solve, solve, toeplitz
from scipy.linalg.blas import dgemm

from common import Array, average, bump, riesz_bump

ALPHA, BETA, K1, K2 = 1.3, 1.7, 0.5, 0.25
PARITY = np.kron([[1.0, 1], [1, -1]], [[1, 1], [1, -1]])  # parity blocks to quadrants; its inverse is PARITY / 4


def shapes(x: Array, y: Array) -> Array:
    """The source is the sum of times(t) * shapes(x, y)."""
    bx, by = bump(x)[:, None], bump(y)
    return np.array([(2 * bx + K1 * riesz_bump(x, ALPHA)[:, None]) * by + K2 * bx * riesz_bump(y, BETA), bx**2 * by**2])


def times(t: float) -> Array:
    return np.array([-np.exp(-t), np.exp(-2 * t)])


def operators(a: float, k: float, m: int) -> tuple[Array, Array, Array]:
    """Nodes, B and delta. Rows are interior nodes, columns all nodes."""
    w = gamma(a + 1) / gamma(a / 2 + 1) ** 2 * np.cumprod(np.r_[1, 1 - (a + 1) / (a / 2 + np.arange(1, m + 1))])
    return np.linspace(0, 1, m + 1), average(a / 24, m), -k * m**a * toeplitz(w)[1:-1]


def textbook(mx: int, my: int, steps: int) -> Array:
    (x, bx, dx), (y, by, dy) = operators(ALPHA, K1, mx), operators(BETA, K2, my)
    u = old = np.outer(bump(x), bump(y))
    for n in range(1, steps + 1):
        if n <= 2:
            s = (1 if n == 1 else 2 / 3) / steps
            lux, luy = lu_factor((bx - s * dx)[:, 1:-1]), lu_factor((by - s * dy)[:, 1:-1])
        v, guess = (4 * u - old) / 3, 2 * u - old
        g = guess * (1 - guess) + np.tensordot(times(n / steps), shapes(x, y), 1)
        star = lu_solve(lux, bx @ (v + s * g) @ by.T + s * s * dx @ v @ dy.T)
        old, u = u, np.pad(lu_solve(luy, star.T).T, 1)
    return u


def halves(m: int) -> np.ndarray:
    """Interior indices from each end up to the middle node, which appears twice. m must be even."""
    return np.array([np.arange(m // 2), m - 2 - np.arange(m // 2)])


def split(q: Array) -> Array:
    """The even and the odd block of a centrosymmetric matrix."""
    near, far = (q[:len(i), i] for i in halves(len(q) + 1))
    blocks = np.array([near + far, near - far])
    blocks[:, :, -1] /= 2
    return blocks


def tuned(mx: int, my: int, steps: int) -> Array:
    """Two products per step, each on four half-size parity blocks, with Q = (B - s delta)^-1 B.

    w = s u (By^-1 delta_y)' is a by-product of the sweeps. With v and W the BDF2 combinations of u and w:
    z = Qx (v + s g + W) - W, then u = z Qy' and w = u - z.
    """
    (x, bx, dx), (y, by, dy) = operators(ALPHA, K1, mx), operators(BETA, K2, my)
    quadrants, shape = (halves(mx)[:, None, :, None], halves(my)[None, :, None, :]), (mx // 2, my // 2)

    def fold(a: Array) -> Array:
        return PARITY / 4 @ a[quadrants].reshape(4, -1)

    u0, s = np.outer(bump(x), bump(y))[1:-1, 1:-1], 1 / steps
    source = solve(bx[:, 1:-1], bx) @ shapes(x, y) @ solve(by[:, 1:-1], by).T  # takes in the boundary values of f
    w0 = s * u0 @ solve(by[:, 1:-1], dy[:, 1:-1]).T
    terms = np.stack([fold(a) for a in (w0, w0, u0, u0, u0, *source)], 1)  # per block: w, w, u, u, reaction, source
    guess, nodal, (rhs, z) = np.empty_like(terms[:, 0]), np.empty_like(terms[:, 0]), np.empty((2, *shape))
    for n in range(1, steps + 1):
        if n == 2:
            s *= 2 / 3
            terms[:, :2] *= 2 / 3
        if n <= 2:
            qx, qy = (split(solve((b - s * d)[:, 1:-1], b[:, 1:-1])) for b, d in ((bx, dx), (by, dy)))
            qy = qy.transpose(0, 2, 1).copy()
        new = n % 2  # the slot of level n - 2, which level n replaces
        bdf, extrapolate = np.roll([[-1 / 3, 4 / 3], [-1, 2]], new, 1)
        np.dot(PARITY, np.matmul(extrapolate, terms[:, 2:4], out=guess), nodal)
        nodal *= np.subtract(1, nodal, guess)
        np.matmul(PARITY / 4, nodal, out=terms[:, 4])
        weights = np.r_[bdf, bdf, s, s * times(n / steps)]
        for i, block in enumerate(terms):
            np.dot(weights, block, rhs.ravel())
            np.dot(bdf, block[:2], z.ravel())
            dgemm(1.0, rhs.T, qx[i // 2].T, -1.0, z.T, overwrite_c=True)
            np.dot(z, qy[i % 2], block[2 + new].reshape(shape))
            np.subtract(block[2 + new], z.ravel(), block[new])
    u0[quadrants] = (PARITY @ terms[:, 2 + steps % 2]).reshape(2, 2, *shape)
    return np.pad(u0, 1)
