// Runs in the page: draws a stage through a frame graph.
import { drawFrame } from "./engines.js";
import { throws } from "./expect.js";
import { Image } from "./image.js";

const FLOAT = 1;
const HALF_FLOAT = 2;
const RGBA = 5;
const DEPTH32_FLOAT = 14;

/** A graph that clears, draws the scene as linear light, runs the given tasks in turn and shows the last one's output. */
export class GraphStage {
  constructor(stage, { samples = 1, type = HALF_FLOAT } = {}) {
    const { scene, camera } = stage;
    this.stage = stage;
    this.graph = new BABYLON.FrameGraph(scene);

    const clear = new BABYLON.FrameGraphClearTextureTask("clear", this.graph);
    clear.color = scene.clearColor;
    clear.convertColorToLinearSpace = true;
    clear.clearDepth = true;
    clear.targetTexture = this.texture("color", { type, samples });
    clear.depthTexture = this.texture("depth", { type: 0, format: DEPTH32_FLOAT, samples });
    this.graph.addTask(clear);

    this.objects = Object.assign(new BABYLON.FrameGraphObjectRendererTask("objects", this.graph, scene), {
      targetTexture: clear.outputTexture,
      depthTexture: clear.outputDepthTexture,
      objectList: { meshes: scene.meshes, particleSystems: scene.particleSystems },
      camera,
      disableImageProcessing: true,
    });
    this.graph.addTask(this.objects);
    this.last = this.objects.outputTexture;
  }

  texture(name, { type = FLOAT, format = RGBA, samples = 1, percent = 100 } = {}) {
    return this.graph.textureManager.createRenderTargetTexture(name, {
      size: { width: percent, height: percent },
      sizeIsPercentage: true,
      options: { types: [type], formats: [format], samples, createMipMaps: false, labels: [name] },
    });
  }

  add(task) {
    task.sourceTexture = this.last;
    this.graph.addTask(task);
    this.last = task.outputTexture;
    return task;
  }

  /** With the settings that `Stage.bloom` has. */
  bloom(options = {}) {
    const settings = { intensity: 0.5, iterations: 3, referenceHeight: 0, ...options };
    return this.add(new BabylonBloom.PyramidBloomTask("bloom", this.graph, settings));
  }

  async build() {
    if (!this.shown) {
      this.shown = this.last;
      const show = new BABYLON.FrameGraphCopyToBackbufferColorTask("show", this.graph);
      show.sourceTexture = this.shown;
      if (!this.graph.textureManager.isBackbuffer(this.graph.tasks.at(-1).targetTexture)) this.graph.addTask(show);
    }
    this.stage.scene.frameGraph = this.graph;
    await this.graph.buildAsync();
    return this;
  }

  /** The last task's output in the very next frame. */
  next() {
    drawFrame(this.stage.engine, this.stage.scene);
    return readHandle(this.graph, this.shown);
  }

  async floats() {
    await this.stage.settle();
    return this.next();
  }
}

async function readHandle({ engine, textureManager }, handle) {
  const texture = textureManager.getTextureFromHandle(handle);
  const { width, height } = texture;
  return new Image(width, height, new Float32Array(await engine._readTexturePixels(texture, width, height)));
}

/** Babylon 8.0 has an earlier frame graph. There each case only sees the task refuse it. */
export function withGraph(cases) {
  const guarded = (run) => async (lab) => {
    if (BABYLON.FrameGraph.prototype.buildAsync) return run(lab);
    const graph = new BABYLON.FrameGraph((await lab.stage()).scene);
    throws(() => new BabylonBloom.PyramidBloomTask("bloom", graph), /8\.56 or later/);
  };
  return Object.fromEntries(Object.entries(cases).map(([title, run]) => [title, guarded(run)]));
}
