import { element, say } from "../page.js";

/** Opens a file, and returns what to tell the user. */
type Opener = (file: File) => Promise<string>;

/** Hands `open` each file that is dropped on the page or picked, one after another. */
export function acceptFiles(open: Opener): void {
  let queue = Promise.resolve();
  const take = (list?: FileList | null) => {
    const files = Array.from(list ?? []);
    if (files.length) queue = queue.then(() => openAll(files, open));
  };

  const showTarget = (shown: boolean) => element("view").classList.toggle("dropping", shown);
  addEventListener("dragover", (event) => {
    event.preventDefault();
    showTarget(!!event.dataTransfer?.types.includes("Files"));
  });
  addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || showTarget(false));
  addEventListener("drop", (event) => {
    event.preventDefault();
    showTarget(false);
    take(event.dataTransfer?.files);
  });

  const picker = element<HTMLInputElement>("picker");
  element("open").onclick = () => picker.click();
  picker.onchange = () => {
    take(picker.files);
    picker.value = "";
  };
}

/** A file that fails does not stop the others, and its message is the one that stays. */
async function openAll(files: File[], open: Opener): Promise<void> {
  const failures: string[] = [];
  for (const file of files) {
    say(`Loading ${file.name}…`);
    try {
      say(await open(file));
    } catch (error) {
      failures.push(`${file.name} is not loaded. ${error instanceof Error ? error.message : error}`);
    }
  }
  if (failures.length) say(failures.join(" "), true);
}
