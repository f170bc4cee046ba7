import { describe, expect, test } from 'vitest';
import { docutilsId, PageIds, sphinxId } from '../../tools/sphinx/ids.ts';
import { readConf } from '../../tools/sphinx/read-conf.ts';
import { evaluateTemplate } from '../../tools/sphinx/template.ts';

describe('conf.py', () => {
  test.for([
    ['a = "x" \'y\'  # comment', 'xy'],
    ['b = 2\na = f"v{b}" + r"\\n"', 'v2\\n'],
    ['a = ["x"]\na += ("y",)\na.append("z")\na.extend([None, True])', ['x', 'y', 'z', null, true]],
    ['a: dict = dict(x=1)\na["y"] = {"z": [-1]}\na.update({"x": 2})', { x: 2, y: { z: [-1] } }],
    ['a = "own"\ndef setup(app):\n    a = "local"\nclass B:\n    a = "member"', 'own'],
  ])('is read: %j', ([source, value]) => {
    const { values, computed } = readConf(source);
    expect(values.a).toEqual(value);
    expect(computed.has('a')).toBe(false);
  });

  test.for([
    ['import os\na = os.getcwd()', undefined],
    ['a = ["x"]\nif draft: a.append("y")', ['x']],
    ['\na = {"x": 1, "y": git("describe")}', { x: 1 }],
    ['\nfrom shared import a', undefined],
  ])('keeps what is known of %j, and names the line that computes the rest', ([source, value]) => {
    const { values, computed } = readConf(source);
    expect(values.a).toEqual(value);
    expect(computed.get('a')).toBe(2);
  });
});

test('ids are those of docutils and Sphinx', () => {
  expect(['Java 17.0', '1. Étude & Straße', 'My_Label', '中文'].map(docutilsId)).toEqual([
    'java-17-0',
    'etude-strasze',
    'my-label',
    '',
  ]);
  expect(sphinxId('term-Work dir_2.0')).toBe('term-Work-dir_2.0');
  const ids = new PageIds();
  expect(['a', 'a', '', 'id1'].map((id) => ids.claim(id))).toEqual(['a', 'id1', 'id2', 'id3']);
});

describe('a substitution', () => {
  const variables = { name: 'tide', env: { config: { release: '1.2.3' } } };

  test.for([
    ['name | upper ~ "!"', 'TIDE!'],
    ['env.config.release.split(".")[1]', '2'],
    ['"{} {}".format(name, missing | default(7))', 'tide 7'],
    ['"%s/%s" % (name, 2) ~ "/%s" % name', 'tide/2/tide'],
    ['env.config.release[:3] ~ env.config.release.split(".")[-1]', '1.23'],
    ['"latest" if "dev" in env.config.release else "v" ~ env.config.release', 'v1.2.3'],
    ['"a" if not name == "tide" else "b" if 2 > 1', 'b'],
  ])('%s is evaluated', ([expression, value]) => expect(evaluateTemplate(expression, variables)).toBe(value));

  test.for(['name.constructor', 'env.__proto__', 'name.toString()', 'process', '"a" if unknown else "b"'])(
    '%s reaches nothing but its data',
    (expression) => {
      expect(() => evaluateTemplate(expression, variables)).toThrow(/not defined|only names/);
    },
  );
});
