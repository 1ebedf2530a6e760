// Babylon's caps know what was asked of the canvas and the device's highest sample count, not what each format gets.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";

function contextOf(engine: AbstractEngine): Partial<WebGL2RenderingContext> | undefined {
  return (engine as { _gl?: WebGL2RenderingContext })._gl;
}

/** A WebGL canvas antialiases unless told not to, and a browser may refuse to. */
export function antialiases(engine: AbstractEngine): boolean {
  return !!(contextOf(engine)?.getContextAttributes?.() ?? engine.getCreationOptions()).antialias;
}

export function keepsPicture(engine: AbstractEngine): boolean {
  return !!contextOf(engine)?.getContextAttributes?.()?.preserveDrawingBuffer;
}

/** Whether the page cannot show through the canvas, whatever alpha is drawn. */
export function isOpaque(engine: AbstractEngine): boolean {
  return engine.isWebGPU ? !engine.premultipliedAlpha : contextOf(engine)?.getContextAttributes?.()?.alpha === false;
}

/** The most samples that a target of a WebGL format can have, or null on other back ends. */
export function sampleLimitOf(engine: AbstractEngine, format: number): number | null {
  const gl = contextOf(engine);
  if (!gl?.getInternalformatParameter) return null;
  return Math.max(1, ...(gl.getInternalformatParameter(gl.RENDERBUFFER!, format, gl.SAMPLES!) ?? []));
}

/** The canvas that `registerView` is drawing for. The member exists only once Babylon's views module is loaded. */
export function activeViewOf(engine: AbstractEngine): object | null {
  return (engine as { activeView?: object | null }).activeView ?? null;
}
