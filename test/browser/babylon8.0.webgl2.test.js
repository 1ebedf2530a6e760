import { describePixelCases, onlyMainCases } from "../support/pixelSuite.js";

describePixelCases("webgl2", "8.0", onlyMainCases);
