// Babylon's numbers, spelled out so that bundles do not pull in its table of constants.

// Sampling modes.
export const NEAREST = 1;
export const BILINEAR = 2;

// Alpha modes.
export const BLEND_OFF = 0;
export const BLEND_OVER = 2;
export const BLEND_PREMULTIPLIED_OVER = 8;

// Blend factors, which are WebGL's on both back ends.
export const ZERO = 0;
export const ONE = 1;
export const SOURCE_ALPHA = 0x302;
export const ONE_MINUS_SOURCE_ALPHA = 0x303;
export const DESTINATION_COLOR = 0x306;
export const CONSTANT_COLOR = 0x8001;
