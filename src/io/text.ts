/** What fills a file up to the end of a block: NUL, DOS's end mark, and the odd byte left over from UTF-16. */
const PADDING = '\0\x1a\ufffd';

/** Decodes a text file, in Unicode or else the Windows code page, and leaves out any padding at its end. */
export function decodeText(bytes: Uint8Array): string {
  const text = decodeWide(bytes) ?? decodeNarrow(bytes);
  let end = text.length;
  while (end > 0 && PADDING.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

/** Decodes UTF-16 with or without a byte-order mark, and UTF-32 with one. It gives nothing for other text. */
export function decodeWide(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  const startsWith = (...mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) return decodeUtf32(bytes, first > 0);
  if (startsWith(0xff, 0xfe) || (first > 0 && second === 0)) return decode(bytes, 'utf-16le');
  if (startsWith(0xfe, 0xff) || (first === 0 && second > 0)) return decode(bytes, 'utf-16be');
  return undefined;
}

function decodeNarrow(bytes: Uint8Array): string {
  const text = decode(bytes, 'utf-8');
  // A stray byte does not make UTF-8 something else, and a code page hardly ever spells a valid sequence.
  if (!text.includes('\ufffd') || countOf(/[\u0080-\ufffc]/g, text) >= countOf(/\ufffd/g, text)) return text;
  // A wrong guess among the legacy code pages can garble a name, but never a number. Node 20 reads this one as Latin-1
  // unless it streams.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

/** `TextDecoder` has no UTF-32. A character that needs more than 16 bits becomes U+FFFD. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 2).map((_, k) => Math.min(view.getUint32(4 * k, littleEndian), 0xfffd));
  return decode(new Uint8Array(units.buffer), 'utf-16le');
}

const decode = (bytes: Uint8Array, encoding: string): string => new TextDecoder(encoding).decode(bytes);

export function countOf(pattern: RegExp, text: string): number {
  let count = 0;
  for (const _ of text.matchAll(pattern)) count++;
  return count;
}

/** The number of the line that holds this character, from 1. */
export const lineAt = (text: string, offset: number): number => 1 + countOf(/\r\n?|\n/g, text.slice(0, offset));
