import type { Icon } from './nodes.ts';

export interface IconShape {
  width: number;
  height: number;
  /** SVG elements. */
  body: string;
}

/** What needs a large library or table. A browser has none, so there maths goes unchecked and icons get a marker. */
export interface Drawing {
  /** Why KaTeX cannot draw a formula, if it cannot. */
  mathProblem(tex: string, isDisplay: boolean): string | undefined;
  findIcon(icon: Icon): IconShape | undefined;
}
