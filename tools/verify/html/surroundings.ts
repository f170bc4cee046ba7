import { type Element, isTag } from 'domhandler';
import type { Surroundings } from './content.ts';
import { textIn } from './dom.ts';
import * as markup from './markup.ts';
import { collapseSpace, textKey } from './normalize.ts';

export const pageBody: Surroundings = {
  floats: false,
  boxed: false,
  warns: false,
  wrapped: false,
  hidden: false,
  tab: undefined,
};

/** What surrounds the contents of an element. */
export function surroundingsIn(element: Element, outer: Surroundings): Surroundings {
  return {
    floats: outer.floats || markup.isFloating(element),
    boxed: outer.boxed || markup.isBox(element),
    warns: outer.warns || markup.isWarning(element),
    wrapped: outer.wrapped || markup.isWrapper(element),
    hidden: outer.hidden || markup.isHidden(element),
    tab: markup.isTabPanel(element) ? (labelOf(element) ?? outer.tab) : outer.tab,
  };
}

const childrenOf = (element: Element | null): Element[] => element?.children.filter(isTag) ?? [];

/** A label stands just before its panel, or in a list before all the panels. */
function labelOf(panel: Element): string | undefined {
  const parent = panel.parent as Element;
  const siblings = childrenOf(parent);
  const before = siblings[siblings.indexOf(panel) - 1];
  const list = [...siblings, ...childrenOf(parent.parent as Element | null)].find(markup.isTabList);
  const label =
    before?.name === 'label'
      ? before
      : childrenOf(list ?? null)[siblings.filter(markup.isTabPanel).indexOf(panel)];
  return label && textKey(collapseSpace(textIn(label)));
}
