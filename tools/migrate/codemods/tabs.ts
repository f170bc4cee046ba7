import GithubSlugger from 'github-slugger';
import { element } from '../../mdx/build.ts';
import type { Codemod } from './codemod.ts';

export const tabs: Codemod = {
  name: 'tabs',
  description: 'The tabs of sphinx-tabs, sphinx-inline-tabs and sphinx-design become `<Tabs>`.',
  lower: {
    tabSet({ group, children: items }) {
      const slugger = new GithubSlugger();
      const tabItems = items.map(({ label, key, isSelected, classes, children }) => {
        // `C` and `C++` must not share a value, or they would switch together.
        const value =
          slugger.slug((key ?? label).replace(/\+/g, 'p').replace(/#/g, 'sharp')) || slugger.slug('tab');
        return element('TabItem', { value, label, default: isSelected, className: classes }, children);
      });
      return element('Tabs', { groupId: group }, tabItems);
    },
  },
};
