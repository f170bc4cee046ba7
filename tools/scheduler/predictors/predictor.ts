import { findChoice, listChoices } from '../choice.ts';
import { Refusal } from '../refusal.ts';
import { type Model, type NumberedChoice, offsets, predictors } from './catalogue.ts';
import type { Sample } from './regression.ts';

export interface MemoryPredictor {
  /** With aliases and defaults spelled out. */
  name: string;
  fit(samples: readonly Sample[]): { model: Model; offset: number } | undefined;
}

/** Reads `<predictor>[-offset=<offset>]`, in any letter case. */
export function parsePredictor(text: string): MemoryPredictor {
  const [first = '', ...rest] = text.trim().toLowerCase().split('-offset=');
  const predictor = parseNumbered(predictors, first, 'memory predictor');
  const offset = parseNumbered(offsets, rest.length > 0 ? rest.join('-offset=') : 'max', 'offset');
  return {
    name: `${predictor.name}-offset=${offset.name}`,
    fit(samples) {
      const model = predictor.choice.fit(samples, predictor.number);
      if (!model) return undefined;
      const errors = samples
        .map(({ size, peak }) => peak - (model(size) ?? Number.NaN))
        .filter(Number.isFinite);
      return { model, offset: errors.length > 0 ? offset.choice.measure(errors, offset.number) : 0 };
    },
  };
}

function parseNumbered<T extends NumberedChoice>(
  choices: readonly T[],
  text: string,
  kind: string,
): { choice: T; number: number; name: string } {
  const choice = findChoice(choices, text) ?? choices.find(({ number }) => number?.pattern.test(text));
  if (!choice) throw new Refusal(400, `Unknown ${kind} "${text}". Choose from ${listChoices(choices)}.`);
  if (!choice.number) return { choice, number: 0, name: choice.name };
  const { pattern, spell, fallback, least, most } = choice.number;
  const number = Number(pattern.exec(text)?.[1] ?? fallback);
  if (!(number >= least && number <= most)) {
    throw new Refusal(
      400,
      `The ${kind} "${text}" needs a number from ${least} to ${most}, as in ${spell(most)}.`,
    );
  }
  return { choice, number, name: spell(number) };
}
