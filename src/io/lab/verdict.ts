import { isUnclear, pairedRatio } from '../../measure/estimates';
import { type Ranking, rankings } from '../../measure/ranking';
import { rounded } from '../text-table';
import type { Entry, Findings } from './findings';
import { spanText } from './speed-up-text';

/** More names than this are counted instead. */
const MOST_NAMES = 3;

/** One of the user's own variants goes by its letter if its settings are long. The table has them. */
const quoted = (name: string): string => `“${name.replace(/^([A-Z]): .{30,}/s, '$1')}”`;
const labelsOf = (entries: Entry[]): string[] => entries.map(({ label }) => quoted(label));
const leadOf = (fastest: Entry, beaten: Entry): number => pairedRatio(beaten.times, fastest.times).value;

function listed(names: string[], plural: string, type: Intl.ListFormatType = 'conjunction'): string {
  return names.length > MOST_NAMES ? `${names.length} ${plural}` : new Intl.ListFormat('en-GB', { type }).format(names);
}

/** One sentence that says what won, by how much, and at what error. */
export function verdictOf(findings: Findings): string {
  const { entries, statistic } = findings;
  const groups = rankings(entries);
  const failed = entries.filter((entry) => entry.failed);
  if (failed.length === entries.length) return 'The fluid blew up under every variant.';

  const outcome = groups.length === 1 ? soleOutcome(groups[0], findings) : groupOutcomes(groups);
  const clauses = [
    statistic.work === 'step' ? outcome : `per ${statistic.work}, ${outcome}`,
    sinceEarlier(entries),
    failed.length > 0 && `the fluid blew up under ${listed(labelsOf(failed), 'variants')}`,
    entries[0].times.length === 1 && 'one repeat cannot tell a difference from chance',
  ];
  const sentence = clauses.filter(Boolean).join('; ');
  return `${sentence[0].toUpperCase()}${sentence.slice(1)}.`;
}

function soleOutcome({ group, fastest = group[0], close, beaten }: Ranking<Entry>, findings: Findings): string {
  const name = quoted(fastest.label);
  if (!beaten) {
    if (close.length === 0) return `${name} takes ${rounded(fastest.time.value)} ${findings.statistic.unit}`;
    const alike = group.filter((entry) => !entry.failed);
    return `there is no clear difference in time between ${listed(labelsOf(alike), 'variants')}`;
  }
  const { error } = findings;
  const [own, other] = [fastest, beaten].map((entry) => rounded(entry.error) + error.unit);
  const errors = own === other ? `at the same ${error.name}` : `with a ${error.name} of ${own} against ${other}`;
  const lead = `${spanText([leadOf(fastest, beaten)])} than ${quoted(beaten.label)}, ${errors}`;
  if (close.length === 0) return `${name} is ${group.length > 2 ? 'the fastest, ' : ''}${lead}`;
  return `${name} is ${lead}, but not clearly faster than ${listed(labelsOf(close), 'others', 'disjunction')}`;
}

/** Groups with the same outcome share a clause. */
function groupOutcomes(groups: Ranking<Entry>[]): string {
  const outcomes = new Map<string, { names: string[]; leads: number[]; say(where: string, lead: string): string }>();
  const doubtful: string[] = [];
  for (const { group, fastest, close, beaten } of groups) {
    const [name, nameOf] = namesIn(group);
    const say = (where: string, lead: string): string => {
      if (!fastest || !beaten) return `there is no clear difference for ${where}`;
      const won = close.length === 0 && group.length > 2 ? 'the fastest, ' : '';
      return `for ${where}, ${nameOf(fastest)} is ${won}${lead} than ${nameOf(beaten)}`;
    };
    const outcome = outcomes.get(say('', '')) ?? { names: [], leads: [], say };
    outcomes.set(say('', ''), outcome);
    outcome.names.push(name);
    if (fastest && beaten) outcome.leads.push(leadOf(fastest, beaten));
    if (beaten && close.length > 0) doubtful.push(name);
  }
  const clauses = [...outcomes.values()]
    .sort((a, b) => b.leads.length - a.leads.length)
    .map(({ names, leads, say }) => say(listed(names, 'groups'), spanText(leads)));
  const where = doubtful.length === groups.length ? 'in each group' : `for ${listed(doubtful, 'groups')}`;
  return [...clauses, ...(doubtful.length > 0 ? [`another may be as fast ${where}`] : [])].join('; ');
}

/** A group is named by the start that its labels share, such as `knot` in `knot, ploc`, and its members by the rest. */
function namesIn(group: Entry[]): [group: string, member: (entry: Entry) => string] {
  const [{ label: first }] = group;
  const ends = [...first.matchAll(/[:,] /g)].map(({ index }) => index + 2);
  const end = ends.findLast((length) => group.every(({ label }) => label.startsWith(first.slice(0, length))));
  return [end ? first.slice(0, end - 2) : `the group of ${quoted(first)}`, ({ label }) => quoted(label.slice(end))];
}

function sinceEarlier(entries: Entry[]): string | undefined {
  const ratios = entries.flatMap((entry) => entry.sinceEarlier ?? []);
  if (ratios.length === 0) return undefined;
  const clear = ratios.filter((ratio) => !isUnclear(ratio)).map(({ value }) => value);
  if (clear.length === 0) return 'nothing has clearly changed since the earlier run';
  const count = `${clear.length} of ${ratios.length} ${clear.length > 1 ? 'are' : 'is'}`;
  return `since the earlier run, ${count} ${spanText(clear)}`;
}
