// For `node --import`: lets Node load the pure parts of src/ as they are.
import { register } from "node:module";

register("./typeScriptHooks.js", import.meta.url);
