import type { Example } from '../model.ts';
import type { Shape } from './shape.ts';

export function exampleValues(shape: Shape): unknown[] {
  const part = shape.parts.find((one) => one.has('examples') || one.has('example'));
  const examples = part?.raw('examples');
  if (Array.isArray(examples)) return examples;
  return part ? [examples ?? part.raw('example')] : [];
}

export function jsonExample(value: unknown): Example {
  return { language: 'json', code: JSON.stringify(value ?? null, null, 2) };
}
