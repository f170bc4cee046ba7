import { didYouMean } from '../../diagnostics/suggest.ts';
import { PipelineError, unsupported } from '../errors.ts';
import type { Command, Expression, ProcessNode } from '../syntax/ast.ts';
import type { Span } from '../syntax/source.ts';
import { calledName } from '../syntax/walk.ts';

/** `val x`, `path('*.txt', arity: '2')` and the like, alone or in a tuple. */
export interface Part {
  qualifier: string;
  argument: Expression | undefined;
  /** The argument, if that is a bare name. */
  name: string | undefined;
  options: Map<string, Expression>;
  span: Span;
}

export interface LegacyDeclaration {
  parts: Part[];
  isTuple: boolean;
  isEach: boolean;
  options: Map<string, Expression>;
  span: Span;
}

const pathOptions = ['arity', 'followLinks', 'glob', 'hidden', 'includeInputs', 'maxDepth', 'type'];
const channelOptions = ['emit', 'optional', 'topic'];

/** The options that each qualifier takes. */
const inputQualifiers = new Map([
  ['val', []],
  ['path', ['arity', 'name', 'stageAs']],
  ['file', ['arity', 'name', 'stageAs']],
  ['env', []],
  ['stdin', []],
]);
const outputQualifiers = new Map([
  ['val', []],
  ['path', pathOptions],
  ['file', pathOptions],
  ['env', []],
  ['stdout', []],
  ['eval', []],
]);

function reject(message: string, span: Span): never {
  throw new PipelineError('syntax', message, span);
}

function optionsOf({ name: owner, args }: Command, known: string[]): Map<string, Expression> {
  return new Map(
    args.named.map(({ key, value }) => {
      const name = key?.kind === 'constant' ? String(key.value) : '';
      if (!known.includes(name))
        reject(`"${owner}" has no option "${name}".${didYouMean(name, known)}`, key?.span ?? value.span);
      return [name, value];
    }),
  );
}

function toPart(command: Command, qualifiers: Map<string, string[]>, shared: string[]): Part {
  const { name: qualifier, args, span } = command;
  if (qualifier === 'set') unsupported('DSL1\'s "set"', span, 'Write "tuple".');
  const names = [...qualifiers.keys(), 'tuple'];
  const known =
    qualifiers.get(qualifier) ??
    reject(
      `Unknown qualifier "${qualifier}".${didYouMean(qualifier, names) || ` Use one of: ${names.join(', ')}.`}`,
      span,
    );
  const [argument, extra] = args.positional;
  if (extra) reject(`"${qualifier}" takes one name. For several, write a tuple.`, extra.span);
  if (!argument && !qualifier.startsWith('std')) reject(`"${qualifier}" needs a name.`, span);
  const name = argument?.kind === 'name' ? argument.name : undefined;
  if (qualifiers === inputQualifiers && qualifier === 'val' && !name)
    reject('A "val" input needs a name without quotes.', span);
  return { qualifier, argument, name, options: optionsOf(command, [...known, ...shared]), span };
}

function toCommand(element: Expression): Command {
  const { span } = element;
  if (element.kind === 'name' && /^std(?:in|out)$/.test(element.name))
    return { name: element.name, args: { positional: [], named: [] }, span };
  const name = calledName(element);
  if (name === 'tuple' || name === 'each') reject(`"${name}" cannot be used here.`, span);
  return name && element.kind === 'call'
    ? { name, args: element.args, span }
    : reject('Each element needs a qualifier, as in val(id) or path(reads).', span);
}

function declare(command: Command, qualifiers: Map<string, string[]>, shared: string[]): LegacyDeclaration {
  const { name, args, span } = command;
  if (name === 'tuple') {
    const parts = args.positional.map((element) => toPart(toCommand(element), qualifiers, shared));
    return { parts, isTuple: true, isEach: false, options: optionsOf(command, shared), span };
  }
  const [first] = args.positional;
  const isEach = name === 'each' && qualifiers === inputQualifiers;
  const inner = !isEach ? command : first?.kind === 'call' ? toCommand(first) : { ...command, name: 'val' };
  const part = toPart(inner, qualifiers, shared);
  return { parts: [part], isTuple: false, isEach, options: part.options, span };
}

export function legacyInputs(node: ProcessNode): LegacyDeclaration[] {
  return node.legacyInputs.map((command) => declare(command, inputQualifiers, []));
}

export function legacyOutputs(node: ProcessNode): LegacyDeclaration[] {
  return node.legacyOutputs.map((command) => declare(command, outputQualifiers, channelOptions));
}
