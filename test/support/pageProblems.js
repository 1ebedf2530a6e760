// Runs in the page: collects errors, warnings and outside requests in browsers whose drivers do not report them.
const problems = [];

for (const level of ["error", "warn"]) console[level] = (...parts) => problems.push(parts.join(" "));
addEventListener("error", ({ message }) => problems.push(message));
addEventListener("unhandledrejection", ({ reason }) => problems.push(String(reason)));

// The policy stops an outside request, and reports it.
const content = "default-src 'self' data: blob: 'unsafe-inline' 'unsafe-eval'";
document.head.append(Object.assign(document.createElement("meta"), { httpEquiv: "Content-Security-Policy", content }));
addEventListener("securitypolicyviolation", ({ blockedURI }) => problems.push(`Outside request: ${blockedURI}`));

export const takeProblems = () => problems.splice(0);
