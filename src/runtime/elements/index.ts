export { valueOnMesh } from "./locate.js";
export { elements } from "./quadrature.js";
export { massMatrix, stiffnessMatrix } from "./matrices.js";
export { triangulated } from "./triangles.js";
