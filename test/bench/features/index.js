// The groups of the features part: one file and one line each. A group is { title, contenders, rounds? }, and its
// table gives each contender's time over the first one's. `--groups` takes the names that are exported here.
// With `floor`, the name of a contender that lacks the feature, it also compares the times above that one's.
export { emissive, emissiveAll, emissiveLarge } from "./emissive.js";
export { frameGraph } from "./frameGraph.js";
export { fusedEffects } from "./fusedEffects.js";
export { brightGlare, glare } from "./glare.js";
export { selection } from "./selection.js";
export { headroom, tone } from "./tone.js";
