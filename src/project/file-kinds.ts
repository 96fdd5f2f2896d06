import { wordSet } from '../collections.js';
import type { SourceFile } from './source-file.js';

/** What a file's name tells. `inert` cannot drive Ruby code; `unclear` is data unless a shebang says otherwise. */
type NameKind = SourceFile['kind'] | 'inert' | 'unclear';

/** Views that are plain Ruby. */
const VIEW_ENDINGS = wordSet('jbuilder builder rsb rabl jb arb rxml rjs prawn axlsx');
const RUBY_ENDINGS = wordSet('rb rake gemspec ru thor', ...VIEW_ENDINGS);
const RUBY_NAMES = wordSet(
  'Rakefile rakefile Gemfile Appraisals Berksfile Brewfile Buildfile Capfile Cheffile Dangerfile Deliverfile',
  'Fastfile Guardfile Jarfile Mavenfile Podfile Puppetfile Snapfile Steepfile Thorfile Vagrantfile',
  '.irbrc .pryrc .simplecov',
);
const TEMPLATE_ENDINGS = wordSet('erb rhtml eruby');

/** Any unknown ending is data too. These are spared the look for a shebang, and are never taken for Ruby. */
const DATA_ENDINGS = wordSet(
  'yml yaml json xml toml csv tsv sql haml slim rbs rbi c h cc cpp hpp java y ry treetop html htm xhtml',
);

const INERT_ENDINGS = wordSet(
  'md markdown mkd rdoc rd ri adoc asciidoc rst textile org pod tex man ronn h2m pdf doc docx odt rtf',
  'js mjs cjs jsx ts mts cts tsx coffee map vue svelte css scss sass less php phtml py pl pm',
  'png jpg jpeg gif svg ico bmp tif tiff webp avif psd eps ttf otf woff woff2 eot mp3 mp4 ogg wav webm mov',
  'log lock locked patch diff orig rej swp',
  'zip gz tgz bz2 xz tar gem jar class o a so bundle dylib dll exe wasm sqlite sqlite3',
);
const INERT_NAMES =
  /^(?:\.rubymend\.ya?ml|\.rubocop.*\.ya?ml|\.git(?:ignore|attributes|modules|keep)?|(?:package|pnpm)-lock\.\w+)$|~$/;

/** Workflows and templates of issues. */
const FORGE_FILES = /^\.github\/.*\.ya?ml$/;

/** Nothing runs a signature, and the project's own list all its methods. Those of gems may still show a namesake. */
function isOwnSignature(path: string, ending: string): boolean {
  return (ending === 'rbs' || ending === 'rbi') && !/(?:^|\/)(?:sorbet|\.gem_rbs_collection|vendor)\//.test(path);
}

const DOCUMENT_NAMES =
  /^(?:(?:mit|bsd|gpl)-|un)?(?:readme|change_?log|licen[cs]e|copying|copyright|contributing|code_of_conduct)(?:$|[._-])/i;
// These are everyday words, so only the capitalised forms count: `news.txt` may well be a fixture.
const CAPITALISED_DOCUMENT_NAMES =
  /^(?:news|todo|history|changes|authors|contributors|credits|thanks|notice|legal|install|upgrading|faq|manifest|release[_-]?notes)(?:$|\.|-\d)/i;
const MANUAL_PAGE = /\.[1-9]$/;
const PLAIN_TEXT_IN_DOCS = /(?:^|\/)(?:docs?|documentation|manual)\/(?:.*\/)?[^./]+(?:\.txt)?$/i;

function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function kindByName(path: string): NameKind {
  const name = baseName(path);
  const dot = name.lastIndexOf('.');
  const ending = dot < 0 ? '' : name.slice(dot + 1).toLowerCase();
  if (RUBY_ENDINGS.has(ending) || RUBY_NAMES.has(name)) return 'ruby';
  if (TEMPLATE_ENDINGS.has(ending)) return 'template';
  if (INERT_ENDINGS.has(ending) || INERT_NAMES.test(name) || FORGE_FILES.test(path)) return 'inert';
  if (isOwnSignature(path, ending)) return 'inert';
  return DATA_ENDINGS.has(ending) ? 'data' : 'unclear';
}

/** Whether the file is run with a view for its `self`. */
export function isView({ kind, path }: SourceFile): boolean {
  return kind === 'template' || VIEW_ENDINGS.has(path.slice(path.lastIndexOf('.') + 1).toLowerCase());
}

/** Ask only after the shebang: `bin/changelog` and `bin/erb3.1` are programs. */
export function isDocumentName(path: string): boolean {
  const name = baseName(path);
  return (
    DOCUMENT_NAMES.test(name) ||
    (/^[A-Z]/.test(name) && CAPITALISED_DOCUMENT_NAMES.test(name)) ||
    MANUAL_PAGE.test(name) ||
    PLAIN_TEXT_IN_DOCS.test(path)
  );
}

const MANUALS = /\.(md|markdown|mkd|rdoc)$|(^|\/)readme(\.txt)?$/i;
/** What tells of the past, where the old name is right, and what others wrote. */
const NOT_OF_TODAY =
  /(^|\/)(vendor|third[_-]party|fixtures|_posts|change_?logs?|releases?|news)\/|(^|[/_.-])(change[_-]?log|changes|history|news|releases?([_-]?notes)?|upgrad(e|ing)|migrat(ing|ion)|licen[cs]e)([_.-][^/]*)?$/i;

/** Markdown or RDoc that describes the code as it is, and so follows a rename. */
export function isManual(path: string): boolean {
  return MANUALS.test(path) && !NOT_OF_TODAY.test(path);
}

const OTHERS = /(^|\/)(vendor|third[_-]party)\//;

/** Markdown or RDoc out of which the program may take Ruby: a manual, or a fixture. */
export function mayHoldExamples(path: string): boolean {
  return MANUALS.test(path) && !OTHERS.test(path) && (!NOT_OF_TODAY.test(path) || /(^|\/)fixtures\//.test(path));
}

const CODE_ENDINGS = /\.(haml|slim|liquid|c|h|cc|cpp|hpp|java|y|ry|treetop|tt|(?:rb|rake|haml|slim|liquid)\.erb)$/i;

/** Whether any word of a data file, or of a template's text, may be a call, even one that stands between others. */
export function holdsCode(path: string): boolean {
  return CODE_ENDINGS.test(path);
}

/** Such a file with a shebang is a sample of a script, which some test reads as it is. */
export function isPlainText(path: string): boolean {
  return /\.(txt|text|dat|out|expected|golden|sample|example|bak|old|fixture|input|result|snap)$/i.test(path);
}

/** Pages, scripts and styles. Nothing in them drives Ruby but their tags. */
export function isPage(path: string): boolean {
  return /\.(x?html?|md|markdown|textile|svg|m?js|jsx|tsx?|coffee|css|s[ac]ss|less|tex)$/i.test(path);
}

/** Whether the text of a template, outside its tags, may drive code as a data file does. */
export function rendersData(path: string): boolean {
  return (
    holdsCode(path) ||
    (!isPage(path) && kindByName(path.replace(/\.erb$/i, '')) === 'data' && !/html?\.erb$/i.test(path))
  );
}

/** Whether a file of that name with `<% … %>` in it is ERB: surely, only if the tags read as Ruby, or not at all. */
export function erbByName(path: string): 'likely' | 'possible' | 'no' {
  if (/\.(tt|ya?ml)$|\.erb\.\w+$/i.test(path)) return 'likely';
  // Prose quotes ERB more often than it runs it.
  const isOther = /\.(ejs|jst|eco|jsp[fx]?|as[pc]x?|gsp|[hl]?eex|md|markdown|textile)$/i.test(path);
  return isOther || holdsCode(path) ? 'no' : 'possible';
}

/** In JavaScript and in styles, `{{` opens no Liquid. */
export function mayHoldLiquid(path: string): boolean {
  return !/\.(m?js|jsx|tsx?|coffee|css|s[ac]ss|less|tex)$/i.test(path);
}

/** A program that is run and never required. Old libraries have a `#!` line too, so that alone does not tell. */
export function isExecutable({ path, bytes }: { readonly path: string; readonly bytes: Uint8Array }): boolean {
  const hasShebang = bytes[0] === 0x23 && bytes[1] === 0x21;
  const isAmongCommands = /(?:^|\/)(?:s?bin|exe|libexec|scripts?)\/[^/]+$/.test(path) && !/(?:^|\/)lib\//.test(path);
  return path.endsWith('.rb') ? hasShebang && isAmongCommands : hasShebang || isAmongCommands;
}

export function hasRubyShebang(opening: Buffer): boolean {
  return /^(?:\xef\xbb\xbf)?#!(?:[^\n]*[/ \t])?(?:j|m|truffle)?ruby[\d.]*(?:\s|$)/.test(
    opening.toString('latin1', 0, 256),
  );
}

/** A gem's list of its files, which must follow one that moves. */
export function isManifest(path: string): boolean {
  return /(^|\/)manifest(\.txt)?$/i.test(path);
}
