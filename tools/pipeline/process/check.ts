import { at, PipelineError, unsupported } from '../errors.ts';
import type { Session } from '../runtime/session.ts';
import { conform, findDeclaration, suggestDeclaration } from '../schema/conform.ts';
import { directives } from '../schema/index.ts';
import type { ProcessNode } from '../syntax/ast.ts';
import { legacyInputs, legacyOutputs } from './legacy.ts';

const qualifiers = ['each', 'env', 'file', 'path', 'tuple', 'val'];

/** Finds the mistakes that need no value to be known, whether or not the process is ever called. */
export function checkProcess(session: Session, node: ProcessNode): void {
  for (const { name, args, span } of node.directives) {
    const place = { ...span, end: span.start + name.length };
    const declaration = findDeclaration(directives, name);
    if (name === 'echo') unsupported('The old "echo" directive', place, 'Write "debug".');
    if (!declaration) {
      const advice = qualifiers.includes(name)
        ? ' Put "input:" or "output:" before it.'
        : suggestDeclaration(directives, name);
      throw new PipelineError('script', `Unknown directive "${name}".${advice}`, place);
    }
    if (declaration.inert)
      session.note('info', 'script', `The "${name}" directive has no effect in this simulator.`, place);
    const [value] = args.positional;
    if (value?.kind === 'constant') at(value.span, () => conform(declaration, value.value));
    const count = args.positional.length;
    if (count + args.named.length === 0 || (count > 1 && !declaration.inert)) {
      throw new PipelineError(
        'script',
        `"${name}" takes one value.${declaration.example ? ` For example: ${declaration.example}` : ''}`,
        place,
      );
    }
  }
  legacyInputs(node);
  legacyOutputs(node);
}
