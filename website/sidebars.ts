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
      'switching',
      'verifying',
      'migrating-again',
      'porting',
      'existing-site',
      'configuration',
      'custom-directives',
      'syntax-limits',
      'troubleshooting',
    ]),
    group('Extend the site', ['syncing', 'references', 'examples', 'playground', 'hosting']),
    group('Run pipelines', ['pipelines', 'pipeline-language', 'lineage', 'scheduler']),
    group('About', ['performance', 'architecture']),
  ],
};

export default sidebars;
