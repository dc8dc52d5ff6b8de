import { writeFileSync } from "node:fs";
import { cataloguePage, PAGE } from "./catalogue-page.js";

writeFileSync(PAGE, await cataloguePage());
