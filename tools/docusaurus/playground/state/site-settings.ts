import { usePluginData } from '@docusaurus/useGlobalData';

/** What the plugin's options tell the browser. */
export interface SiteSettings {
  schedulerUrl: string | null;
  /** The full page, with the site's `baseUrl`. */
  pageUrl: string | null;
}

export function useSiteSettings(): SiteSettings {
  return usePluginData('demyst', undefined, { failfast: true }) as SiteSettings;
}
