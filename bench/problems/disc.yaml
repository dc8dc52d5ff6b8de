title: Riesz reaction-diffusion on a disc of about 5,000 nodes
equation: dt(u) = Kx*riesz(u, x, alpha) + Ky*riesz(u, y, beta) + u*(1 - u)
domain: { t: [0, 1] }
mesh: { disc: { radius: 1 }, size: 0.027 }
parameters: { Kx: 0.5, alpha: 1.6, Ky: 0.25, beta: 1.5 }
initial: (1 - x^2 - y^2)^2
boundary: 0
