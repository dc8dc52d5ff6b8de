import { interruptible } from "./interrupt.js";
import { commandLine } from "./output.js";

export interface PageFile {
  readonly html: typeof import("../report/html/index.js");
  /** The command that reproduces the page. */
  readonly command: string;
  write(page: string): Promise<void>;
}

/** For --report. Call it before the work, so that a place that cannot be written is refused at once. */
export async function openPage(path: string | undefined): Promise<PageFile | undefined> {
  if (path === undefined) return undefined;
  const { checkWritable, replaceFile } = await import("../files/replace.js");
  checkWritable(path);
  return {
    html: await import("../report/html/index.js"),
    command: commandLine(),
    write: (page) => interruptible(async () => replaceFile(path, page)),
  };
}
