// The script build has no Inspector panel, so it needs none of the notes that only the panel reads.
export { withoutPanelNotes as default } from "./withoutPanelNotes.js";
