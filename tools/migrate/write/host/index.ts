import { existsSync } from 'node:fs';
import path from 'node:path';
import { Diagnostic, UsageError } from '../../../diagnostics/index.ts';
import { findRepositoryRoot } from '../../../io/paths.ts';
import { compareVersions } from '../../../io/version-order.ts';
import type { Layout } from '../../assemble/layout.ts';
import type { MigrationPlan } from '../../assemble/plan.ts';
import { needsOf } from '../../assemble/scaffold/guest.ts';
import { literal } from '../../assemble/scaffold/javascript.ts';
import { testedVersions } from '../../assemble/scaffold/project.ts';
import type { EditFile } from '../delivery.ts';
import type { SiteFolder } from '../site-folder.ts';
import { textOf } from '../snapshot.ts';
import { findSiteConfig } from '../versions.ts';
import { addUnder, literalUnder } from './script.ts';

/** A Docusaurus site that demyst did not write. It changes only by a few added lines. */
export class HostSite {
  /** The additions that are left to the owner. */
  readonly diagnostics: Diagnostic[] = [];
  readonly #site: SiteFolder;
  readonly #configName: string;
  readonly #config: string;
  readonly #packages: Record<string, string>;

  constructor(site: SiteFolder) {
    const configName = findSiteConfig(site);
    if (!configName) {
      throw new UsageError(
        `${site.show('.')} has no docusaurus.config.ts or .js. For a new site, use --out instead of --into.`,
      );
    }
    this.#site = site;
    this.#configName = configName;
    this.#config = this.#read(configName);
    const { dependencies, devDependencies } = this.#readJson('package.json');
    this.#packages = { ...(devDependencies as object), ...(dependencies as object) };
    if (this.#isOlderThan('3.1')) {
      throw new UsageError(
        `${site.show('.')} uses Docusaurus ${this.#version()}, and the manual needs 3.1 or later. Upgrade the site first.`,
      );
    }
  }

  /** A computed one is taken for `/`. */
  get baseUrl(): string {
    const found = literalUnder(this.#config, ['baseUrl']);
    return typeof found === 'object' && String(found.value).startsWith('/') ? String(found.value) : '/';
  }

  /** For a manual that is new to the site. */
  assertRoomFor({ folder, guest }: Layout): void {
    const { route = '' } = guest ?? {};
    if (this.#config.includes(`${guest?.home}/preset`)) return;
    const routes = [...this.#config.matchAll(/\brouteBasePath['"]?:\s*['"`]\/?([^'"`]*?)\/?['"`]/g)];
    const page = route === '/' ? 'index' : route.slice(1);
    const owner = [
      this.#site.list(folder, () => true).length > 0 && `The folder ${this.#site.show(folder)}`,
      routes.some(([, other]) => `/${other}` === route) && `A plugin in ${this.#site.show(this.#configName)}`,
      this.#site
        .list('src/pages', () => true)
        .find((file) =>
          [page, `${page}/index`].includes(file.slice('src/pages/'.length).replace(/\.(mdx?|[jt]sx?)$/, '')),
        ),
    ].find(Boolean);
    if (owner)
      throw new UsageError(`${owner} is in the way of a manual at ${route}. Choose another --route.`);
  }

  /** Adds what the manual needs to the config and to package.json, unless they have it. */
  adopt(edit: EditFile, plan: MigrationPlan, layout: Layout): void {
    const needs = needsOf(plan);
    edit('package.json', (text) => this.#addPackages(text, needs));
    edit(this.#configName, (text) => this.#addSettings(text, plan, layout, needs.mermaid));
  }

  #addSettings(
    original: string,
    plan: MigrationPlan,
    { folder, guest }: Layout,
    hasDiagrams: boolean,
  ): string {
    let text = original;
    const add = (keys: string[], code: string, isProperty = false): void => {
      const edited = addUnder(text, keys, code, isProperty);
      if (edited === undefined) this.#leave(this.#configName, keys.join('.'), code);
      text = edited ?? text;
    };
    if (!text.includes(`${guest?.home}/preset`)) {
      add(['presets'], `'./${guest?.home}/preset.js'`);
      const name = guest?.route.split('/').at(-1)?.replace(/-/g, ' ') || plan.site.title;
      const label = name.replace(/^./u, (first) => first.toUpperCase());
      const item = `{type: 'docSidebar', docsPluginId: '${folder}', sidebarId: 'docs', label: ${literal(label)}}`;
      // Only beside its preset, since the site would not build with a link to docs that it lacks.
      if (text === original) this.#leave(this.#configName, 'themeConfig.navbar.items', item);
      else add(['themeConfig', 'navbar', 'items'], item);
    }
    if (hasDiagrams && !text.includes('theme-mermaid')) add(['themes'], "'@docusaurus/theme-mermaid'");
    if (hasDiagrams && !/\bmermaid['"]?:\s*true/.test(text)) {
      if (literalUnder(text, ['markdown', 'mermaid']) === 'absent') add(['markdown'], 'mermaid: true', true);
      else this.#leave(this.#configName, 'markdown', 'mermaid: true');
    }
    return text;
  }

  #addPackages(original: string, { math, mermaid, rawLoader }: ReturnType<typeof needsOf>): string {
    const folders = [this.#site.root, findRepositoryRoot(this.#site.root) ?? this.#site.root];
    // These let a site import only what it lists itself.
    const isStrict = folders.some((folder) =>
      ['pnpm-lock.yaml', '.pnp.cjs'].some((name) => existsSync(path.join(folder, name))),
    );
    const wanted: (keyof typeof testedVersions)[] = [
      ...(math ? (['katex', 'rehype-katex', 'remark-math'] as const) : []),
      ...(rawLoader ? (['raw-loader'] as const) : []),
      ...(mermaid ? (['@docusaurus/theme-mermaid'] as const) : []),
      ...(mermaid && !this.#isOlderThan('3.9') ? (['@mermaid-js/layout-elk'] as const) : []),
      ...(isStrict
        ? (['@docusaurus/plugin-content-docs', '@mdx-js/react', 'prism-react-renderer', 'prismjs'] as const)
        : []),
    ];
    const start = 'export default ';
    let text = original;
    for (const name of wanted.filter((each) => !(each in this.#packages))) {
      // Docusaurus refuses packages of its own at another version.
      const version = (name.startsWith('@docusaurus/') && this.#askedVersion()) || testedVersions[name];
      const entry = `"${name}": ${JSON.stringify(version)}`;
      const key = /"dependencies"\s*:/.test(text) ? 'dependencies' : 'devDependencies';
      const edited = text.includes(`"${key}"`) ? addUnder(start + text, [key], entry, true) : undefined;
      if (edited === undefined) this.#leave('package.json', 'dependencies', entry);
      text = edited?.slice(start.length) ?? text;
    }
    return text;
  }

  #leave(file: string, where: string, code: string): void {
    const reason = `Add this to ${where} yourself, since it cannot be done safely: ${code}`;
    this.diagnostics.push(new Diagnostic('edit-by-hand', reason, { file: this.#site.show(file) }));
  }

  #askedVersion(): string | undefined {
    return this.#packages['@docusaurus/core'] ?? this.#packages['@docusaurus/preset-classic'];
  }

  /** What is installed counts over what is asked for. */
  #version(): string | undefined {
    const { version = this.#askedVersion() } = this.#readJson('node_modules/@docusaurus/core/package.json');
    return /[1-9]\d*\.\d+/.exec(/^\D*0\.0\.0/.test(String(version)) ? '' : String(version))?.[0];
  }

  #isOlderThan(version: string): boolean {
    return compareVersions(this.#version() ?? version, version) < 0;
  }

  #read(name: string): string {
    return textOf(this.#site.readIfAble(name)) ?? '';
  }

  #readJson(name: string): Record<string, unknown> {
    try {
      return { ...JSON.parse(this.#read(name) || '{}') };
    } catch (error) {
      const file = this.#site.show(name);
      throw new Diagnostic('file-unreadable', `${file} is not JSON: ${(error as Error).message}.`, { file });
    }
  }
}
