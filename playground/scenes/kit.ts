// What the scenes are built from. Everything is generated, so the page needs no assets.
import { ArcRotateCamera } from "@babylonjs/core/Cameras/arcRotateCamera.js";
import { Camera } from "@babylonjs/core/Cameras/camera.js";
import { PointLight } from "@babylonjs/core/Lights/pointLight.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import "@babylonjs/core/Materials/standardMaterial.js";
import { DynamicTexture } from "@babylonjs/core/Materials/Textures/dynamicTexture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import { CreateTube } from "@babylonjs/core/Meshes/Builders/tubeBuilder.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import type { Scene } from "@babylonjs/core/scene.js";

export type Point = readonly [number, number, number];

export const PINK = new Color3(1, 0.05, 0.32);
export const CYAN = new Color3(0.03, 0.55, 1);
export const AMBER = new Color3(1, 0.36, 0.05);
export const VIOLET = new Color3(0.35, 0.08, 1);
export const GREEN = new Color3(0.05, 1, 0.35);

export function seededRandom(seed: number): () => number {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

export function night(scene: Scene): void {
  scene.clearColor.set(0.012, 0.012, 0.035, 1);
  Object.assign(scene.imageProcessingConfiguration, { toneMappingEnabled: true, toneMappingType: 1, exposure: 1.2 });
}

/** On an upright screen the width is what must fit. */
export function fitToScreen(camera: Camera, fov: number): void {
  camera.minZ = 0.1;
  camera.getScene().onBeforeRenderObservable.add(() => {
    const upright = camera.getEngine().getScreenAspectRatio() < 1;
    camera.fovMode = upright ? Camera.FOVMODE_HORIZONTAL_FIXED : Camera.FOVMODE_VERTICAL_FIXED;
    camera.fov = fov;
  });
}

export function orbitCamera(
  scene: Scene,
  target: Point,
  radius: number,
  beta: number,
  alpha = -Math.PI / 2,
): ArcRotateCamera {
  const camera = new ArcRotateCamera("camera", alpha, beta, radius, Vector3.FromArray(target), scene);
  Object.assign(camera, {
    upperBetaLimit: 1.62,
    lowerRadiusLimit: 4,
    upperRadiusLimit: 1.4 * radius,
    wheelDeltaPercentage: 0.01,
    panningSensibility: 0,
  });
  camera.attachControl();
  fitToScreen(camera, 0.8);
  return camera;
}

export function everyFrame(scene: Scene, move: (seconds: number) => void): void {
  let seconds = 0;
  scene.onBeforeRenderObservable.add(() => move((seconds += Math.min(0.1, scene.getEngine().getDeltaTime() / 1000))));
}

export function glowing(scene: Scene, color: Color3, strength: number): PBRMaterial {
  return Object.assign(new PBRMaterial("glowing", scene), {
    unlit: true,
    albedoColor: Color3.Black(),
    emissiveColor: color.scale(strength),
  });
}

export function glossy(scene: Scene, albedoColor: Color3, metallic: number, roughness: number): PBRMaterial {
  return Object.assign(new PBRMaterial("glossy", scene), {
    albedoColor,
    metallic,
    roughness,
    maxSimultaneousLights: 6,
    enableSpecularAntiAliasing: true,
  });
}

export function place(mesh: Mesh, material: PBRMaterial, position: Point): Mesh {
  mesh.material = material;
  mesh.position.fromArray(position);
  return mesh;
}

export function box(material: PBRMaterial, position: Point, [width, height, depth]: Point): Mesh {
  return place(CreateBox("box", { width, height, depth }, material.getScene()), material, position);
}

export function ball(material: PBRMaterial, position: Point, diameter: number): Mesh {
  return place(
    CreateSphere("ball", { diameter, segments: diameter > 0.5 ? 32 : 8 }, material.getScene()),
    material,
    position,
  );
}

export function tube(
  material: PBRMaterial,
  points: readonly Point[],
  position: Point = [0, 0, 0],
  radius = 0.04,
): Mesh {
  const path = points.map((point) => Vector3.FromArray(point));
  return place(CreateTube("tube", { path, radius, tessellation: 8, cap: 3 }, material.getScene()), material, position);
}

/** Points on an upright ellipse, between two angles in turns. */
export function arc(x: number, y: number, radiusX: number, radiusY = radiusX, from = 0, to = 1): Point[] {
  return Array.from({ length: 49 }, (_, index) => {
    const angle = 2 * Math.PI * (from + ((to - from) * index) / 48);
    return [x + radiusX * Math.cos(angle), y + radiusY * Math.sin(angle), 0];
  });
}

export function lamp(scene: Scene, color: Color3, intensity: number, position: Point): PointLight {
  return Object.assign(new PointLight("lamp", Vector3.FromArray(position), scene), {
    diffuse: color,
    specular: color,
    intensity,
    radius: 0.05,
  });
}

export function painted(
  scene: Scene,
  width: number,
  height: number,
  paint: (context: CanvasRenderingContext2D) => void,
): DynamicTexture {
  const texture = new DynamicTexture("painted", { width, height }, scene, true);
  paint(texture.getContext() as CanvasRenderingContext2D);
  texture.update();
  return texture;
}

export function softSpot(
  context: CanvasRenderingContext2D,
  x: number,
  y: number,
  radius: number,
  color: string,
  core = 0,
): void {
  const gradient = context.createRadialGradient(x, y, core * radius, x, y, radius);
  gradient.addColorStop(0, color);
  gradient.addColorStop(1, "transparent");
  context.fillStyle = gradient;
  context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
}

/** A wet floor. Its reflections are upside-down copies seen through it, so they keep their HDR values. */
export function wetFloor(scene: Scene, reflected: readonly Mesh[], size = 60): void {
  const below = new TransformNode("reflection", scene);
  below.scaling.y = -1;
  const copies = reflected.map((mesh) => Object.assign(mesh.clone("reflection", below), { isPickable: false }));
  scene.onBeforeActiveMeshesEvaluationObservable.add(() =>
    copies.forEach(({ position, rotation }, index) => {
      position.copyFrom(reflected[index].position);
      rotation.copyFrom(reflected[index].rotation);
    }),
  );
  const random = seededRandom(5);
  const material = glossy(scene, new Color3(0.035, 0.035, 0.05), 0, 0.38);
  material.opacityTexture = painted(scene, 512, 512, (context) => {
    context.fillStyle = "#fafafa";
    context.fillRect(0, 0, 512, 512);
    for (let index = 0; index < 900; index++)
      softSpot(context, 512 * random(), 512 * random(), 3 + 20 * random() ** 2, "rgb(190 190 190 / 55%)", 0.3);
  });
  material.opacityTexture.getAlphaFromRGB = true;
  material.useSpecularOverAlpha = material.useRadianceOverAlpha = false;
  Object.assign(CreateGround("floor", { width: size, height: size }, scene), {
    material,
    isPickable: false,
    alphaIndex: 0,
  });
}
