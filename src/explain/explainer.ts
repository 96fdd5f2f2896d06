/** All that `explain` says of a name: how Ruby reads it, the findings about it, and what a rename would do. */
import { Draft } from '../engine/draft.js';
import type { Outcome, Reported } from '../engine/outcome.js';
import { findUnread } from '../engine/unread-words.js';
import type { Place } from '../finding.js';
import type { RubyFile } from '../model/file.js';
import type { MethodDefinition } from '../model/namespace.js';
import { shownPath } from '../project/project.js';
import { describeAnswer } from '../rename/describe.js';
import { type NamePlan, planMethodRenames } from '../rename/methods.js';
import { snakeNameFor } from '../rename/naming.js';
import type { Setting } from '../rename/setting.js';
import { freshName, rangeAt, targetOf } from '../rename/target/at-position.js';
import { targetNamed } from '../rename/target/by-name.js';
import type { Name, Position } from '../rename/target/designation.js';
import type { MethodTarget } from '../rename/target/target.js';
import { locateFinding } from '../report/json.js';
import { isAbout, locatePlan } from '../report/plan.js';
import { Report } from '../report/report.js';
import type { LocatedFinding, LocatedPlan, Location } from '../report/shapes.js';
import { renamesOf } from '../report/summary.js';
import { NAME } from '../syntax/names.js';
import { UserError } from '../user-error.js';
import { definitionOf, type Explanation, explainConstant } from './explanation.js';
import { type Explained, explainAt } from './name-at.js';

export type Account = Location &
  Explanation & {
    readonly findings: readonly LocatedFinding[];
    /** For a method of the project, or a constant that is given by its name. */
    readonly plan?: LocatedPlan;
  };

/** Where the receiver is not of one evident class, the inference may still know what it can be. */
function withInferredReceiver(explanation: Explanation, { path, start }: Place, { sites }: NamePlan): Explanation {
  const { site } = sites.find(({ site: { mention } }) => mention.file.path === path && mention.start === start) ?? {};
  if (explanation.kind !== 'call' || explanation.receiver || !site?.receiver.kinds.length) return explanation;
  const doubt = `the receiver may be ${describeAnswer(site.receiver)}`;
  return { ...explanation, doubt, definitions: site.definitions.map(definitionOf) };
}

function withoutNewName(plan: LocatedPlan, standIn: string): LocatedPlan {
  const blanked = <Item extends { readonly text: string }>(items: readonly Item[]): Item[] =>
    items.map((item) => ({ ...item, text: item.text.replaceAll(standIn, 'NEW') }));
  const families = plan.families.map((one) => ({ ...one, aliases: blanked(one.aliases), doubts: blanked(one.doubts) }));
  return { ...plan, to: undefined, families };
}

export class Explainer {
  private readonly report: Report;
  private readonly setting: Setting;

  constructor(private readonly outcome: Outcome) {
    const { project, files } = outcome;
    const draft = new Draft(project, files);
    this.report = new Report(outcome);
    this.setting = {
      config: project.config,
      isGem: project.isGem,
      levels: [],
      model: outcome.model(),
      documents: (project.documents ?? []).map((source) => ({ source, shownPath: shownPath(project, source) })),
      findUnread: (words) => findUnread(project, draft, words),
    };
  }

  /** The account stands at the first definition. */
  named(given: Name): Account {
    const { model } = this.setting;
    const target = targetNamed(model, given);
    if (target.kind === 'method') {
      const [{ file, fact }] = target.definitions as [MethodDefinition];
      const definitions = target.definitions.map(definitionOf);
      return this.account(file.place(fact), { kind: 'method', name: target.name, definitions }, target);
    }
    const constant = target.kind === 'constant' ? target.constant : undefined;
    const [definition] = constant?.definitions ?? [];
    if (!constant || !definition)
      throw new UserError(`to explain ${given.text}, give the place of a use, as FILE:LINE:COLUMN`);
    const explanation = explainConstant(model, constant.name, model.constantIn(constant.owner, constant.name));
    return this.account(definition.file.place(definition), explanation);
  }

  /** Of a whole line, the names of the project's methods or, if it has none, every name. */
  async at(file: RubyFile, position: Position): Promise<[Account, ...Account[]]> {
    const { model, config } = this.setting;
    const all = (await explainAt(model, config, file, rangeAt(file, position))).map((found) => ({
      found,
      method: this.methodOf(found),
    }));
    const methods = all.filter(({ method }) => method);
    const [first, ...rest] = (methods.length > 0 ? methods : all).map(({ found, method }) =>
      this.account(file.place(found), found.explanation, method),
    );
    if (!first) throw new UserError(`there is no name at ${position.text}`);
    return [first, ...rest];
  }

  private methodOf({ mention }: Explained): MethodTarget | undefined {
    const target = mention && NAME.test(mention.name) ? targetOf(this.setting, mention) : undefined;
    return target?.kind === 'method' && target.definitions.length > 0 ? target : undefined;
  }

  /** A name that is due no rename is planned with one that clashes with nothing, so that only its own doubts show. */
  private planOf({ name: from, definitions }: MethodTarget): { plan: NamePlan; isDue: boolean } {
    const { model, config } = this.setting;
    const due = new Map(Object.entries(config.snakeCase.rename)).get(from) ?? snakeNameFor(this.setting, from);
    const isDue = due !== from && definitions.some(({ fact }) => fact.original?.name !== due);
    const to = isDue ? due : freshName(model, from);
    const chooses = (definition: MethodDefinition): boolean => definitions.includes(definition);
    return { plan: planMethodRenames(this.setting, [{ from, to, chooses }])[0] as NamePlan, isDue };
  }

  private account(place: Place, explanation: Explanation, method?: MethodTarget): Account {
    const { outcome, report } = this;
    const { plan, isDue } = method ? this.planOf(method) : {};
    const asked = plan?.families.filter(({ outcome }) => outcome !== 'stays');
    const name = ['local', 'constant'].includes(explanation.kind) ? '' : explanation.name.replace(/^@|=$/g, '');
    const concerns = (finding: Reported): boolean =>
      finding.rename
        ? renamesOf(finding).some(({ from }) => from === name) && (asked?.some((one) => isAbout(finding, one)) ?? true)
        : finding.path === place.path && finding.start < place.end && place.start < finding.end;
    const findings = outcome.findings
      .filter(concerns)
      .map((finding) => ({ ...finding, fix: finding.fix && { ...finding.fix, edits: outcome.ownEdits(finding) } }))
      .map((finding) => locateFinding(report, finding));
    if (!plan) return { ...report.locate(place), ...explanation, findings };
    const located = locatePlan(report, plan, plan);
    return {
      ...report.locate(place),
      ...withInferredReceiver(explanation, place, plan),
      findings,
      plan: isDue ? located : withoutNewName(located, plan.to),
    };
  }
}
