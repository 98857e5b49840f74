import type { IntrinsicDefinition } from 'webgpu-utils';
import { structOf } from '../gpu/shader';

interface HasSum {
  sources: readonly string[];
}

function fieldsOf({ sources }: HasSum): { name: string; terms: string[]; type: string }[] {
  const { fields } = structOf(sources.find((source) => source.includes('struct Sum {')) ?? '', 'Sum');
  return Object.entries(fields).map(([name, field]) => {
    const { type } = field.type as IntrinsicDefinition;
    return { name, type, terms: type === 'f32' ? [name] : [`${name}.x`, `${name}.y`, `${name}.z`] };
  });
}

/** How many floats a pass's `Sum` holds. */
export function termCount(pairs: HasSum): number {
  return fieldsOf(pairs).flatMap(({ terms }) => terms).length;
}

const declares = ({ sources }: HasSum, text: string): boolean => sources.some((source) => source.includes(text));

export const sampleWords = (pairs: HasSum): number => (declares(pairs, 'alias Sample = vec4u') ? 4 : 2);

/** WGSL has no generics, so what strategies need to know of a pass's `Sum` and `Sample` is written from its source. */
export function pairHelpers(pairs: HasSum): string {
  const fields = fieldsOf(pairs);
  const terms = fields.flatMap((field) => field.terms);
  const fromTerms = fields.map(
    (field) => `${field.type}(${field.terms.map((term) => `terms[${terms.indexOf(term)}]`)})`,
  );
  return `
const SAMPLE_WORDS = ${sampleWords(pairs)}u;
const TERMS = ${terms.length}u;
alias Terms = array<f32, TERMS>;
fn addSums(a: Sum, b: Sum) -> Sum { return Sum(${fields.map(({ name }) => `a.${name} + b.${name}`)}); }
fn termsOf(sum: Sum) -> Terms { return Terms(${terms.map((term) => `sum.${term}`)}); }
fn sumOf(terms: Terms) -> Sum { return Sum(${fromTerms}); }
${declares(pairs, 'fn sitOut(') ? '' : 'fn sitOut(i: u32) {}'}
`;
}
