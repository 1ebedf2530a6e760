import { describePixelCases } from "../support/pixelSuite.js";

describePixelCases("webgpu", "9");
