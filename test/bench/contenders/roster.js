import { babylonBloom, onBabylon, ours, toneMappingOnly, useAces } from "./babylon.js";
import { withSetup } from "./contender.js";
import { lumaBloom } from "./luma.js";
import { playCanvasBloom } from "./playCanvas.js";
import { pmndrsBloom, unrealBloom } from "./three.js";

/** Every contender, in the order of the tables' rows. */
export const ROSTER = {
  default: onBabylon(ours()),
  hdr: onBabylon(ours({ colorMode: "hdr" })),
  packed: onBabylon(ours({ packedTargets: true, packedScene: true })),
  mobile: onBabylon(ours("mobile")),
  fastest: onBabylon(ours("fastest")),
  compute: onBabylon(ours({ compute: true })),
  floor: onBabylon(toneMappingOnly),
  Babylon: onBabylon(babylonBloom),
  PlayCanvas: playCanvasBloom,
  pmndrs: pmndrsBloom,
  three: unrealBloom,
  luma: lumaBloom,
};

/** Contenders that tell something in one part only. */
export const VARIANTS = {
  aces: onBabylon(ours({}, useAces)),
  plain: onBabylon(() => {}),
  transient: onBabylon(ours({ transientTargets: true })),
};

const ONLY_ON = { compute: "webgpu", pmndrs: "webgl2", three: "webgl2" };

/** Rows for an antialiased engine. luma.gl has none: on WebGL2 it cannot multisample a target. */
export const ANTIALIASED = Object.fromEntries(
  [
    ["default"],
    ["default, plain canvas", { antialias: false }],
    ["packed"],
    ["fastest"],
    ["Babylon"],
    ["Babylon, 1 sample", { samples: 1 }],
    ["PlayCanvas"],
    ["PlayCanvas, plain canvas", { antialias: false }],
    ["pmndrs"],
    ["three"],
  ].map(([row, change]) => [row, withSetup(ROSTER[contenderOf(row)], { antialias: true, samples: 4, ...change })]),
);

/** A row's name is its contender's, and perhaps a remark after a comma. */
function contenderOf(row) {
  return row.split(",")[0];
}

/** The rows that this run wants and its back end can draw, less those in `without`. */
export function pick({ backend, only }, rows = ROSTER, without = []) {
  const isWanted = (name) => (only?.includes(name) ?? true) && !without.includes(name);
  const canDraw = (name) => (ONLY_ON[name] ?? backend) === backend;
  return Object.fromEntries(
    Object.entries(rows).filter(([row]) => isWanted(contenderOf(row)) && canDraw(contenderOf(row))),
  );
}
