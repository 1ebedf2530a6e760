// Flags that spare Chrome work that no test looks at. The benchmark goes without them, to time Chrome as it ships.

/** Pages of the browser's own, which it loads at every start although nobody sees them. */
const UNSEEN_PAGES = [
  "InitialWebUI",
  "PreloadTopChromeWebUI",
  "SpareRendererForSitePerProcess",
  "WebUIOmniboxAimPopup",
  "WebUIOmniboxFullPopup",
  "WebUIOmniboxPopup",
  "WebUIReloadButton",
];

/** A shader compiler allocates and frees all the time, and these make the allocator guard or return each block. */
const ALLOCATOR_CHORES = [
  "PartitionAllocBackupRefPtr",
  "PartitionAllocEventuallyZeroFreedMemory",
  "PartitionAllocMemoryReclaimer",
  "PartitionAllocSchedulerLoopQuarantine",
  "PartitionAllocWithAdvancedChecks",
];

const ON_ANY_DRIVER = [
  `--disable-features=${[...UNSEEN_PAGES, ...ALLOCATOR_CHORES]}`,
  "--enable-features=PartitionAllocLargeEmptySlotSpanRing",
  // With one cache for a device's pipelines, SwiftShader compiles a shader once for all that have it in common.
  "--enable-dawn-features=vulkan_monolithic_pipeline_cache",
  // A page's text and boxes cost less on the processor than on a GPU that the processor imitates.
  "--disable-gpu-rasterization",
];

const BY_DRIVER = {
  // WebGPU needs the GPU compositor.
  swiftshader: [],
  llvmpipe: ["--disable-gpu-compositing"],
};

export const thriftyFlags = (driver) => [...ON_ANY_DRIVER, ...BY_DRIVER[driver]];
