import { InputError } from '../../scene/errors';
import { checkTriangleCount, LIMITS } from '../../scene/limits';
import { withCommas } from '../../scene/numbers';
import { countOf, decodeText, lineAt } from '../text';

const HEADER_BYTES = 80;
const FIRST_FACET = HEADER_BYTES + 4;
const FACET_BYTES = 50;

const NUMBER = String.raw`\s+[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?`;
const FACET = String.raw`facet(?:\s+normal(?:\s+\S+){3})?\s+outer\s+loop((?:\s+vertex(?:${NUMBER}){3}){3})\s+endloop\s+endfacet`;
const SOLID = String.raw`(?:end ?)?solid.*?(?=facet\s+normal|$)`;

export async function readStl(bytes: Uint8Array): Promise<Float32Array> {
  const tidy = isAscii(bytes) ? tidyAscii(decodeText(bytes)) : tidyBinary(bytes);
  const { STLLoader } = await import('three/addons/loaders/STLLoader.js');
  return new STLLoader().parse(tidy).getAttribute('position').array as Float32Array;
}

function facetCount(bytes: Uint8Array): number {
  if (bytes.length < FIRST_FACET) return Number.NaN;
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(HEADER_BYTES, true);
}

/** Many binary files start with "solid" too, but the top byte of their count is no character. */
function isAscii(bytes: Uint8Array): boolean {
  if (bytes.length === FIRST_FACET + FACET_BYTES * facetCount(bytes)) return false;
  const start = decodeText(bytes.subarray(0, 1000));
  return /^\s*solid/i.test(start) && ![...start].some((character) => character < '\t');
}

/** The facets that the count promises, under a blank header. */
function tidyBinary(bytes: Uint8Array): ArrayBuffer {
  const count = facetCount(bytes);
  if (Number.isNaN(count)) throw new InputError('is cut off, or is not an STL file');
  const held = Math.floor((bytes.length - FIRST_FACET) / FACET_BYTES);
  if (held < count) {
    const limit = count > LIMITS.triangles ? ` (the limit is ${withCommas(LIMITS.triangles)})` : '';
    const promise = `its header promises ${withCommas(count)} triangles${limit}`;
    throw new InputError(`is cut off, or is not an STL file: ${promise}, and it holds ${withCommas(held)}`);
  }
  checkTriangleCount(count);
  return new Uint8Array(bytes.subarray(0, FIRST_FACET + FACET_BYTES * count)).fill(0, 0, HEADER_BYTES).buffer;
}

/** The loader skips or logs what it cannot read, so it gets only facets that are known to be whole. */
function tidyAscii(text: string): ArrayBuffer {
  checkTriangleCount(countOf(/endfacet/gi, text));

  const facets: string[] = [];
  let end = 0;
  let last = '';
  for (const [whole, corners] of text.matchAll(new RegExp(String.raw`\s*(?:${FACET}|${SOLID})`, 'gimy'))) {
    if (corners) facets.push(`facet normal 0 0 0${corners.toLowerCase().replaceAll(',', '.')} endfacet`);
    end += whole.length;
    last = whole;
  }
  const rest = text.slice(end).search(/[^\s\p{Cc}]/u);
  if (!/end ?solid/i.test(rest < 0 ? last : text.slice(end))) throw new InputError('is cut off: "endsolid" is missing');
  if (rest >= 0) {
    throw new InputError(`line ${lineAt(text, end + rest)}: expected a facet with three vertices of finite numbers`);
  }
  return new TextEncoder().encode(`${'solid'.padEnd(FIRST_FACET)}\n${facets.join('\n')}\nendsolid`).buffer;
}
