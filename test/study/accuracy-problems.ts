import type { Point } from "../../src/api/types.js";

/** A problem whose `exact` is its true solution: derived by hand, or made so by `manufacture`. */
export interface KnownProblem {
  readonly problem: Readonly<Record<string, unknown>>;
  /** The tightest accuracy that the tests ask for. */
  readonly accuracy: number;
  readonly at?: readonly Point[];
  readonly times?: readonly number[];
}

const ode = (equation: string | string[], end: number, exact: unknown, more: object = {}): KnownProblem => ({
  problem: { equation, domain: { t: [0, end] }, exact, ...more },
  accuracy: 1e-9,
  times: [0.137 * end, 0.5 * end],
});
const pde = (accuracy: number, equation: string | string[], exact: unknown, more: object = {}): KnownProblem => ({
  problem: { equation, domain: { x: [0, 1], t: [0, 1] }, exact, ...more },
  accuracy,
});
const made = { manufacture: "f" };
const square = { domain: { x: [0, 1], y: [0, 1], t: [0, 1] } };
const points = (...places: number[]): Point[] => places.map((x) => ({ x }));
const ramp = (from: number | string, power: number): string => `max(t - ${from}, 0)^${power}/gamma(${power} + 1)`;
const series = (count: number, term: (k: number) => string): string =>
  Array.from({ length: count }, (_, k) => term(k)).join(" + ");
const fan = {
  nodes: [[0, 0], [1, 0], [1, 1], [0, 1], [0.45, 0.55]], // prettier-ignore
  triangles: [[0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]], // prettier-ignore
};

export const ODES: Readonly<Record<string, KnownProblem>> = {
  "stiff relaxation": ode("caputo(u, t, 0.8) = -10000*u", 2, "mittagLeffler(-10000*t^0.8, 0.8)"),
  "stiff and nonlinear": ode("dt(u) = -1e6*(u^3 - (2 + cos(t))^3) - sin(t)", 6, "2 + cos(t)"),
  "a late start": {
    ...ode("caputo(u, t, 0.3) = -u", 1, "mittagLeffler(-(t - 2)^0.3, 0.3)", { domain: { t: [2, 3] } }),
    times: [2.1],
  },
  "an order near 2": ode("caputo(u, t, 1.8) = -4*u", 10, "mittagLeffler(-4*t^1.8, 1.8)", { velocity: 0 }),
  "four orders": ode(
    "dtt(u) + 0.5*caputo(u, t, 1.3) + dt(u) + t*caputo(u, t, 0.4) + u^3 = f",
    2,
    "1 + t + t^2.7",
    made,
  ),
  "a Riemann-Liouville rate": ode("dt(u) = -rl(u, t, 0.6)", 2, "mittagLeffler(-t^0.4, 0.4)"),
  "a leading Riemann-Liouville term": ode("rl(u, t, 0.5) + u = 1", 2, "1 - mittagLeffler(-t^0.5, 0.5)"),
  "a fractional integral": ode("dt(u) = -fracint(u, t, 0.5)", 4, "mittagLeffler(-t^1.5, 1.5)"),
  "the rate of an integral": ode("dt(u) + dt(fracint(u, t, 0.7)) = 0", 1, "mittagLeffler(-t^0.7, 0.7)"),
  "a singular source": ode("caputo(u, t, 0.7) + u = f", 1, "t^0.3", made),
  "a switch that is closed on the right": ode(
    "caputo(u, t, 0.4) = (t < 0.7 ? 1 : 0)",
    2,
    `${ramp(0, 0.4)} - ${ramp(0.7, 0.4)}`,
  ),
  "a square wave": ode("dt(u) = sign(sin(pi*t))", 3.5, "acos(cos(pi*t))/pi"),
  "a narrow pulse": ode("dt(u) = exp(-((t - 6.1)/0.01)^2)", 10, "0.005*sqrt(pi)*(1 + erf((t - 6.1)/0.01))"),
  "a history apart from the initial value": ode(
    "caputo(u, t, 0.5) = -u(t - 0.7)",
    2,
    `1 - ${ramp(0.7, 0.5)} + ${ramp(1.4, 1)}`,
    { history: 0, initial: 1 },
  ),
  "a jump in the history": ode("dt(u) = u(t - 1)", 1.6, `${ramp(0, 1)} - ${ramp(0.7, 1)} + ${ramp(1, 2)}`, {
    history: "t < -0.3 ? 1 : 0",
  }),
  "a lag far below a step": ode("dt(u) = -exp(-0.0001)*u(t - 0.0001)", 10, "exp(-t)"),
  "a vanishing lag": ode("caputo(u, t, 0.5) = -u(t/3) + f", 2, "1 + sqrt(t)", made),
  "a rate read at half the time": ode("dt(u) = u_t(t/2)/2 + 1 + 3*t/2", 2, "1 + 2*t + t^2"),
  "a varying lag": ode("dt(u) = u(t/2 - 1)", 5, "t < 2 ? 1 + t : 1 + t + (t - 2)^2/4", { history: 1 }),
  "an oscillating lag": ode("caputo(u, t, 0.8) = -u*u(t - 1 - sin(t)/2) + f", 4, "1 + t^0.8", { ...made, history: 1 }),
  "a neutral lag": ode("dt(u) = 1 + dt(u(t - 1))/2", 2.6, `t + ${ramp(1, 1)}/2 + ${ramp(2, 1)}/4`, { history: 0 }),
  "all of the past": ode("dt(u) = -integral(u(s), s, 0, t)", 5, "cos(t)"),
  "a nonlinear distributed lag": ode("caputo(u, t, 0.6) = -integral(u(t - s)^2, s, 0, 1) + f", 2, "cos(t)", made),
  "an integral of the past under a derivative": ode("dt(u + integral(u(s), s, t - 1, t)) = f", 2, "exp(-t)", made),
  "names that a scheme reserves": ode(
    ["dt(x) = -h*y", "dt(y) = h*x", "caputo(z, t, n) = -z*(x^2 + y^2)"],
    3,
    { x: "cos(h*t)", y: "sin(h*t)", z: "mittagLeffler(-t^n, n)" },
    { parameters: { h: 2, n: 0.6 } },
  ),
};

export const PDES: Readonly<Record<string, KnownProblem>> = {
  subdiffusion: {
    ...pde(1e-8, "caputo(u, t, 0.3) = dxx(u)", "mittagLeffler(-pi^2*t^0.3, 0.3)*sin(pi*x)"),
    times: [0, 0.001, 0.3],
  },
  "subdiffusion in Riemann-Liouville form": pde(
    1e-6,
    "dt(u) = rl(dxx(u), t, 0.5)",
    "mittagLeffler(-pi^2*t^0.5, 0.5)*sin(pi*x)",
  ),
  "a wave": pde(1e-6, "dtt(u) = dxx(u)", "sin(3*(x - t))"),
  "a wave with fractional damping": pde(
    1e-6,
    "caputo(u, t, 1.7) + caputo(u, t, 0.5) = dxx(u) + dt(dxx(u)) + f",
    "(1 + t^1.7)*cos(x)",
    { ...made, velocity: 0 },
  ),
  "pure advection": pde(1e-5, "dt(u) + 2*dx(u) = 0", "sin(4*(x - 2*t))", { boundary: { "x = 0": "-sin(8*t)" } }),
  "a Burgers front": pde(1e-6, "dt(u) + u*dx(u) = 0.02*dxx(u)", "(1 - tanh((x - 0.2 - t/2)/0.08))/2"),
  "nonlinear diffusion": pde(1e-6, "caputo(u, t, 0.6) = dx((1 + u^2)*dx(u)) + f", "(1 + t^0.6)*cos(2*x)", made),
  "two layers": pde(1e-5, "dt(u) = dx(k*dx(u)) - u", "exp(-t)*(x < 0.37 ? 5*x : 1.48 + x)", {
    define: { k: "x < 0.37 ? 1 : 5" },
  }),
  "a Robin side that varies": pde(1e-7, "caputo(u, t, 0.5) = dx(exp(x)*dx(u)) - dx(u) + f", "(1 + sqrt(t))*exp(x)", {
    ...made,
    boundary: { "x = 0": "dx(u) = 1 + sqrt(t)", "x = 1": "dx(u) + t*u = (1 + t)*(1 + sqrt(t))*exp(1)" },
  }),
  "a periodic lag": pde(1e-7, "dt(u) + dx(u) = 0.1*dxx(u) - u(x, t - 0.3)^2 + f", "sin(2*pi*(x - t))", {
    ...made,
    boundary: "periodic",
  }),
  "a step in the initial data": {
    ...pde(1e-7, "dt(u) = 0.01*dxx(u)", "erfc((x - 0.43)/sqrt(0.04*t))/2", { initial: "x < 0.43 ? 1 : 0" }),
    at: points(0.1, 0.43, 0.77),
  },
  "a step in the source": pde(1e-5, "dt(u) = dxx(u) + (x > 0.3 ? -2 : 0)", "max(x - 0.3, 0)^2"),
  "data that conflict": pde(
    1e-6,
    "dt(u) = 0.1*dxx(u)",
    series(6, (k) => `4/(${2 * k + 1}*pi)*exp(-0.1*(${2 * k + 1}*pi)^2*t)*sin(${2 * k + 1}*pi*x)`),
    { initial: 1, boundary: 0 },
  ),
  "a Riesz boundary layer": {
    ...pde(
      1e-5,
      "caputo(u, t, 0.7) = riesz(u, x, 1.4) + (1 + t)*gamma(2.4) + t^0.3/gamma(1.3)*(x*(1 - x))^0.7",
      "(1 + t)*(x*(1 - x))^0.7",
    ),
    at: points(0.1, 0.5),
  },
  "a Riesz boundary layer at the nodes": pde(1e-2, "dt(u) = riesz(u, x, 1.2) + gamma(2.2)", "(x*(1 - x))^0.6"),
  "a one-sided boundary layer": { ...pde(1e-5, "dt(u) = rl(u, x, 1.6) - u", "exp(-t)*x^0.6"), at: points(0.2, 0.7) },
  "two sides with varying coefficients": pde(
    1e-4,
    "dt(u) = (1 + x)*rl(u, x, 1.7) + (2 - x)*rlRight(u, x, 1.7) + f",
    "exp(-t)*16*x^2*(1 - x)^2",
    made,
  ),
  "a Riesz term with a varying coefficient": {
    ...pde(1e-4, "dt(u) = (1 + x)*(riesz(u, x, 1.3) + gamma(2.3))", "(x*(1 - x))^0.65"),
    at: points(0.25, 0.61),
  },
  "a point on the border of two layers": {
    ...pde(2e-3, "dt(u) = dx(k*dx(u)) - u", "exp(-t)*(x < 0.232 ? 5*x : 0.928 + x)", {
      define: { k: "x < 0.232 ? 1 : 5" },
    }),
    at: points(0.232),
  },
  "a kink that is carried along": pde(1e-2, "dt(u) + 0.2*dx(u) = 0", "abs(x - 0.2*t - 0.31)", {
    boundary: { "x = 0": "0.2*t + 0.31" },
  }),
  "fractional advection": pde(1e-4, "dt(u) = -rl(u, x, 0.6) + f", "(1 + t)*x^2", made),
  "a field that does not diffuse": pde(
    1e-6,
    ["caputo(u, t, 0.8) = dxx(u) - u*v + f", "dt(v) = u - v + g"],
    { u: "(1 + t^0.8)*cos(x)", v: "exp(x - t)" },
    { manufacture: ["f", "g"] },
  ),
  "a field without a rate": pde(1e-6, ["dt(u) = dxx(v)", "dxx(v) = v - u"], {
    u: "2*exp(-t/2)*sin(x)",
    v: "exp(-t/2)*sin(x)",
  }),
  "a square with flux sides": pde(
    1e-5,
    "caputo(u, t, 0.6) = 0.1*(dxx(u) + dyy(u))",
    "mittagLeffler(-0.5*pi^2*t^0.6, 0.6)*cos(pi*x)*sin(2*pi*y)",
    { ...square, boundary: { x: "dx(u) = 0", y: "periodic" } },
  ),
  "a nonlinear square": pde(
    1e-4,
    "dt(u) + y*dx(u) = dx((1 + x*y)*dx(u)) + dyy(u) + dx(dy(u))/2 - u^2 + f",
    "exp(-t)*sin(x + 2*y)",
    { ...square, ...made },
  ),
  "a square with Riesz terms": pde(
    2e-3,
    "dt(u) = riesz(u, x, 1.5) + riesz(u, y, 1.8) + f",
    "exp(-t)*256*(x*(1 - x)*y*(1 - y))^2",
    { ...square, ...made },
  ),
  "a corner of heat": {
    ...pde(1e-4, "dt(u) = 0.01*(dxx(u) + dyy(u))", "erfc((x - 0.43)/sqrt(0.04*t))*erfc((y - 0.6)/sqrt(0.04*t))/4", {
      ...square,
      initial: "x < 0.43 and y < 0.6 ? 1 : 0",
    }),
    at: [{ x: 0.4, y: 0.55 }],
  },
  triangles: pde(5e-3, "caputo(u, t, 0.5) = dxx(u) + dyy(u) - u^2 + f", "(1 + sqrt(t))*sin(x + y)", {
    ...made,
    domain: { t: [0, 1] },
    mesh: fan,
  }),
};
