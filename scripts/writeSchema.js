import { writeFileSync } from "node:fs";
import { profileSchema } from "../src/profiles/schema.ts";

writeFileSync(new URL("../dist/profile.schema.json", import.meta.url), `${JSON.stringify(profileSchema(), null, 2)}\n`);
