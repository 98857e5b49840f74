export function byId<Kind extends HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}`);
  return found as Kind;
}

/** Strings among the children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** `path` is drawn with a line, in a square of 16. */
export function icon(path: string): Node {
  const innerHTML = `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${path}"/></svg>`;
  return element('template', { innerHTML }).content;
}

export function download(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  element('a', { href, download: name }).click();
  // Some browsers read the blob only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Excel reads UTF-8 only after a byte-order mark. */
export const csvBlob = (text: BlobPart): Blob => new Blob(['\uFEFF', text], { type: 'text/csv' });

/** In CSS pixels. */
export const remSize = (): number => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);

/** A number as typed, with a point or a comma as its decimal mark. It is NaN for anything else. */
export function typedNumber(text: string): number {
  return text.trim() === '' ? Number.NaN : Number(text.replace(',', '.'));
}

/** A count as typed. Commas and spaces may group its thousands, as the page itself writes them. */
export function typedCount(text: string): number {
  return typedNumber(text.replace(/[\s,](?=\d{3}(?!\d))/g, ''));
}

/** A name as the start of a file's name, on any disk. */
export function fileStem(name: string): string {
  return (
    name
      .replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-')
      .match(/[^-].{0,59}/u)?.[0]
      .replace(/-$/, '') ?? 'spillway'
  );
}
