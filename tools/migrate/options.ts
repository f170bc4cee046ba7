import type { CodemodChoice, LowerOptions } from './codemods/options.ts';
import type { OutlineOptions } from './index/outline.ts';
import type { CustomSyntax } from './read/myst/vocabulary.ts';
import type { ResolveInputs } from './resolve/targets.ts';

/** What decides how a page is converted. */
export interface ConvertOptions
  extends CodemodChoice,
    CustomSyntax,
    LowerOptions,
    Pick<OutlineOptions, 'keepSlugs'>,
    Pick<ResolveInputs, 'inventories'> {}
