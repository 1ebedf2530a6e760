import { describePixelCases } from "../support/pixelSuite.js";

describePixelCases("webgl2", "9");
