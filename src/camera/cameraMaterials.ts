import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import type { Scene } from "@babylonjs/core/scene.js";
import { dropRecordedDraws } from "../babylon/drawWrappers.js";
import { dropTemporalHistory } from "../babylon/otherPipelines.js";
import { suspendPrePassToneMapping, prePassNeedsLight } from "../babylon/prePass.js";
import { isNeutral } from "../color/imageProcessing.js";
import { MaterialOutput, type MaterialSpace } from "../color/materialOutput.js";
import type { BlendedMode } from "../gpu/effectDrawing.js";
import type { ColorMode } from "../settings/bloomSettings.js";
import type { CameraChain } from "./cameraChain.js";

/** Turns the colour modes of a camera's chains into the one space that its materials draw in. */
export class CameraMaterials {
  /** Made for the first colour mode that needs it. */
  private output: MaterialOutput | null = null;
  private readonly lastSpaces = new WeakMap<Camera, MaterialSpace>();
  private releasePrePass: (() => void) | null = null;

  constructor(private readonly scene: Scene) {}

  /** From here on, new material programs can serve this mode. */
  prepareFor(mode: ColorMode | null): void {
    if (changesMaterials(mode)) this.output ??= new MaterialOutput(this.scene);
  }

  /** Swaps in the replacements of old programs. It comes before the plan, since no draw may be under way. */
  replaceOldPrograms(): void {
    this.output?.oldPrograms.replace();
  }

  /** Has the chains read their settings, and returns the space that those ask for. */
  readWantedSpace(chains: readonly CameraChain[]): MaterialSpace {
    let markingModeFor: BlendedMode | undefined;
    let isExposed = false;
    for (const chain of chains) {
      chain.readLook();
      this.prepareFor(chain.wantedMode);
      markingModeFor ??= chain.markingModeFor;
      isExposed ||= chain.isExposed;
    }
    // The materials draw once for all chains, so what one chain's effects need holds for all.
    for (const { picture } of chains) {
      picture.mixed.markingModeFor = markingModeFor;
      picture.mixed.isUnlimited = isExposed;
    }
    return this.spaceFor(chains, "wantedMode");
  }

  /** Starts the material programs that the space needs, and returns whether all have compiled. */
  precompile(space: MaterialSpace): boolean {
    return space === "untouched" || this.output!.oldPrograms.precompile();
  }

  /**
   * Puts the wanted modes in force, as far as the materials can draw them yet. Returns the space for the modes in
   * force.
   */
  switchModes(eye: Camera, chains: readonly CameraChain[]): MaterialSpace {
    const waits = this.mustWait(eye, this.readWantedSpace(chains));
    for (const chain of chains) if (!waits || !changesMaterials(chain.wantedMode)) chain.mode = chain.wantedMode;
    return this.spaceFor(chains, "mode");
  }

  /** Returns what controls the materials until `endCamera`, or null if they draw as without us. */
  beginCamera(eye: Camera, chains: readonly CameraChain[]): MaterialOutput | null {
    const reader = chains.find(readsMixedPicture) ?? chains.find(readsExtendedPicture) ?? chains[0];
    const planned = this.spaceFor(chains, "mode");
    // Where another pipeline's pass does the image processing, it takes the whole picture as light.
    const space = planned === "mixed" && !readsMixedPicture(reader) ? "extended" : planned;
    this.noteSpace(eye, space);
    if (space === "untouched") return null;

    this.releasePrePass ??= suspendPrePassToneMapping(this.scene);
    this.output!.beginCamera(eye, space, reader.picture.mixed);
    return this.output;
  }

  endCamera(): void {
    this.output?.endCamera();
    this.releasePrePass?.();
    this.releasePrePass = null;
  }

  /** For a camera that has lost its last chain. */
  leave(eye: Camera): void {
    this.noteSpace(eye, "untouched");
  }

  dispose(): void {
    this.output?.dispose();
  }

  private spaceFor(chains: readonly CameraChain[], which: "mode" | "wantedMode"): MaterialSpace {
    let isAuto = false;
    let needsMixed = false;
    for (const chain of chains) {
      if (chain[which] === "hdr") return "linearLight";
      isAuto ||= chain[which] === "auto";
      needsMixed ||= chain[which] === "auto" && chain.needsMixedPicture;
    }
    if (!isAuto) return "untouched";

    const configuration = this.scene.imageProcessingConfiguration;
    if (configuration.applyByPostProcess || prePassNeedsLight(this.scene)) return "linearLight";
    return isNeutral(configuration) && !needsMixed ? "extended" : "mixed";
  }

  /** Whether programs that are older than the pipeline would draw a wrong picture. The present one stays meanwhile. */
  private mustWait(eye: Camera, space: MaterialSpace): boolean {
    const oldPrograms = this.output?.oldPrograms;
    if (!oldPrograms || oldPrograms.areReplaced) return false;
    if (space !== "linearLight") return oldPrograms.someLackClamp;

    // A screenshot's target gets a single frame, so there it blocks.
    oldPrograms.replace(!!eye.outputRenderTarget);
    return !oldPrograms.areReplaced;
  }

  /** Drops what Babylon has kept from frames in which the camera drew in another space. */
  private noteSpace(eye: Camera, space: MaterialSpace): void {
    if (space === (this.lastSpaces.get(eye) ?? "untouched")) return;
    this.lastSpaces.set(eye, space);
    dropTemporalHistory(this.scene);
    dropRecordedDraws(this.scene);
  }
}

function changesMaterials(mode: ColorMode | null): boolean {
  return mode === "auto" || mode === "hdr";
}

function readsExtendedPicture({ mode, view }: CameraChain): boolean {
  return mode !== null && view.sceneSpace === "extended";
}

function readsMixedPicture(chain: CameraChain): boolean {
  return readsExtendedPicture(chain) && chain.view.mixed !== null;
}
