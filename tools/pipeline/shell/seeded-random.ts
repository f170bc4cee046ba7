import type { Bash, TransformPlugin } from 'just-bash';
import { randomCommand } from './commands.ts';

type Tree = Record<string, unknown>;

/** Rewrites `$RANDOM`, which the shell would take from the host, as a call of our seeded command. */
export function seededRandom(bash: Bash): TransformPlugin {
  const body = bash.transform(randomCommand).ast;
  const rewrite = (node: unknown): void => {
    if (typeof node !== 'object' || node === null) return;
    const tree = node as Tree;
    if (tree.type === 'ParameterExpansion' && tree.parameter === 'RANDOM')
      Object.assign(tree, { type: 'CommandSubstitution', body, legacy: false });
    else if (tree.type === 'ArithVariable' && tree.name === 'RANDOM')
      Object.assign(tree, { type: 'ArithCommandSubst', command: randomCommand });
    else for (const child of Object.values(tree)) rewrite(child);
  };
  return {
    name: 'seeded-random',
    transform: ({ ast }) => {
      rewrite(ast);
      return { ast };
    },
  };
}
