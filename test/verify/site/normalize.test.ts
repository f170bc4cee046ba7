import { expect, test } from 'vitest';
import { textKey } from '../../../tools/verify/html/normalize.ts';

test.for([
  ['It’s “high” – now…', 'It\'s "high" -- now...'],
  ['tide(port) → int', 'tide(port) -> int'],
])('%s is what its author typed', ([typeset, typed]) => expect(textKey(typeset)).toBe(textKey(typed)));

test('other words stay different', () => expect(textKey('a → b')).not.toBe(textKey('a ← b')));
