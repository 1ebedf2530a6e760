export function element<Found extends HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

/** Messages may quote a user's file, so they only ever go in as text. */
export function say(message: string, isError = false): void {
  element("status").textContent = message;
  element("status").classList.toggle("error", isError);
}

export async function reportingErrors(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    say(error instanceof Error ? error.message : String(error), true);
  }
}

export const query = new URLSearchParams(location.search);

/** This page's address with one parameter changed, and without the look. */
export function addressWith(name: string, value: string): string {
  const changed = new URLSearchParams(location.search);
  changed.set(name, value);
  return `?${changed}`;
}
