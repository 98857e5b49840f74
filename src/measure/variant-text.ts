import type { Scene } from '../scene/schema';
import { parseChange, SETTINGS, settingValue } from '../scene/settings';

/** Reads `key=value key=value`. `source` names it in messages. */
export function parseVariantText(text: string, source: string): Record<string, unknown> {
  const pairs = text.split(/[\s&]+(?=[\w.]+=)/).map((pair) => pair.trim());
  return Object.fromEntries(pairs.filter(Boolean).map((pair) => parseChange(pair, source)));
}

/** Writes these settings of a scene in that form. One that is not set has no value. */
export function settingsText(scene: Scene, keys: readonly string[]): string {
  return keys.map((key) => `${key}=${settingValue(scene, key) ?? ''}`).join(' ');
}

/** The keys on which some scenes disagree. The camera is left out, since all variants are seen from one place. */
export function differingSettings(scenes: readonly Scene[]): string[] {
  const differs = (key: string): boolean => new Set(scenes.map((scene) => settingsText(scene, [key]))).size > 1;
  return SETTINGS.map(({ key }) => key).filter((key) => !key.startsWith('camera.') && differs(key));
}
