import { createProgram } from "./program.js";
import { fail } from "./status.js";

// A reader that has seen enough, such as `head`, closes the pipe. The command still finishes its files.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && stream === process.stdout) fail(error);
  });
}
process.on("uncaughtException", (error) => {
  fail(error);
  process.exit();
});

void createProgram().parseAsync().catch(fail);
