import { showProgress } from "./output/terminal.ts";

export interface StageTime {
  readonly name: string;
  readonly milliseconds: number;
}

/** Times the stages of a build, and shows on a terminal which one is running. */
export class Stopwatch {
  private readonly starts: { name: string; time: number }[] = [];

  readonly begin = (name: string): void => {
    this.starts.push({ name, time: performance.now() });
    showProgress(`${name.charAt(0).toUpperCase()}${name.slice(1)}…`);
  };

  /** The last stage counts up to now. */
  get stages(): StageTime[] {
    const now = performance.now();
    return this.starts.map(({ name, time }, at) => ({ name, milliseconds: (this.starts[at + 1]?.time ?? now) - time }));
  }
}
