import { unzipSync, Zip, ZipDeflate } from 'three/addons/libs/fflate.module.js';
import type { Pieces } from '../../../io/frames';
import { InputError } from '../../../scene/errors';
import { checkFileSize } from '../../../scene/limits';
import { checkFileCount, type Given, isLitter } from './given';

/** Bytes. A zip is read and built in memory. */
export const LARGEST_ZIP = 1e9;

/** From 0x80 on, in the code page in which Windows writes western names. */
const DOS_LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑ';

/** A name that is not marked as UTF-8 comes as one character for each byte. macOS leaves the mark out. */
function nameOf(stored: string): string {
  if (/[\u0100-\uffff]/.test(stored)) return stored;
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Uint8Array.from(stored, (letter) => letter.charCodeAt(0)));
  } catch {
    return stored.replace(/[\x80-\xa5]/g, (letter) => DOS_LETTERS[letter.charCodeAt(0) - 0x80]);
  }
}

/** The files in a zip. Each is unpacked only when it is read. */
export async function filesInZip(zip: Given): Promise<Given[]> {
  checkFileSize(zip.path, zip.size, LARGEST_ZIP);
  const bytes = await zip.read();
  const unpack = (filter: (entry: { name: string; originalSize: number }) => boolean) => {
    try {
      return unzipSync(bytes, { filter });
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(`${zip.path}: cannot be unpacked; it is cut off, damaged or protected by a password`);
    }
  };

  const files: Given[] = [];
  let entries = 0;
  unpack(({ name, originalSize }) => {
    checkFileCount(zip.path, ++entries);
    const path = nameOf(name).replaceAll('\\', '/');
    const read = async () => unpack((entry) => entry.name === name)[name];
    if (!path.endsWith('/') && !isLitter(path)) files.push({ path: `${zip.path}/${path}`, size: originalSize, read });
    return false;
  });
  return files;
}

/** Builds a zip file by file. */
export class ZipWriter {
  size = 0;
  private readonly parts: Blob[] = [];
  private readonly zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.size += chunk.length;
    // A browser may keep blobs on disk.
    this.parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
  });

  add(name: string, pieces: Pieces): void {
    const entry = new ZipDeflate(name, { level: 1 });
    this.zip.add(entry);
    for (const piece of pieces) entry.push(typeof piece === 'string' ? new TextEncoder().encode(piece) : piece);
    entry.push(new Uint8Array(), true);
  }

  finish(): Blob {
    this.zip.end();
    return new Blob(this.parts, { type: 'application/zip' });
  }
}
