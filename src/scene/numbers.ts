/** Rounded to so many significant digits. Unlike `toPrecision`, it prints with no trailing zeros. */
export const significant = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** With commas between the thousands, whatever the user's language. */
export const withCommas = (value: number): string => value.toLocaleString('en');
