import type { Shell } from "./sandbox.ts";
import type { Section } from "./test-file.ts";

/** One run of one test. */
export interface Trial {
  script: string;
  sections: Section[];
  shell: Shell;
  timeout: number;
  /** Nothing is expected yet, so nothing can be waited for but the shell itself. */
  recording: boolean;
}

/** A kind of test file. A test passes when both functions give the same sections. */
export interface Format {
  expected(sections: Section[]): Section[];
  observe(trial: Trial): Promise<Section[]>;
}

/** Thrown for a test that this machine cannot run. The message says why. */
export class Skip extends Error {}
