const TIME = '[mµμun]?s|m?secs?|(milli|micro)?seconds?|min|minutes?|h|hrs?|hours?|days?';
const PREFIXED = '[GMkhdcmµμun]?(m|g|N|Pa|bar[ga]?|J|W|V|A|Hz|[lL]|rad|mol|K)';
const SPELT = '(milli|centi|kilo)?(met(re|er)|gram|newton|pascal|bar|joule|watt|volt|lit(re|er)|radian|degree)s?';
const OTHER = 'psi[ga]?|atm|[Tt]orr|[mc]?m(Hg|H2O)|in|inch(es)?|ft|feet|lbf?|rpm|deg ?[CF]?|°[CF]?|Nm|ppm|counts|%';

/** One unit, perhaps raised to a power. */
const FACTOR = new RegExp(`^(${TIME}|${PREFIXED}|${SPELT}|${OTHER}|1|-)(\\^?-?[1-4]|⁻?[¹²³])?$`);
const IN_BRACKETS = /^(\(.*\)|\[.*\]|\{.*\}|<.*>)$/;
const TIME_UNIT = new RegExp(`^[([{<]?(${TIME})[)\\]}>]?$`, 'i');

export const isTimeUnit = (cell: string): boolean => TIME_UNIT.test(cell);

/** Anything in brackets, or a product of known units, such as kg/m^3. */
export const isUnit = (cell: string): boolean =>
  IN_BRACKETS.test(cell) ||
  cell
    .split(/[/*·. ]/)
    .every((factor) => FACTOR.test(factor) || (factor.length > 2 && FACTOR.test(factor.toLowerCase())));
