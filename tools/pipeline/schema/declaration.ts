export type ValueType =
  'Boolean' | 'Integer' | 'Float' | 'String' | 'MemoryUnit' | 'Duration' | 'List' | 'Map' | 'Closure';

/** A directive, a hint or a config option. */
export interface Declaration {
  name: string;
  /** A value becomes the first of these that it can. A quoted `'2 GB'` counts as a `MemoryUnit`. */
  types: ValueType[];
  /** Markdown. */
  description: string;
  /** The strings allowed. */
  choices?: string[];
  /** The least number allowed. */
  minimum?: number;
  /** The named options that it takes, or the keys of its map. */
  options?: Declaration[];
  default?: string | number | boolean;
  example?: string;
  /** Each use adds to the earlier ones. */
  repeatable?: boolean;
  /** Valid Nextflow that is accepted, and changes nothing in the simulator. */
  inert?: boolean;
}
