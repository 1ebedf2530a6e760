// The scene for dropped files. It is loaded on demand, with the glTF loader.
import type { AssetContainer } from "@babylonjs/core/assetContainer.js";
import type { ArcRotateCamera } from "@babylonjs/core/Cameras/arcRotateCamera.js";
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { Scene, type IDisposable } from "@babylonjs/core/scene.js";
import { ball, glossy, night, orbitCamera } from "../scenes/kit.js";
import { readEnv, readHdr } from "./environment.js";
import { readModel } from "./model.js";
import { softboxes } from "./softboxes.js";

/** The camera's distance, in diagonals of the model's box. */
const DISTANCE = 1.2;

/** One model in one environment. A file that fails changes neither. */
export class Studio {
  readonly scene: Scene;
  readonly camera: ArcRotateCamera;
  private readonly sky: Mesh;
  private model?: IDisposable;

  constructor(engine: AbstractEngine) {
    this.scene = new Scene(engine);
    night(this.scene);
    // The two sides of the wipe agree on no other background.
    this.scene.clearColor.set(0, 0, 0, 1);
    this.camera = orbitCamera(this.scene, [0, 0, 0], 1, 1.35, 1.15);
    Object.assign(this.camera, { upperBetaLimit: Math.PI - 0.01 });

    this.sky = Object.assign(CreateBox("sky", {}, this.scene), { infiniteDistance: true, isPickable: false });
    this.sky.setEnabled(false);
  }

  async open(file: File): Promise<void> {
    const { scene } = this;
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (/\.glb$/i.test(file.name)) {
      this.showModel(await readModel(bytes, scene));
    } else {
      const read = /\.env$/i.test(file.name) ? readEnv : readHdr;
      this.showEnvironment(Object.assign(await read(bytes, scene), { displayName: file.name }));
    }

    if (!this.model) this.showSamples();
    scene.environmentTexture ??= Object.assign(await readHdr(softboxes(), scene), { displayName: "softboxes" });
  }

  private showModel(model: AssetContainer): void {
    this.model?.dispose();
    this.model = model;
    model.addAllToScene();
    this.frame(model.meshes.filter((mesh) => mesh.getTotalVertices() > 0));
  }

  /** Something for an environment to light until a model comes. */
  private showSamples(): void {
    const samples = [
      ball(glossy(this.scene, new Color3(1, 0.7, 0.3), 1, 0.25), [-1.2, 0, 0], 1),
      ball(glossy(this.scene, new Color3(0.9, 0.9, 0.95), 1, 0.03), [0, 0, 0], 1),
      ball(glossy(this.scene, new Color3(0.5, 0.02, 0.06), 0, 0.1), [1.2, 0, 0], 1),
    ];
    this.model = { dispose: () => samples.forEach((mesh) => mesh.dispose(false, true)) };
    this.frame(samples);
  }

  private showEnvironment(environment: BaseTexture): void {
    const { scene, sky } = this;
    sky.material?.dispose(false, true);
    scene.environmentTexture?.dispose();
    scene.environmentTexture = environment;

    const reflectionTexture = Object.assign(environment.clone()!, { coordinatesMode: Texture.SKYBOX_MODE });
    sky.material = Object.assign(new PBRMaterial("sky", scene), {
      reflectionTexture,
      microSurface: 1,
      backFaceCulling: false,
      twoSidedLighting: true,
      disableLighting: true,
    });
    sky.setEnabled(true);
  }

  /** Moves the camera rather than the model, whose lights are tuned to its size. */
  private frame(meshes: AbstractMesh[]): void {
    // A skinned mesh may stand far from its bind pose.
    for (const mesh of meshes) mesh.refreshBoundingInfo({ applySkeleton: true, applyMorph: true });
    const { min, max } = this.scene.getWorldExtends((mesh) => meshes.includes(mesh));
    const size = Vector3.Distance(min, max) || 1;

    this.camera.target.copyFrom(Vector3.Center(min, max));
    Object.assign(this.camera, {
      radius: DISTANCE * size,
      lowerRadiusLimit: size / 20,
      upperRadiusLimit: 5 * size,
      minZ: size / 200,
      maxZ: 100 * size,
      pinchDeltaPercentage: 0.002,
    });
    this.sky.scaling.setAll(50 * size);
  }
}
