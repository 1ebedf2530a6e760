// Babylon only knows what was asked of the canvas, and one sample limit for all formats. So this asks the context.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.js";
import { unwrap } from "./unwrap.js";

const RGBA16F = 0x881a;

export function contextOf(engine: AbstractEngine): Partial<WebGL2RenderingContext> | undefined {
  const canvas = engine.isWebGPU ? null : engine.getRenderingCanvas();
  // A second call of `getContext` returns the context that the canvas already has.
  return canvas?.getContext(engine.version > 1 ? "webgl2" : "webgl") as WebGL2RenderingContext | undefined;
}

/** A WebGL canvas antialiases unless told not to, and a browser may refuse to. */
export function antialiases(engine: AbstractEngine): boolean {
  return !!(contextOf(engine)?.getContextAttributes?.() ?? engine.getCreationOptions()).antialias;
}

/**
 * Whether the app has asked to preserve the drawing buffer. It does not count if another renderer created the context.
 */
export function keepsPicture(engine: AbstractEngine): boolean {
  const { preserveDrawingBuffer } = engine.getCreationOptions() as WebGLContextAttributes;
  return !!preserveDrawingBuffer && !!contextOf(engine)?.getContextAttributes?.()?.preserveDrawingBuffer;
}

/** Whether the page cannot show through the canvas, whatever alpha is drawn. */
export function isOpaque(engine: AbstractEngine): boolean {
  return engine.isWebGPU ? !engine.premultipliedAlpha : contextOf(engine)?.getContextAttributes?.()?.alpha === false;
}

/** Whether the canvas holds values above 1. */
export function isFloatCanvas(engine: AbstractEngine): boolean {
  const { swapChainFormat } = engine.getCreationOptions() as { swapChainFormat?: string };
  const gl = contextOf(engine) as { drawingBufferFormat?: number } | undefined;
  return gl ? gl.drawingBufferFormat === RGBA16F : swapChainFormat === "rgba16float";
}

/** The most samples that a target of a WebGL format can have, or null on other back ends. */
export function sampleLimitOf(engine: AbstractEngine, format: number): number | null {
  const gl = contextOf(engine);
  if (!gl?.getInternalformatParameter) return null;
  return Math.max(1, ...(gl.getInternalformatParameter(gl.RENDERBUFFER!, format, gl.SAMPLES!) ?? []));
}

/** The canvas that `registerView` is drawing for. The member exists only once Babylon's views module is loaded. */
export function activeViewOf(engine: AbstractEngine): object | null {
  return unwrap((engine as { activeView?: object | null }).activeView) ?? null;
}

/** Whether a draw's alpha decides how many samples it covers. Babylon 8 has no such setting. */
export function usesAlphaToCoverage(engine: AbstractEngine): boolean {
  return !!(engine as { getAlphaToCoverage?(): boolean }).getAlphaToCoverage?.();
}
