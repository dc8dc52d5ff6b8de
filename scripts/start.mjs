// `npm start -- ARGUMENTS`: the command line of this checkout, set up first if need be.
import "./set-up.mjs";

// npm runs scripts in the package's root, but paths are meant from where the user stands.
if (process.env.npm_lifecycle_event === "start" && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
await import("../dist/cli/main.cjs");
