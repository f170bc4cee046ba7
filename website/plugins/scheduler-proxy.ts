import type { Plugin } from '@docusaurus/types';
import { schedulerPath } from '../../tools/docusaurus/hosting/netlify.ts';

/** Has the development server proxy to `SCHEDULER_URL`, as Netlify does for a deployed site. */
export default function schedulerProxy(): Plugin | null {
  const target = process.env.SCHEDULER_URL;
  if (!target) return null;
  const proxy = [
    { context: [schedulerPath], target, changeOrigin: true, pathRewrite: { [`^${schedulerPath}`]: '' } },
  ];
  return {
    name: 'scheduler-proxy',
    configureWebpack: (): object => ({ devServer: { proxy } }),
  };
}
