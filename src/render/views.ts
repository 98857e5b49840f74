/** What the water's shading starts from, in the order that debug.wgsl numbers them. */
export const DEBUG_VIEWS = ['depth', 'normals', 'thickness'] as const;

/** The first is the default. */
export const VIEWS = ['water', 'particles', ...DEBUG_VIEWS] as const;

export type ViewName = (typeof VIEWS)[number];
export type WaterViewName = Exclude<ViewName, 'particles'>;
