import { extractFacts, factsFromPrism } from '../../src/syntax/extract.js';
import { formTable } from '../../src/syntax/forms.js';
import { Column, KIND_SHIFT, LENGTH_MASK, MENTION_KINDS, ROW_SIZE } from '../../src/syntax/mentions.js';
import { Parser } from '../../src/syntax/parser.js';

const forms = formTable({});

export const parser = await Parser.create();

export function factsOf(source, { everyRead = false, template = false, byTreeSitter = false } = {}) {
  const options = { forms, everyRead };
  return (
    (!byTreeSitter && factsFromPrism(source, template, options)) || extractFacts(parser, source, template, options)
  );
}

/** Each mention as `kind name`, in source order. */
export function mentionsOf(source, options) {
  const { mentions } = factsOf(source, options);
  const found = [];
  for (let row = 0; row < mentions.length; row += ROW_SIZE) {
    const start = mentions[row + Column.Start];
    const packed = mentions[row + Column.Packed];
    const kind = MENTION_KINDS[packed >>> KIND_SHIFT];
    found.push({ start, text: `${kind} ${source.slice(start, start + (packed & LENGTH_MASK))}` });
  }
  return found.sort((a, b) => a.start - b.start).map(({ text }) => text);
}
