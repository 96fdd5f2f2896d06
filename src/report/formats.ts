import type { Printer } from './report.js';

/** Each is loaded only when it is asked for. */
export const FORMATS = {
  text: async () => (await import('./text.js')).printText,
  json: async () => (await import('./json.js')).printJson,
  sarif: async () => (await import('./sarif.js')).printSarif,
  github: async () => (await import('./github.js')).printGithub,
  markdown: async () => (await import('./markdown.js')).printMarkdown,
} satisfies Record<string, () => Promise<Printer>>;

export type Format = keyof typeof FORMATS;
