// `babylon-bloom/inspector` as Node resolves it. Babylon's Inspector does not load there, yet a server renderer must
// be able to import a page's modules.

function throwNeedsBrowser(): never {
  throw new Error("Babylon's Inspector needs a browser, and this is the Node build of babylon-bloom/inspector.");
}

export const bloomInspectorService = { friendlyName: "Bloom", factory: throwNeedsBrowser };

export const showInspector = throwNeedsBrowser;
