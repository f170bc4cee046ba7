import type { SidebarsConfig } from '@docusaurus/plugin-content-docs';

const group = (label: string, items: string[]) => ({
  type: 'category' as const,
  label,
  collapsible: false,
  items,
});

const sidebars: SidebarsConfig = {
  manual: [
    'index',
    group('Migrate', [
      'migrating',
      'verifying',
      'migrating-again',
      'configuration',
      'custom-directives',
      'syntax-limits',
    ]),
    group('Extend the site', ['syncing', 'references', 'examples', 'playground', 'hosting']),
    group('Run pipelines', ['pipelines', 'pipeline-language', 'lineage', 'scheduler']),
    group('About', ['performance', 'architecture']),
  ],
};

export default sidebars;
