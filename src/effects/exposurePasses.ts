import type { RenderTargetWrapper } from "@babylonjs/core/Engines/renderTargetWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import type { Scene } from "@babylonjs/core/scene.js";
import adaptGlsl from "../../shaders/glsl/exposure/adapt.fragment.glsl";
import meterGlsl from "../../shaders/glsl/exposure/meter.fragment.glsl";
import adaptWgsl from "../../shaders/wgsl/exposure/adapt.fragment.wgsl";
import meterWgsl from "../../shaders/wgsl/exposure/meter.fragment.wgsl";
import { DECODING, METER_CELLS } from "../bloom/adaptation.js";
import { FrameClock } from "../bloom/frameClock.js";
import { BYTE } from "../gpu/device.js";
import type { ExposureMeter } from "../gpu/effectDrawing.js";
import type { Pass } from "../gpu/pass.js";
import type { PassList } from "../gpu/passList.js";
import { Define, type Shader } from "../gpu/programs.js";
import type { Target } from "../gpu/targets.js";
import type { View } from "../gpu/view.js";
import type { AutoExposureSettings } from "../settings/toneSettings.js";

const meterShader: Shader = { name: "bloomExposureMeter", glsl: meterGlsl, wgsl: meterWgsl };
const adaptShader: Shader = { name: "bloomExposure", glsl: adaptGlsl, wgsl: adaptWgsl };

/** The log luminance below which a pixel is black, unless `maxStops` asks to see further into the dark. */
const BLACK_STOPS = -15;
const USUAL_MAX_STOPS = 8;
/** How many frames the start waits for a mesh without a program. Such a mesh may lack a texture, or never be drawn. */
const MOST_WAITED_FRAMES = 60;

/**
 * Follows the exposure in a single texel that never leaves the GPU, as `Adaptation` does the luminance. A new texel is
 * all zero, which the shader takes for no history. So it starts settled, also after a lost context.
 */
export class ExposurePasses implements ExposureMeter<AutoExposureSettings> {
  readonly exposure: Target;

  private readonly cells: Target;
  private readonly meter: Pass;
  private readonly adapt: Pass;
  private readonly clock: FrameClock;
  private settings!: AutoExposureSettings;
  /** The compensation that the texel includes. */
  private compensation = 0;
  private lastDrawn: RenderTargetWrapper | null = null;
  /** How many frames in a row have ended with no mesh missing, since the texel was made. */
  private completeFrames = 0;
  /** How many frames have had a mesh without a program, since the texel was made. */
  private waitedFrames = 0;

  constructor(
    private readonly view: View,
    bindScene: (program: Effect) => void,
  ) {
    this.meter = view.createPass("exposure meter", (program) => {
      bindScene(program);
      program.setFloat("blackStops", BLACK_STOPS - Math.max(0, this.settings.maxStops - USUAL_MAX_STOPS));
    });
    this.adapt = view.createPass("exposure", (program) => this.bindAdapt(program));
    this.adapt.onAfterRenderObservable.add(() => this.noteFrame());
    this.cells = view.targets.create("exposure meter");
    this.exposure = view.targets.create("exposure");
    this.clock = new FrameClock(view.scene);
  }

  addPasses(passes: PassList, lightFlags: number, settings: AutoExposureSettings): boolean {
    const { programs, device, levelFlags } = this.view;
    this.settings = settings;
    this.meter.use(programs.get(meterShader, levelFlags | (lightFlags & DECODING) | Define.EXPOSED));
    this.adapt.use(programs.get(adaptShader, levelFlags));
    if (this.meter.hasFailed || this.adapt.hasFailed) return false;

    passes.add(this.meter, this.cells.sized(METER_CELLS, METER_CELLS, device.lightType));
    passes.add(this.adapt, this.exposure.sized(1, 1, BYTE));
    return true;
  }

  private bindAdapt(program: Effect): void {
    const { minStops, maxStops, compensation, speedUp, speedDown } = this.settings;
    const seconds = this.clock.tick();
    program.setFloat4("stopLimits", minStops, maxStops, compensation, compensation - this.compensation);
    this.compensation = compensation;

    if (this.isSettled)
      program.setFloat2("paces", 1 - Math.exp(-seconds * speedUp), 1 - Math.exp(-seconds * speedDown));
    else program.setFloat2("paces", 1, 1);
  }

  /** A program may finish after its mesh was left out, so only the second complete frame is sure to show every mesh. */
  private get isSettled(): boolean {
    return this.lastDrawn === this.exposure.wrapper && this.completeFrames >= 2;
  }

  /** Comes after the draw, since asking a program may end its compile, and WebGL then binds it. */
  private noteFrame(): void {
    if (this.isSettled) return;
    if (this.lastDrawn !== this.exposure.wrapper) this.completeFrames = this.waitedFrames = 0;
    this.lastDrawn = this.exposure.wrapper;

    const { scene } = this.view;
    const programs = programsOfActiveMeshes(scene);
    const isLoading = scene.getWaitingItemsCount() > 0 || programs.some((program) => program?.isReady() === false);
    const lacksProgram = !isLoading && !programs.every(Boolean);
    if (lacksProgram) this.waitedFrames++;
    const waits = isLoading || (lacksProgram && this.waitedFrames <= MOST_WAITED_FRAMES);
    this.completeFrames = waits ? 0 : this.completeFrames + 1;
  }
}

/** One entry for each submesh, which is empty while it has no program. */
function programsOfActiveMeshes(scene: Scene): (Effect | null | undefined)[] {
  const { data, length } = scene.getActiveMeshes();
  return data.slice(0, length).flatMap((mesh) => {
    // Instances, and materials that have one program for all meshes, keep none on the submesh.
    const programs = (mesh.subMeshes ?? []).map((subMesh) => subMesh.effect ?? subMesh.getMaterial()?.getEffect());
    // A level of detail may be drawing in the mesh's place.
    return (mesh as Mesh).hasLODLevels ? programs.filter(Boolean) : programs;
  });
}
