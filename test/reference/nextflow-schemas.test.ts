import { describe, expect, test } from 'vitest';
import { defaultInProse } from '../../tools/reference/readers/nextflow-groups.ts';
import { spanText } from '../../tools/reference/spans.ts';
import { object, read, string } from './support.ts';

describe('a plugin spec', () => {
  const define = (type, spec) => ({ type, spec });
  const size = define('ConfigOption', {
    name: 'size',
    description: null,
    type: { name: 'List', typeArguments: ['String'] },
    additionalTypes: ['java.lang.Integer'],
  });
  const pools = define('ConfigPlaceholderScope', {
    name: 'pools',
    placeholderName: '<id>',
    scope: { children: [size] },
  });
  const spec = {
    definitions: [
      define('ConfigScope', { name: 'kiln', children: [pools] }),
      define('Function', { name: 'fire', description: 'Fires.', returnType: 'void', parameters: [] }),
      define('Function', { name: 'fire', returnType: 'Path', parameters: [{ name: 'pot', type: 'Map' }] }),
      define('Directive', { name: 'heat', type: 'Integer', default: 9, values: [9, 10], example: 'heat 10' }),
      define('Funktion', { name: 'x' }),
    ],
  };

  test.each([
    ['bare', spec],
    ['from the registry', { pluginRelease: { version: '1.0.0', spec: JSON.stringify(spec) } }],
  ])('is read %s', (_, document) => {
    const { names, entry, diagnostics } = read({ 'spec.json': document });
    expect(names).toEqual(['heat', 'kiln.pools.<id>.size', 'fire']);
    expect(entry('kiln.pools.<id>.size').type).toBe('List<String> or Integer');
    expect(entry('fire')).toMatchObject({
      description: 'Fires.',
      signatures: ['fire()', 'fire(pot: Map) -> Path'],
    });
    expect(entry('heat')).toMatchObject({
      default: '9',
      values: ['9', '10'],
      examples: [{ code: 'heat 10' }],
    });
    expect(diagnostics.map(({ reason }) => reason)).toEqual([
      expect.stringContaining('Did you mean "Function"?'),
    ]);
  });
});

test.each([
  ['Heat (default: `f(x)`).', 'f(x)'],
  ['Heat (preview, default: no limit).', 'no limit'],
  ['A key. Defaults to environment variable `KEY`.', 'environment variable KEY'],
  ['Heat.\nDefault: `9`.', '9'],
  ['Either `on` (the default) or `off`.', 'on'],
  ['Size. Default: 5 GB.', undefined],
  ['Defaults to `1` on Linux.', undefined],
  ['Keys: a (default: `1`) and b (default: `2`).', undefined],
])('the default in %j is %j', (prose, expected) => {
  expect(spanText(defaultInProse(prose)) || undefined).toBe(expected);
});

describe('nextflow_schema.json', () => {
  const schema = (holder) => ({
    [holder]: {
      second: object({ quiet: { type: 'boolean', hidden: true }, align: object({ tool: string }) }),
      first: object(
        { input: { ...string, description: 'Samples.', help_text: 'Use CSV.', exists: true } },
        { title: 'Input', required: ['input'] },
      ),
    },
    allOf: [{ $ref: `#/${holder}/first` }, { $ref: `#/${holder}/second` }],
    properties: { loose: string },
  });

  test.each([
    ['nextflow_schema.json', '$defs'],
    ['nextflow_schema.json', 'defs'],
    ['old.json', 'definitions'],
  ])('as %s with %s has its parameters by group', (file, holder) => {
    const { reference, entry } = read({ [file]: schema(holder) });
    expect(reference.groups.map(({ title, entries }) => [title, ...entries.map(({ name }) => name)])).toEqual(
      [
        ['Input', 'input'],
        ['second', 'quiet', 'align', 'align.tool'],
        ['Other parameters', 'loose'],
      ],
    );
    expect(entry('input')).toMatchObject({
      required: true,
      description: 'Samples.\n\nUse CSV.',
      facts: { Path: 'must exist' },
    });
    expect(entry('quiet').hidden).toBe(true);
  });

  test('is found in a pipeline’s folder', () => {
    const files = {
      'nextflow_schema.json': schema('$defs'),
      'modules.json': {},
      'lib/Utils.groovy': 'class Utils {}',
    };
    expect(read(files, { input: '.' }).reference.format).toBe('nextflow-parameters');
  });
});

test('a name that is both an option and a scope has one entry', () => {
  const scope = (name, description, children = []) => ({
    type: 'ConfigScope',
    spec: { name, description, children },
  });
  const log = { type: 'ConfigOption', spec: { name: 'log', type: 'Map', description: 'As a map.' } };
  const { names, entry } = read({
    'spec.json': { definitions: [scope('kiln', '', [log]), scope('kiln.log', 'The log.')] },
  });
  expect(names).toEqual(['kiln.log']);
  expect(entry('kiln.log')).toMatchObject({ type: 'Map', description: 'As a map.\n\nThe log.' });
});
