/** Fortran writes a D for the exponent of a double. */
const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)([ed][+-]?\d+)?$/i;
const MISSING = /^(|-+|[+-]?nan|na|n\/a|#n\/a|null)$/i;

export const isNumber = (cell: string): boolean => NUMBER.test(cell);
export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** A number with a unit after it must be refused, not left out as text. */
export const isQuantity = (cell: string): boolean => isNumber(cell.replace(/\s?[a-zµ%][a-z/²³]{0,20}$/i, '').trimEnd());

/** NaN if it is no number. */
export const numberOf = (cell: string): number =>
  isNumber(cell) ? Number(cell.replace(',', '.').replace(/d/i, 'e')) : Number.NaN;
