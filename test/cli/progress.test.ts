import { afterEach, describe, expect, it, vi } from "vitest";
import { clearProgress, progressOf } from "../../src/cli/progress.js";

function standardError(isTTY: boolean): string[] {
  const written: string[] = [];
  const stream = { isTTY, columns: 80, write: (text: string) => written.push(text) };
  vi.spyOn(process, "stderr", "get").mockReturnValue(stream as unknown as typeof process.stderr);
  vi.stubEnv("TERM", "xterm");
  vi.useFakeTimers();
  return written;
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

describe("progress", () => {
  it("is absent away from a terminal", () => {
    standardError(false);
    expect(progressOf("step")).toBeUndefined();
  });

  it("stays away in a short run, and then gives the time left of the current run", () => {
    const written = standardError(true);
    const progress = progressOf("step")!;
    const after = (milliseconds: number, done: number, total: number): void => {
      vi.advanceTimersByTime(milliseconds);
      progress(done, total);
    };
    after(0, 0, 100);
    after(100, 1, 100);
    expect(written).toEqual([]);
    after(1900, 20, 100);
    expect(written.at(-1)).toContain("step 20 of 100 (20%), 8 s left");
    after(0, 0, 200);
    after(1000, 10, 200);
    expect(written.at(-1)).toContain("run 2, step 10 of 200 (5%), 19 s left");
    clearProgress();
    expect(written.at(-1)).toBe("\r\x1b[K");
  });

  it("shows in a long series of short runs, without a time left", () => {
    const written = standardError(true);
    const progress = progressOf("step")!;
    for (let run = 1; run <= 5; run++) {
      progress(0, 10);
      vi.advanceTimersByTime(100);
      progress(5, 10);
    }
    expect(written).toEqual(["\r\x1b[Krun 5, step 5 of 10 (50%)"]);
  });
});
