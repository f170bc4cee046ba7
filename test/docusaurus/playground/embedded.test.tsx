import { expect, test } from 'vitest';
import { workspaceFromProps } from '../../../tools/docusaurus/playground/state/embedded.ts';
import { readMeta, settingsFromMeta } from '../../../tools/pipeline/workspace/embedding.ts';

const fence = (language, text, metastring?) => (
  <pre key={text}>
    <code className={`language-${language}`} {...{ metastring }}>
      {text}
    </code>
  </pre>
);

test('fences are the files, by title or else by language', () => {
  const children = [
    fence('nextflow', 'script'),
    <p key="prose">
      Prose with <code>code</code>
    </p>,
    fence('groovy', 'config'),
    fence('yaml', 'params'),
    fence('nextflow', 'module', 'title="modules/a b.nf" {1}'),
  ];
  expect(workspaceFromProps({ children, seed: 3 })).toEqual({
    files: {
      'main.nf': 'script',
      'nextflow.config': 'config',
      'params.yaml': 'params',
      'modules/a b.nf': 'module',
    },
    settings: { seed: 3 },
  });
});

test('props are the files too', () => {
  const { files } = workspaceFromProps({
    script: 's',
    config: 'c',
    params: { n: 1 },
    files: { 'a.txt': 'a' },
  });
  expect(files).toEqual({
    'main.nf': 's',
    'nextflow.config': 'c',
    'params.json': '{\n  "n": 1\n}\n',
    'a.txt': 'a',
  });
});

test.each([
  [{ children: [fence('nextflow', 'a'), fence('nextflow', 'b')] }, 'has main.nf twice'],
  [{ children: fence('text', 'a') }, 'the text fence needs a file name'],
  [{ config: 'c' }, 'has no main.nf'],
  [{ script: 's', files: { '../a': '' } }, '"../a" is not a relative path'],
  [{ script: 's', nodes: 0 }, '"nodes" must be a whole number from 1 to 100'],
  [{ scirpt: 's' }, 'no setting "scirpt"'],
])("names an author's mistake: %#", (props, message) => {
  expect(() => workspaceFromProps(props)).toThrow(message);
});

test("a fence's words set the controls, and a title is not a word", () => {
  const meta = readMeta('title="go live" memoryPredictor=linear-offset=none nodes=2 stubRun');
  expect(meta.has('live')).toBe(false);
  expect(settingsFromMeta(meta)).toEqual({ memoryPredictor: 'linear-offset=none', nodes: 2, stubRun: true });
});

const Excerpt = (_: object) => null;

test('a code block with a caption is the script, and an excerpt is only its lines', () => {
  const children = (
    <Excerpt language="nextflow" title="fit.nf" startAfter="start">
      {'a\n// start\nb\n'}
    </Excerpt>
  );
  expect(workspaceFromProps({ children, files: { 'x.txt': '' }, fails: true })).toEqual({
    files: { 'main.nf': 'b\n', 'x.txt': '' },
    settings: {},
  });
});
