// The solvers under generated/, by the name of their folder: one of each kind.
import { generateTexts } from "../src/api/generate.js";
import { packageFile } from "../src/package-files.js";

const SOLVERS: Record<string, { problem: string; scheme?: string }> = {
  subdiffusion: { problem: "subdiffusion.yaml", scheme: "l1-compact" },
  "riesz-diffusion": { problem: "riesz-diffusion.yaml" },
  "nonlinear-delay": { problem: "papers/gu-variable-coefficient.yaml" },
  "reaction-diffusion-adi": { problem: "papers/hu-compact-bdf2.yaml" },
  "collocation-blocks": { problem: "papers/pimenov-chebyshev-blocks.yaml", scheme: "bdf-chebyshev-memory" },
};

export const generatedNames = Object.keys(SOLVERS);

/** The files that belong in generated/NAME, as the compiler writes them now. */
export async function currentTexts(name: string): Promise<ReadonlyMap<string, string>> {
  const { problem, scheme } = SOLVERS[name];
  return (await generateTexts(packageFile(`examples/${problem}`), { scheme })).texts;
}
