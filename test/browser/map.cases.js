// A custom layer of MapLibre shares the map's context, and draws a scene in the middle of the map's frame.
import { LAMP_ONLY, resolves } from "../support/app.js";
import { above, equal, samePicture } from "../support/expect.js";
import { ACES, setProcessing } from "../support/processings.js";
import { pause, readCanvas, Stage } from "../support/stage.js";

export const backends = ["webgl2"];

const WEST = {
  type: "Polygon",
  coordinates: [[[-90, -60], [0, -60], [0, 60], [-90, 60], [-90, -60]]], // prettier-ignore
};
const STYLE = {
  version: 8,
  sources: { west: { type: "geojson", data: WEST } },
  layers: [
    { id: "sea", type: "background", paint: { "background-color": "#204060" } },
    { id: "land", type: "fill", source: "west", paint: { "fill-color": "#406020" } },
  ],
};

/** Sets Babylon up as MapLibre's own example does, with `autoClear = false`. */
async function openMap(canvasContextAttributes) {
  const maplibre = await import("/vendor/maplibre/maplibre-gl.mjs");
  const container = document.body.appendChild(document.createElement("div"));
  container.style.cssText = "width: 64px; height: 64px; overflow: hidden";
  const options = { container, style: STYLE, zoom: 2, attributionControl: false, canvasContextAttributes };
  const map = new maplibre.Map(options);
  await resolves(map.once("idle"), "the map");

  let stage;
  map.addLayer({
    id: "babylon",
    type: "custom",
    renderingMode: "3d",
    onAdd(_map, gl) {
      stage = new Stage(new BABYLON.Engine(gl, true, { useHighPrecisionMatrix: false }));
      stage.scene.autoClear = false;
      stage.scene.beforeRender = () => {
        stage.engine.wipeCaches(true);
        // The map binds uniform buffers of its own, which Babylon does not notice, with or without bloom.
        BABYLON.Effect.ResetCache();
      };
    },
    render: () => stage.scene.render(false),
  });

  const draw = () => {
    map.redraw();
    return readCanvas(map.getCanvas());
  };
  const settle = async () => {
    await resolves(stage.scene.whenReadyAsync(), "the scene");
    for (let frame = 0; frame < 4; frame++) await pause(draw() && 10);
    return draw();
  };
  return { map, stage, settle };
}

async function expectMapKept(contextAttributes) {
  const { map, stage, settle } = await openMap(contextAttributes);
  try {
    setProcessing(stage.scene, ACES);
    stage.quad(stage.standard(0.4), 8, 8, 6);
    stage.quad(stage.pbr(8), 44, 44);
    const plain = await settle();
    equal([plain.at(16, 20), plain.at(56, 8)], [[64, 96, 32], [32, 64, 96]], "the land and the sea"); // prettier-ignore

    const bloom = stage.bloom({ ...LAMP_ONLY, intensity: 0.2, iterations: 1 });
    const lit = await settle();
    samePicture(lit.crop(0, 0, 64, 22), plain.crop(0, 0, 64, 22), 2, "the map and the patch, away from the lamp,");
    above(lit.at(44, 51)[0], plain.at(44, 51)[0] + 20, "the halo over the sea");
    above(lit.at(44, 51)[2], plain.at(44, 51)[2], "the sea's blue under the halo");
    samePicture(await settle(), lit, 0, "later frames");

    bloom.dispose();
    samePicture(await settle(), plain, 0, "the picture after disposal");
    equal(stage.engine.getError(), 0, "the GL error");
  } finally {
    stage.engine.dispose();
    map.remove();
  }
}

export default {
  "a map stays, and the halo lies over it": () => expectMapKept({ antialias: true }),
  "so does a map that keeps its drawing buffer": () => expectMapKept({ preserveDrawingBuffer: true }),
};
