import type { GenerateResult } from "../../api/types.js";
import { facts, paragraphs } from "./layout.js";
import { orderText } from "./summary.js";

export const generateText = ({ files, order }: GenerateResult): string =>
  paragraphs(
    facts([
      ["wrote", files],
      ["order", orderText(order)],
    ]),
  );
