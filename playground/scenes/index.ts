import { clickToGlow } from "./clickToGlow.js";
import { daylight } from "./daylight.js";
import type { Demo } from "./demo.js";
import { emissive } from "./emissive.js";
import { lens } from "./lens.js";
import { neon } from "./neon.js";
import { rooms } from "./rooms.js";
import { timeline } from "./timeline.js";

export const demos: readonly Demo[] = [neon, emissive, clickToGlow, lens, rooms, daylight, timeline];
