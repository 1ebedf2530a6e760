import { describePixelCases, onlyMainCases } from "../support/pixelSuite.js";

describePixelCases("swiftshader", "9", onlyMainCases);
