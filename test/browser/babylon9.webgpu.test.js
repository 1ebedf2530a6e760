import { casesForWebGPU, describePixelCases } from "../support/pixelSuite.js";

describePixelCases("webgpu", "9", casesForWebGPU);
