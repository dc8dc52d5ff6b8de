// Declarations from textbooks, none of them in the catalogue.
import type { ByAxis } from "../../src/api/types.js";

export type Declaration = Record<string, unknown>;

const DXX = "(z - 2 + 1/z)/h^2";
const inX = { x: { Dxx: DXX } };
const reactionDiffusion = { for: "dt(u) = K*dxx(u) + f(x, t, u)", where: ["K > 0"], operators: inX };

export const crankNicolson: Declaration = {
  ...reactionDiffusion,
  step: "(u - u[n-1])/ht = (K*Dxx(u) + f(x, t, u) + (K*Dxx(u) + f(x, t, u))[n-1])/2",
};

export const bdf3WithEulerStart: Declaration = {
  for: "dt(u) = f(t, u)",
  start: ["(u - u[n-1])/ht = f(t, u)", "(3*u - 4*u[n-1] + u[n-2])/(2*ht) = f(t, u)"],
  step: "(11*u - 18*u[n-1] + 9*u[n-2] - 2*u[n-3])/(6*ht) = f(t, u)",
};

const rungeKutta = (slope: (u: string, t: string) => string): Declaration => ({
  unknowns: { a: "dt(u)", b: "dt(u)", c: "dt(u)", d: "dt(u)" },
  step: [
    `a = ${slope("u[n-1]", "t[n-1]")}`,
    `b = ${slope("u[n-1] + ht*a/2", "t[n - 1/2]")}`,
    `c = ${slope("u[n-1] + ht*b/2", "t[n - 1/2]")}`,
    `d = ${slope("u[n-1] + ht*c", "t")}`,
    "(u - u[n-1])/ht = (a + 2*b + 2*c + d)/6",
  ],
});

export const rungeKuttaLines: Declaration = {
  ...reactionDiffusion,
  for: "dt(u) = K*dxx(u) + f(x, t)",
  ...rungeKutta((u, t) => `K*Dxx(${u}) + f(x, ${t})`),
};

export const duFortFrankel: Declaration = {
  for: "dt(u) = K*dxx(u) + f(x, t)",
  where: ["K > 0"],
  step: "(u[n+1] - u[n-1])/(2*ht) = K*(u[i+1] - u[n+1] - u[n-1] + u[i-1])/hx^2 + f(x, t)",
};

const thetaMethod = (theta: number): Declaration => ({
  for: "dt(u) = K*dxx(u)",
  where: ["K > 0"],
  options: { theta },
  operators: inX,
  step: "(u - u[n-1])/ht = K*Dxx(theta*u + (1 - theta)*u[n-1])",
});

const flux = (k: string, index: string, h: string): string =>
  `(${k}[${index} + 1/2]*(u[${index}+1] - u) - ${k}[${index} - 1/2]*(u - u[${index}-1]))/${h}^2`;

/** Each with the orders that the textbooks give it. */
export const SOUND: Record<string, [Declaration, ByAxis<number>]> = {
  "Crank-Nicolson with a nonlinear implicit step": [crankNicolson, { t: 2, x: 2 }],
  "BDF2 with a start": [
    {
      ...reactionDiffusion,
      start: ["(u - u[n-1])/ht = K*Dxx(u) + f(x, t, u)"],
      step: "(3*u - 4*u[n-1] + u[n-2])/(2*ht) = K*Dxx(u) + f(x, t, u)",
    },
    { t: 2, x: 2 },
  ],
  "Lax-Wendroff, where values at the outflow would make a layer": [
    {
      for: "dt(u) + c*dx(u) = 0",
      operators: inX,
      step: "(u[n+1] - u)/ht + c*(u[i+1] - u[i-1])/(2*hx) = c^2*ht/2*Dxx(u)",
    },
    { t: 2, x: 2 },
  ],
  "classical Runge-Kutta": [{ for: "dt(u) = f(t, u)", ...rungeKutta((u, t) => `f(${t}, ${u})`) }, { t: 4 }],
  "a five-point stencil": [
    {
      for: "dt(u) + c*dx(u) = K*dxx(u) + f(x, t)",
      where: ["K > 0"],
      operators: {
        t: { Mean: "(1 + z)/2" },
        x: { Dxx: "(-z^2 + 16*z - 30 + 16/z - 1/z^2)/(12*h^2)", Dx: "(z^2 - 8*z + 8/z - 1/z^2)/(12*h)" },
      },
      step: "(u - u[n-1])/ht = Mean(K*Dxx(u) - c*Dx(u) + f(x, t))",
    },
    { t: 2, x: 4 },
  ],
  "leapfrog for waves, with no source": [
    { for: "dtt(u) = c*dxx(u)", where: ["c > 0"], operators: inX, step: "(u[n+1] - 2*u + u[n-1])/ht^2 = c*Dxx(u)" },
    { t: 2, x: 2 },
  ],
  "the theta method at 1/4": [thetaMethod(0.25), { t: 1, x: 2 }],
  "the theta method at 1/2": [thetaMethod(0.5), { t: 2, x: 2 }],
  "upwind transport": [
    { for: "dt(u) + c*dx(u) = 0", where: ["c > 0"], step: "(u[n+1] - u)/ht + c*(u - u[i-1])/hx = 0" },
    { t: 1, x: 1 },
  ],
  "Burgers' equation, which has no mode": [
    {
      for: "dt(u) + u*dx(u) = K*dxx(u)",
      where: ["K > 0"],
      step: "(u - u[n-1])/ht + u*(u[i+1] - u[i-1])/(2*hx) = K*(u[i+1] - 2*u + u[i-1])/hx^2",
    },
    { t: 1, x: 2 },
  ],
  "variable coefficients in two dimensions": [
    {
      for: "dt(u) = dx(p(x, y)*dx(u)) + dy(q(x, y)*dy(u)) + f(x, y, t)",
      where: ["p(x, y) > 0", "q(x, y) > 0"],
      step: `(u - u[n-1])/ht = ${flux("p(x, y)", "i", "hx")} + ${flux("q(x, y)", "j", "hy")} + f(x, y, t)`,
    },
    { t: 1, x: 2, y: 2 },
  ],
  "L1 with no source": [
    {
      for: "caputo(u, t, alpha) = K*dxx(u)",
      where: ["0 < alpha < 1", "K > 0"],
      operators: { ...inX, t: { L: "l1(alpha)" } },
      step: "L(u - u[0]) = K*Dxx(u)",
    },
    { t: 1.6, x: 2 },
  ],
  "fractional BDF6": [
    {
      for: "caputo(u, t, alpha) = f(t, u)",
      where: ["0 < alpha < 1"],
      operators: { t: { G: "fbdf6(alpha)" } },
      step: "G(u - u[0]) = f(t, u)",
    },
    { t: 6 },
  ],
  "the trapezoidal rule for a system": [
    {
      for: ["dt(u) = f(t, u, v)", "dt(v) = g(t, u, v)"],
      operators: { t: { Mean: "(1 + z)/2" } },
      step: ["(u - u[n-1])/ht = Mean(f(t, u, v))", "(v - v[n-1])/ht = Mean(g(t, u, v))"],
    },
    { t: 2 },
  ],
  "a lag between levels": [
    {
      for: "dt(u) = f(t, u, u(t - tau))",
      where: ["tau > 0"],
      past: "linear",
      step: "(3*u - 4*u[n-1] + u[n-2])/(2*ht) = f(t, u, u(t - tau))",
    },
    { t: 2 },
  ],
  "Lax-Friedrichs, which is consistent only if hx²/ht tends to 0": [
    {
      for: "dt(u) + c*dx(u) = f(x, t)",
      where: ["c > 0"],
      step: "(u[n+1] - (u[i+1] + u[i-1])/2)/ht + c*(u[i+1] - u[i-1])/(2*hx) = f(x, t)",
    },
    { t: 1, x: 2 },
  ],
};
