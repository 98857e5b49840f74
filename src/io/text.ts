/** Decodes a text file: UTF-8, UTF-16 with or without a byte-order mark, or else the Windows code page. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return decode(bytes, 'utf-16le');
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return decode(bytes, 'utf-16be');
  const text = decode(bytes, 'utf-8');
  // A stray byte does not make UTF-8 something else, and a code page hardly ever spells a valid sequence.
  if (!text.includes('\ufffd') || countOf(/[\u0080-\ufffc]/g, text) >= countOf(/\ufffd/g, text)) return text;
  // A wrong guess among the legacy code pages can garble a name, but never a number. Node 20 reads this one as Latin-1
  // unless it streams.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

const decode = (bytes: Uint8Array, encoding: string): string => new TextDecoder(encoding).decode(bytes);

export function countOf(pattern: RegExp, text: string): number {
  let count = 0;
  for (const _ of text.matchAll(pattern)) count++;
  return count;
}

/** The number of the line that holds this character, from 1. */
export const lineAt = (text: string, offset: number): number => 1 + countOf(/\r\n?|\n/g, text.slice(0, offset));
