import { extname } from "node:path";
import { shellWord } from "./output.js";

export interface SlurmJob {
  /** The words that start this program, and those that define the sweep. */
  readonly program: readonly string[];
  readonly sweep: readonly string[];
  readonly directory: string;
  readonly out: string;
  readonly shards: number;
  readonly workers: number;
}

/** Users' text stands only in quoted words, never in a comment or a directive, where quotes do not protect it. */
export function slurmScript({ program, sweep, directory, out, shards, workers }: SlurmJob): string {
  const extension = extname(out);
  const stem = (out.startsWith("-") ? "./" : "") + out.slice(0, -extension.length);
  const shardFile = (index: string): string =>
    `${shellWord(`${stem}.shard-`)}"${index}"${shellWord(`-of-${shards}${extension}`)}`;
  const start = `exec ${program.map(shellWord).join(" ")}`;
  return `#!/bin/sh
#SBATCH --job-name=schemesmith-sweep
#SBATCH --array=1-${shards}
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=${workers}
#SBATCH --requeue

# Submit this file with sbatch, adding --time, --mem or --partition as the cluster requires.
# Submitted again, it resumes. When the tasks have ended, join their rows with: sh THIS-FILE merge

cd ${shellWord(directory)} || exit 2

if [ "\${1-}" = merge ]; then
  shift
  for k in $(seq ${shards}); do set -- "$@" ${shardFile("$k")}; done
  ${start} merge ${shellWord(`--out=${out}`)} "$@"
fi

k=\${SLURM_ARRAY_TASK_ID:?submit this file with sbatch}
${start} sweep \\
  --shard="$k/${shards}" --workers="\${SLURM_CPUS_PER_TASK:-${workers}}" --out=${shardFile("$k")} \\
  ${sweep.map(shellWord).join(" ")}
`;
}
