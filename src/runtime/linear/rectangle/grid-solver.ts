import type { Separation } from "./separation.js";
import { RightSides } from "./right-sides.js";
import type { Workspace } from "./workspace.js";

interface Updatable {
  readonly method: string;
  /** Reads the tables of the left side. Gives false if they have lost the structure that the method needs. */
  update(): boolean;
}

/** Inverts the left side with zero data. */
export interface GridSolver extends Updatable {
  /** Replaces the right sides by the unknowns, on the interior nodes. */
  solve(grids: readonly Float64Array[]): void;
}

/** Solves the whole problem. */
export interface Plan extends Updatable {
  /** Writes the interior nodes of the unknowns, whose boundary nodes hold the data. */
  solve(unknowns: readonly Float64Array[]): void;
}

/** Forms the right sides, then solves. */
export function planAround(workspace: Workspace, separation: Separation, solver: GridSolver): Plan {
  const { domain, closures } = separation.problem;
  const right = new RightSides(workspace, separation);
  const grids = closures.map(() => workspace.takeGrid());
  return {
    get method() {
      return solver.method;
    },
    update: () => solver.update(),
    solve(unknowns) {
      right.read(unknowns);
      for (let row = 0; row < grids.length; row++) right.write(grids[row], row);
      solver.solve(grids);
      for (let column = 0; column < grids.length; column++) {
        right.knowns.restore(grids[column], column);
        workspace.store(grids[column], unknowns[column], domain.boundary);
      }
    },
  };
}
