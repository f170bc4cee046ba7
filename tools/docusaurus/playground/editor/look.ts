import { EditorView } from '@codemirror/view';

/** Colours are the workbench's variables, so one theme serves both colour modes. */
export const look = EditorView.theme({
  '&': { height: '100%', maxHeight: 'inherit', color: 'var(--pg-text)', fontSize: 'var(--pg-code-size)' },
  '&.cm-focused': { outline: '2px solid var(--ifm-color-primary)', outlineOffset: '-2px' },
  '.cm-scroller': { overflow: 'auto', fontFamily: 'var(--ifm-font-family-monospace)', lineHeight: '1.55' },
  '.cm-content': { padding: '0.7rem 0', caretColor: 'var(--pg-text)' },
  '.cm-gutters': { border: 'none', background: 'var(--pg-code)', color: 'var(--pg-comment)' },
  '.cm-lineNumbers .cm-gutterElement': { padding: '0 0 0 0.7rem' },
  '.cm-gutter-lint': { width: '1.1em' },
  '.cm-lint-marker': { width: '0.75em', height: '0.75em', marginTop: '0.2em' },
  '.cm-activeLine': { background: 'none' },
  '&.cm-focused .cm-activeLine': { background: 'rgb(128 128 128 / 8%)' },
  '.cm-placeholder': { color: 'var(--pg-comment)' },
  '.cm-tooltip, .cm-panels': {
    border: '1px solid var(--pg-line)',
    background: 'var(--pg-surface)',
    color: 'var(--pg-text)',
  },
  '.cm-tooltip': { borderRadius: '6px', boxShadow: 'var(--ifm-global-shadow-md)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--ifm-font-family-monospace)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '0.2rem 0.6rem' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--pg-tint)', color: 'inherit' },
  '.cm-tooltip.cm-completionInfo': { padding: '0' },
  '.cm-completionDetail': { color: 'var(--pg-comment)', fontStyle: 'normal', marginLeft: '1em' },
  '.cm-declaration, .cm-diagnostic': {
    maxWidth: 'min(26rem, 85vw)',
    padding: '0.5rem 0.7rem',
    fontFamily: 'var(--ifm-font-family-base)',
  },
  '.cm-declaration a': { textDecoration: 'underline' },
  '.cm-declaration p': { margin: '0.2rem 0' },
});
