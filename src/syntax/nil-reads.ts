/** What a repair has to know of the code around a read that finds a local nil. */

import { remember } from '../collections.js';
import { startsIn } from '../text/ranges.js';
import type { LocalRead } from './facts.js';
import type { FlowState } from './flow.js';
import { wouldTakeArgument } from './layout.js';
import type { Local, Read } from './locals.js';
import { isResult, raisesOnNil } from './nil-raises.js';
import { testsOf } from './nil-tests.js';

type Frame = Read['inSight'][number];

/** A long method may have thousands of locals, and as many reads that ask. */
const unread = new WeakMap<Frame, readonly Local[]>();

function unreadIn(frame: Frame): readonly Local[] {
  return remember(unread, frame, () =>
    [...frame.locals.values()].filter((local) => !local.surelyRead && local.doubtfulReads.length === 0),
  );
}

function unreadInSight({ inSight, start }: Read): LocalRead['unreadInSight'] {
  return inSight
    .flatMap(unreadIn)
    .filter((local) => local.declaredAt < start)
    .map(({ name, declaredAt, role }) => ({
      name,
      start: declaredAt,
      end: declaredAt + name.length,
      isParameter: role !== 'variable',
    }));
}

function isInCleanup({ node }: Read, { declaredAt }: Local): boolean {
  for (let outer = node.parent; outer && outer.start > declaredAt; outer = outer.parent)
    if (outer.type === 'ensure') return true;
  return false;
}

/** `facts` are those of the local's doubtful reads, in their order. */
export function noteSurroundings(source: string, local: Local, facts: readonly LocalRead[], state: FlowState): void {
  if (local.name === 'it' && local.frame.takesIt)
    for (const fact of facts) if (fact.nil !== 'never') fact.hidesParameter = true;

  for (const [index, fact] of facts.entries())
    if (fact.nil === 'sometimes' && isInCleanup(local.doubtfulReads[index] as Read, local)) fact.isInCleanup = true;

  const guards = (test: Read, read: Read): boolean =>
    testsOf(source, test.node).some(({ steers }) => steers.start <= read.start);
  for (const [index, read] of local.doubtfulReads.entries()) {
    const fact = facts[index] as LocalRead;
    if (fact.nil !== 'sometimes' || !(raisesOnNil(source, read.node) || isResult(read.node))) continue;
    if (!local.doubtfulReads.some((other) => other !== read && guards(other, read))) fact.isNilHarmful = true;
  }

  const nilReads = local.doubtfulReads.flatMap((read, index) => {
    const fact = facts[index] as LocalRead;
    return fact.nil === 'always' && !read.implied ? { read, fact, tests: testsOf(source, read.node) } : [];
  });
  if (nilReads.length === 0) return;
  const allTests = nilReads.flatMap(({ tests }) => tests);
  const live = local.writes.filter(
    (write) => state.reached[write.point] && !allTests.some(({ skips }) => startsIn(write, skips)),
  );
  // An assignment below the test may depend on it too, as by an early exit. That matters if some read needs it.
  const isNeeded = facts.some(({ nil }) => nil === 'sometimes');
  for (const { read, fact, tests } of nilReads) {
    const steersWrite = tests.some(({ steers }) =>
      live.some((write) => startsIn(write, steers) || (isNeeded && write.start > read.start)),
    );
    if (steersWrite) fact.picksDefault = true;
    if (wouldTakeArgument(source, read.end)) fact.needsParentheses = true;
    fact.unreadInSight = unreadInSight(read);
  }
}
