import { InputError } from '../../scene/errors';
import { checkTriangleCount, LIMITS } from '../../scene/limits';
import { withCommas } from '../../scene/numbers';
import type { MeshContext, Warn } from '../paths';
import { countOf, decodeText, lineAt } from '../text';

const HEADER_BYTES = 80;
const FIRST_FACET = HEADER_BYTES + 4;
const FACET_BYTES = 50;

const NUMBER = String.raw`\s+[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?`;
const FACET = String.raw`facet(?:\s+normal(?:\s+\S+){3})?\s+outer\s+loop((?:\s+vertex(?:${NUMBER}){3}){3})\s+endloop\s+endfacet`;
const SOLID = String.raw`(?:end ?)?solid.*?(?=facet\s+normal|$)`;

export async function readStl(bytes: Uint8Array, { warn }: MeshContext): Promise<Float32Array> {
  const tidy = isAscii(bytes) ? tidyAscii(decodeText(bytes)) : tidyBinary(bytes, warn);
  const { STLLoader } = await import('three/addons/loaders/STLLoader.js');
  return new STLLoader().parse(tidy).getAttribute('position').array as Float32Array;
}

function facetCount(bytes: Uint8Array): number {
  if (bytes.length < FIRST_FACET) return Number.NaN;
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(HEADER_BYTES, true);
}

/** Many binary files start with "solid" too, but the top byte of their count is no character. */
function isAscii(bytes: Uint8Array): boolean {
  if (bytes.length === endOf(facetCount(bytes))) return false;
  const start = decodeText(bytes.subarray(0, 1000));
  if (/outer\s+loop\s+vertex/i.test(start)) return true;
  return /^\s*solid/i.test(start) && ![...start].some((character) => character < '\t');
}

/** The facets that the count promises and any that follow them, under a blank header. */
function tidyBinary(bytes: Uint8Array, warn: Warn): ArrayBuffer {
  const count = facetCount(bytes);
  if (Number.isNaN(count)) throw new InputError('is cut off, or is not an STL file');
  const held = Math.floor((bytes.length - FIRST_FACET) / FACET_BYTES);
  if (held < count) {
    const limit = count > LIMITS.triangles ? ` (the limit is ${withCommas(LIMITS.triangles)})` : '';
    const promise = `its header promises ${withCommas(count)} triangles${limit}`;
    throw new InputError(`is cut off, or is not an STL file: ${promise}, and it holds ${withCommas(held)}`);
  }

  let found = count;
  while (found < held && isFacet(bytes, endOf(found))) found++;
  checkTriangleCount(found);
  const says = `the ${withCommas(count)} that its header says`;
  if (found > count) warn(`holds more facets than ${says}; all ${withCommas(found)} are read`);
  const rest = bytes.subarray(endOf(found));
  if (rest.length >= FACET_BYTES && rest.some((byte) => byte !== rest[0])) {
    warn(`may hold more facets than ${says}: its last ${withCommas(rest.length)} bytes are left out`);
  }

  const tidy = new Uint8Array(bytes.subarray(0, endOf(found))).fill(0, 0, HEADER_BYTES).buffer;
  new DataView(tidy).setUint32(HEADER_BYTES, found, true);
  return tidy;
}

const endOf = (facets: number): number => FIRST_FACET + FACET_BYTES * facets;

/** Tells a facet from padding or a trailer: its normal has the length 0 or 1, and its corners are finite and not all 0. */
function isFacet(bytes: Uint8Array, at: number): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset + at);
  const [x, y, z, ...corners] = Array.from({ length: 12 }, (_, k) => view.getFloat32(4 * k, true));
  const length = Math.hypot(x, y, z);
  return (length === 0 || Math.abs(length - 1) < 0.01) && corners.every(Number.isFinite) && corners.some(Boolean);
}

/** The loader skips or logs what it cannot read, so it gets only facets that are known to be whole. */
function tidyAscii(text: string): ArrayBuffer {
  checkTriangleCount(countOf(/endfacet/gi, text));

  const facets: string[] = [];
  let end = 0;
  let last = '';
  for (const [whole, corners] of text.matchAll(new RegExp(String.raw`[\s\0]*(?:${FACET}|${SOLID})`, 'gimy'))) {
    if (corners) facets.push(`facet normal 0 0 0${corners.toLowerCase().replaceAll(',', '.')} endfacet`);
    end += whole.length;
    last = whole;
  }
  // What follows the last solid does not matter, unless it has corners.
  const isTrailer = /end ?solid/i.test(last) && !/vertex|facet/i.test(text.slice(end));
  const rest = isTrailer ? -1 : text.slice(end).search(/[^\s\p{Cc}]/u);
  if (!/end ?solid/i.test(rest < 0 ? last : text.slice(end))) throw new InputError('is cut off: "endsolid" is missing');
  if (rest >= 0) {
    throw new InputError(`line ${lineAt(text, end + rest)}: expected a facet with three vertices of finite numbers`);
  }
  return new TextEncoder().encode(`${'solid'.padEnd(FIRST_FACET)}\n${facets.join('\n')}\nendsolid`).buffer;
}
