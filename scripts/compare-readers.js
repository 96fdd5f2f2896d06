// Compares the tree and the facts that Prism gives of each file with those that tree-sitter gives.
// Usage, after a build: node scripts/compare-readers.js FOLDER...
import fs from 'node:fs';
import path from 'node:path';
import { decode } from '../dist/src/project/encoding.js';
import { factsFromPrism } from '../dist/src/syntax/extract.js';
import { formTable } from '../dist/src/syntax/forms.js';
import { treeFromPrism } from '../dist/src/syntax/from-prism/index.js';
import { mayHideHeredoc, withPlainLetters } from '../dist/src/syntax/misreads.js';
import { settledFacts } from '../dist/src/syntax/settle.js';
import { codeOfTemplate } from '../dist/src/syntax/template.js';
import { liveParser } from '../dist/src/tasks/live-parser.js';
import { factDifferences, treeDifference } from './reader-differences.js';

const RUBY = /\.(rb|rake|gemspec|ru|erb)$|^(Gemfile|Rakefile)$/;
const OPTIONS = { forms: formTable({}), everyRead: true, isManifest: true };

const files = process.argv
  .slice(2)
  .flatMap((folder) => fs.readdirSync(folder, { recursive: true, withFileTypes: true }))
  .filter((entry) => entry.isFile() && RUBY.test(entry.name))
  .map((entry) => path.join(entry.parentPath, entry.name))
  .sort();

function describe(file, text, offset) {
  return `${file}:${text.slice(0, offset).split('\n').length}: ${JSON.stringify(text.slice(offset, offset + 60))}`;
}

/** The name of the total that the file counts towards, and what there is to say of it. */
function compare(parser, file, text) {
  const isTemplate = file.endsWith('.erb');
  const ours = factsFromPrism(text, isTemplate, OPTIONS);
  if (!ours) return ['declined', file];
  const theirs = settledFacts(parser, text, isTemplate, OPTIONS);
  const ruby = isTemplate ? codeOfTemplate(text).ruby : text;
  const tree = parser.parse(withPlainLetters(ruby));
  const wasHelped = theirs.respellings || theirs.isGuided;
  if (wasHelped && tree.errors.length === 0 && ours.byPrism === 'plain' && !mayHideHeredoc(text))
    return ['misread unnoticed', file];
  const facts = factDifferences(ours, theirs).join(' ');
  if (wasHelped || tree.errors.length > 0)
    return facts ? ['other facts, where tree-sitter stumbles', `${file}: ${facts}`] : ['same'];
  const difference = treeDifference(treeFromPrism(ruby).root, tree.root);
  const place = difference ? `${difference.what}: ${describe(file, text, difference.start)}` : file;
  if (facts) return ['other facts', `${place}: ${facts}`];
  return difference ? ['other tree, same facts', place] : ['same'];
}

const totals = new Map();
for (const file of files) {
  const bytes = fs.readFileSync(file);
  const [outcome, detail] = compare(await liveParser(), file, decode(bytes).text);
  if (detail) console.log(`${outcome}: ${detail}`);
  const [count, size] = totals.get(outcome) ?? [0, 0];
  totals.set(outcome, [count + 1, size + bytes.length]);
}
for (const [outcome, [count, size]] of totals) console.log(`total ${outcome}: ${count} files, ${size} bytes`);
process.exitCode = totals.has('misread unnoticed') ? 1 : 0;
