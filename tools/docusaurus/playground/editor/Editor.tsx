import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput, indentUnit } from '@codemirror/language';
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension, type Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { type ReactNode, useEffect, useRef } from 'react';
import type { Problem, SourcePlace } from '../../../pipeline/index.ts';
import { configFile } from '../../../pipeline/workspace/workspace.ts';
import { assistance } from './assistance.ts';
import { languageFor } from './language.ts';
import { look } from './look.ts';

export interface EditorProps {
  className: string | undefined;
  file: string;
  text: string;
  /** Of all files. While there are none for the current text, the earlier marks move with the edits. */
  problems: Problem[] | undefined;
  /** Each new value moves the cursor there. */
  jump: SourcePlace | undefined;
  onChange(file: string, text: string): void;
}

function rangeOf(doc: Text, place: SourcePlace): { from: number; to: number } {
  const line = doc.line(Math.max(1, Math.min(place.line, doc.lines)));
  const from = Math.min(line.from + place.column - 1, line.to);
  return { from, to: Math.min(from + place.length, line.to) };
}

function emptyText(file: string): string {
  if (file === configFile) return "Options, such as: cws.strategy = 'rank_min'";
  return file.startsWith('params.') ? 'Parameters, as YAML or JSON' : '';
}

/** Tab is left to the browser, so that the keyboard can always leave the editor. */
function extensionsFor(file: string): Extension {
  return [
    lineNumbers(),
    lintGutter(),
    history(),
    highlightActiveLine(),
    indentOnInput(),
    indentUnit.of(/\.(nf|config)$/.test(file) ? '    ' : '  '),
    bracketMatching(),
    closeBrackets(),
    placeholder(emptyText(file)),
    // The workbench hears this key, and runs.
    keymap.of([
      { key: 'Mod-Enter', run: () => true },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
      ...lintKeymap,
    ]),
    languageFor(file),
    assistance(file),
    look,
    EditorView.contentAttributes.of({ 'aria-label': `Contents of ${file}`, tabindex: '0' }),
  ];
}

export default function Editor({ className, file, text, problems, jump, onChange }: EditorProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  // Each file keeps its cursor and its undo history while another is shown.
  const states = useRef(new Map<string, EditorState>());
  const latest = useRef({ text, onChange });
  latest.current = { text, onChange };

  useEffect(() => {
    const listener = EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged && !state.doc.eq(state.toText(latest.current.text)))
        latest.current.onChange(file, state.sliceDoc());
    });
    const state =
      states.current.get(file) ??
      EditorState.create({ doc: latest.current.text, extensions: [extensionsFor(file), listener] });
    const editor = new EditorView({ state, parent: host.current as HTMLElement });
    view.current = editor;
    return () => {
      states.current.set(file, editor.state);
      editor.destroy();
    };
  }, [file]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: another file's saved state may be out of date.
  useEffect(() => {
    const editor = view.current;
    if (!editor || editor.state.doc.eq(editor.state.toText(text))) return;
    editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: text } });
  }, [file, text]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || !problems) return;
    const marks = problems.flatMap(({ place, severity, message }): Diagnostic[] =>
      place?.file === file ? [{ ...rangeOf(editor.state.doc, place), severity, message }] : [],
    );
    editor.dispatch(setDiagnostics(editor.state, marks));
  }, [file, problems]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || !jump) return;
    const { from } = rangeOf(editor.state.doc, jump);
    editor.dispatch({
      selection: { anchor: from },
      effects: EditorView.scrollIntoView(from, { y: 'center' }),
    });
    editor.focus();
  }, [jump]);

  return <div ref={host} className={className} />;
}
