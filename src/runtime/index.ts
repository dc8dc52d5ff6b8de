// What generated solvers import. It needs nothing from Node, so it runs in a browser too.
export { cellAverages } from "./average.js";
export { type Axis, box, type Domain, type Triangulation } from "./domain.js";
export { elements, massMatrix, stiffnessMatrix, triangulated } from "./elements/index.js";
export { RunError, SetupError } from "./errors.js";
export { centred, polylog, polynomial } from "./generating/index.js";
export { greatestDepth, Levels } from "./levels.js";
export { axisOperator, closure, diagonal } from "./linear/index.js";
export { convolution, interpolant } from "./memory/index.js";
export { Newton } from "./newton.js";
export { Panels } from "./panels.js";
export { Past } from "./past.js";
export { findRoot, fractionalIntegral, integral } from "./quadrature.js";
export { extrapolated } from "./richardson.js";
export {
  type Fields,
  type Grid,
  type Observers,
  type Run,
  runToEnd,
  type Setup,
  type Solution,
  type State,
} from "./run.js";
export { valueAt } from "./sample.js";
export { checkedGrid, givenMesh, parameterValues, requireThat, sumOver, wholeLag, zeros } from "./setup.js";
export {
  ceil,
  erf,
  erfc,
  floor,
  gamma,
  mittagLeffler,
  mittagLefflerDerivative,
  polygamma,
  zeta,
} from "./special/index.js";
export { describeMethods, setFlux, StepSystem } from "./step-system.js";
export { timeMesh } from "./time-mesh.js";
