// The public types, apart from the interpreter's, which name packages that users do not have.

export type Outcome = 'passed' | 'wrong-output' | 'failed' | 'unsupported' | 'fragment' | 'skipped';

export interface ExampleResult {
  file: string;
  /** Of the fence or the element, before any marking. */
  line: number;
  outcome: Outcome;
  reason: string;
  /** The file that it imports its script from. */
  snippet?: string | undefined;
  /** Whether it has a Run button, or was just given one. */
  live: boolean;
  marked: boolean;
  /** Whether its author marked it `fails`. */
  meantToFail: boolean;
  /** Whether its output was held against the page's. */
  compared: boolean;
  /** The files beside it that it reads. */
  data: string[];
}
