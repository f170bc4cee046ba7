import type { Choice } from '../choice.ts';
import { fitPonder } from './ponder.ts';
import { fitCautiousLine, fitPolynomial, type Sample } from './regression.ts';
import { largest, percentile, sampleVariance } from './statistics.ts';

/** A choice that may be written with a number, such as `poly3`. */
export interface NumberedChoice extends Choice {
  number?: {
    /** Its first group is the number. */
    pattern: RegExp;
    spell(value: number): string;
    /** Without one, the number must be written. */
    fallback?: number;
    least: number;
    most: number;
  };
}

/** From an input size to a peak, or to nothing while the samples are too few. */
export type Model = (size: number) => number | undefined;

export interface Predictor extends NumberedChoice {
  fit(samples: readonly Sample[], number: number): Model | undefined;
}

export interface Offset extends NumberedChoice {
  /** `errors` holds observed minus predicted peaks, and is never empty. */
  measure(errors: readonly number[], number: number): number;
}

export const predictors: readonly Predictor[] = [
  {
    name: 'linear',
    aliases: ['lr'],
    description: 'A least-squares line. It needs two distinct input sizes.',
    fit: (samples) => fitPolynomial(samples, 1),
  },
  {
    name: 'linear2',
    aliases: ['lr2'],
    description: 'A least-squares line in which over-prediction weighs 0.02.',
    fit: fitCautiousLine,
  },
  {
    name: 'mean',
    aliases: [],
    description: 'The mean peak so far.',
    fit: (samples) => fitPolynomial(samples, 0),
  },
  {
    name: 'const',
    aliases: [],
    description: 'constX is X bytes, 0 by default.',
    number: { pattern: /^const(\d+)$/, spell: (x) => `const${x}`, fallback: 0, least: 0, most: 2 ** 50 },
    // Zero bytes with no offset to add is no prediction.
    fit: (samples, bytes) => (bytes > 0 || samples.length > 0 ? () => bytes : undefined),
  },
  {
    name: 'poly',
    aliases: [],
    description: 'polyX is a least-squares polynomial of degree X, 2 by default.',
    number: { pattern: /^poly(\d+)$/, spell: (x) => `poly${x}`, fallback: 2, least: 0, most: 20 },
    fit: fitPolynomial,
  },
  {
    name: 'ponder',
    aliases: [],
    description: 'ponder(N) trusts linear2 after N samples, 5 by default, if peaks follow input sizes.',
    number: { pattern: /^ponder\((\d+)\)$/, spell: (n) => `ponder(${n})`, fallback: 5, least: 1, most: 1e6 },
    fit: fitPonder,
  },
];

export const offsets: readonly Offset[] = [
  { name: 'none', aliases: [], description: 'Nothing is added.', measure: () => 0 },
  {
    name: 'max',
    aliases: [],
    description: 'The largest under-prediction so far.',
    measure: (errors) => Math.max(0, largest(errors)),
  },
  {
    name: 'percentile',
    aliases: [],
    description: 'Xpercentile is that percentile of the errors, and at least 0.',
    number: { pattern: /^(\d+(?:\.\d+)?)percentile$/, spell: (x) => `${x}percentile`, least: 1, most: 100 },
    measure: (errors, percent) => Math.max(0, percentile(errors, percent)),
  },
  { name: 'var', aliases: [], description: 'The sample variance of the errors.', measure: sampleVariance },
  {
    name: 'std',
    aliases: [],
    description: 'Xstd is X standard deviations of the errors, 1 by default.',
    number: { pattern: /^(\d+(?:\.\d+)?)std$/, spell: (x) => `${x}std`, fallback: 1, least: 0, most: 1000 },
    measure: (errors, count) => count * Math.sqrt(sampleVariance(errors)),
  },
];
