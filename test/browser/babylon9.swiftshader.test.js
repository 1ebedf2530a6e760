import { isInstalled } from "../support/otherBrowsers.js";
import { describePixelCases, isFullMatrix, onlyMainCases } from "../support/pixelSuite.js";

// The main cases already run on three other WebGL2 drivers where both browsers are installed.
const isRepeat = isInstalled("firefox") && isInstalled("webkit");
if (isFullMatrix || !isRepeat) describePixelCases("swiftshader", "9", onlyMainCases);
