import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));

/** `CHROMIUM` names a browser that is not on the PATH. */
export const browserPath: string | undefined = [process.env.CHROMIUM ?? [], onPath].flat().find(existsSync);

export interface OpenPage {
  readonly page: Page;
  /** Script errors, complaints of the console, and requests for anything but the page itself. */
  readonly faults: string[];
}

export interface Viewer {
  open(html: string, width?: number): Promise<OpenPage>;
  close(): Promise<void>;
}

/** Opens pages as a reader would: from a file, with no network. */
export async function startViewer(): Promise<Viewer> {
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  const browser = await chromium.launch({ executablePath: browserPath, args });
  const context = await browser.newContext({ offline: true });
  const folder = mkdtempSync(join(tmpdir(), "schemesmith-report-"));
  let count = 0;
  return {
    async open(html, width = 1100) {
      const file = join(folder, `${count++}.html`);
      writeFileSync(file, html);
      const url = pathToFileURL(file).href;
      await Promise.all(context.pages().map((earlier) => earlier.close()));
      const page = await context.newPage();
      const faults: string[] = [];
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
      page.on(
        "request",
        (request) => request.url() === url || /^(data|blob):/.test(request.url()) || faults.push(request.url()),
      );
      await page.setViewportSize({ width, height: 800 });
      await page.goto(url);
      await page.evaluate("document.fonts.ready");
      return { page, faults };
    },
    async close() {
      await browser.close();
      rmSync(folder, { recursive: true });
    },
  };
}

export const captionsOf = (page: Page): Promise<string[]> => page.locator("figcaption span").allTextContents();
