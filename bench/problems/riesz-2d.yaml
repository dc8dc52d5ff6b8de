title: Riesz diffusion on a square
equation: dt(u) = Kx*riesz(u, x, alpha) + Ky*riesz(u, y, beta) + exp(-t)*x*y
domain: { x: [0, 1], y: [0, 1], t: [0, 1] }
parameters: { Kx: 0.5, alpha: 1.3, Ky: 0.25, beta: 1.7 }
initial: 256*x^2*(1 - x)^2*y^2*(1 - y)^2
boundary: 0
