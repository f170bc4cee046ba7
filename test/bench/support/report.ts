export interface Target {
  atMost?: number;
  atLeast?: number;
  unit?: string;
  /** An aim is reported like a requirement, but missing it does not fail the run. */
  aim?: boolean;
}

/** Prints each figure as it is measured. A missed requirement makes the process exit with 1. */
export class Report {
  constructor(title: string) {
    console.log(`\n${title}`);
  }

  figure(label: string, value: number, unit = '', note = ''): void {
    this.#row(label, withUnit(value, unit), note);
  }

  target(label: string, value: number, { atMost, atLeast, unit = '', aim = false }: Target): void {
    const met = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
    const bounds = [
      ...(atLeast === undefined ? [] : [`at least ${withUnit(atLeast, unit)}`]),
      ...(atMost === undefined ? [] : [`at most ${withUnit(atMost, unit)}`]),
    ];
    this.figure(label, value, unit, `${met ? 'met' : 'MISSED'} (${aim ? 'aim: ' : ''}${bounds.join(', ')})`);
    if (!met && !aim) process.exitCode = 1;
  }

  skip(label: string, reason: string): void {
    this.#row(label, 'skipped', reason);
  }

  #row(label: string, value: string, note: string): void {
    console.log(`  ${label.padEnd(52)} ${value.padStart(12)}  ${note}`.trimEnd());
  }
}

function withUnit(value: number, unit: string): string {
  const digits = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return `${value.toLocaleString('en-US', digits)} ${unit}`.trimEnd();
}
