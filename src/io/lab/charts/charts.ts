import { errorChart } from './error-chart';
import { timeChart } from './time-chart';

/** By the ending of their files' names. */
export const CHARTS = { time: timeChart, error: errorChart };

/** A PNG has this many pixels for each of the SVG's, which is about 300 to the inch across a page. */
export const PNG_SCALE = 3;
