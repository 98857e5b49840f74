import type * as z from 'zod';
import type { sceneSchema } from '../scene/schema';

/** The package spells this type out from the JSON Schema, so that its users need no zod: see scripts/package/types.js. */
export type SceneDescription = z.input<typeof sceneSchema>;
