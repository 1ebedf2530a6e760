// Stores such as Vue's wrap every object in a proxy. The same camera then reaches us sometimes wrapped and sometimes
// not.
import type { Camera } from "@babylonjs/core/Cameras/camera.js";
import { EngineStore } from "@babylonjs/core/Engines/engineStore.js";
import type { Scene } from "@babylonjs/core/scene.js";

/** The key of a function that returns the object. A store wraps the objects that it hands out, but not functions. */
const SELF = Symbol("self");

interface Wrapped<Value> {
  [SELF]?: () => Value;
  /** Vue's own reference to the object behind a proxy. */
  __v_raw?: Value;
}

/**
 * Returns the same value for an object and all its proxies, so that it can be compared or used as a key. The value is
 * whichever form this function saw first, which is why our own classes call it in their constructors.
 */
export function unwrap<Value extends object | null | undefined>(object: Value): Value {
  if (!object || typeof object !== "object") return object;
  const known = (object as Wrapped<Value>)[SELF];
  if (known) return known();

  const plain = (object as Wrapped<Value>).__v_raw ?? object;
  Reflect.defineProperty(plain, SELF, { value: () => plain, configurable: true });
  return plain;
}

/**
 * Babylon's constructors list each engine and scene before a store can wrap them, so those lists are unwrapped first.
 */
export function unwrapScene(scene: Scene): Scene {
  for (const engine of EngineStore.Instances) unwrap(engine).scenes.forEach(unwrap);
  return unwrap(scene);
}

export function unwrapCamera(camera: Camera, scene: Scene): Camera {
  scene.cameras.forEach(unwrap);
  return unwrap(camera);
}
