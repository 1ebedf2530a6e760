import { describePixelCases, onlyMainCases } from "../support/pixelSuite.js";

describePixelCases("webgpu", "8.0", onlyMainCases);
