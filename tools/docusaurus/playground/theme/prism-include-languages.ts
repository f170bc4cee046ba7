import includeInitial from '@theme-init/prism-include-languages';
import type * as PrismNamespace from 'prismjs';
import { addNextflow } from '../../components/prism-nextflow.ts';

export default function prismIncludeLanguages(Prism: typeof PrismNamespace): void {
  includeInitial(Prism);
  // Prism's grammars add themselves to a global.
  const host = globalThis as { Prism?: unknown };
  const before = host.Prism;
  host.Prism = Prism;
  require('prismjs/components/prism-groovy.js');
  host.Prism = before;
  addNextflow(Prism);
}
