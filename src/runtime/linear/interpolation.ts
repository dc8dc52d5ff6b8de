/** The weights of the nodes 0 … points − 1 in the value of their interpolating polynomial at `place`. */
export function lagrangeWeights(points: number, place: number): Float64Array {
  const weights = new Float64Array(points);
  for (let k = 0; k < points; k++) {
    let [numerator, denominator] = [1, 1];
    for (let other = 0; other < points; other++) {
      if (other === k) continue;
      numerator *= place - other;
      denominator *= k - other;
    }
    weights[k] = numerator / denominator;
  }
  return weights;
}

/** The weights of the nodes 0 … order in the derivative at node 0: (−1)^(k+1)·C(order, k)/k, and minus their sum. */
export function oneSidedDerivative(order: number): Float64Array {
  const weights = new Float64Array(order + 1);
  for (let k = 1, binomial = -1; k <= order; k++) {
    binomial = (-binomial * (order - k + 1)) / k;
    weights[k] = binomial / k;
    weights[0] -= 1 / k;
  }
  return weights;
}
