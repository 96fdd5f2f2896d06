/** Calls that load a file, and loops that load each of a list. */
import { wordSet } from './names.js';
import { plainText, type QueryNode } from './query-node.js';

export const LOADERS = wordSet('require autoload load require_dependency require_relative');

interface LoadLoop {
  readonly load: QueryNode;
  /** What is written in front of each element. */
  readonly folder: string;
  /** That follows the folder of the file itself. */
  readonly isFromHere: boolean;
}

/** The parts of a path are text, or else the expressions that give it. */
type Part = string | QueryNode;

const FOLDER = /^([\w./-]*\/)?$/;

export function isLoader(call: QueryNode | undefined): call is QueryNode {
  return call?.type === 'call' && LOADERS.has(call.child('method')?.text ?? '');
}

/** The arguments of `File.name(…)`. */
function givenToFile(name: string, call: QueryNode): readonly QueryNode[] | undefined {
  const isIt = call.type === 'call' && call.child('receiver')?.text === 'File' && call.child('method')?.text === name;
  return isIt ? call.child('arguments')?.children : undefined;
}

function isHere(part: Part | undefined): boolean {
  if (typeof part !== 'object') return false;
  return part.text === '__dir__' || givenToFile('dirname', part)?.map(String).join() === '__FILE__';
}

function joined(nodes: readonly QueryNode[]): Part[] {
  return nodes.flatMap((node, index) => [...(index > 0 ? ['/'] : []), ...partsOf(node)]);
}

function partsOf(node: QueryNode): Part[] {
  const { type, children } = node;
  const [left, right] = [node.child('left'), node.child('right')];
  if (type === 'string_content') return [node.text];
  if (type === 'string') return children.flatMap(partsOf);
  if ((type === 'interpolation' || type === 'parenthesized_statements') && children.length === 1)
    return children.flatMap(partsOf);
  if (type === 'binary' && node.child('operator')?.text === '+' && left && right) return [left, right].flatMap(partsOf);
  const steps = givenToFile('join', node) ?? givenToFile('expand_path', node)?.toReversed();
  return steps ? joined(steps) : [node];
}

/** `%w[basket till].each { |name| require "shop/#{name}" }`, if the block does nothing else. */
export function loadLoop(each: QueryNode | undefined): LoadLoop | undefined {
  const [list, block] = [each?.child('receiver'), each?.child('block')];
  if (each?.child('method')?.text !== 'each' || !list?.type.endsWith('array')) return undefined;
  const [load, ...others] = block?.child('body')?.children ?? [];
  if (!isLoader(load) || others.length > 0 || list.children.some((one) => plainText(one) === undefined))
    return undefined;
  const path = load.child('arguments')?.children[0];
  const parts = path ? partsOf(path) : [];
  const isFromHere = isHere(parts[0]);
  if (isFromHere) parts.shift();
  if (parts.at(-1) === '.rb') parts.pop();
  const element = parts.pop();
  const name = block?.child('parameters')?.children[0]?.text ?? '_1';
  if (typeof element !== 'object' || element.text !== name || parts.some((part) => typeof part !== 'string'))
    return undefined;
  const folder = parts.join('');
  return FOLDER.test(folder) ? { load, folder, isFromHere } : undefined;
}
