import { messageOf, warn } from "./log.js";

/** Code that few apps need, and that loads when it is first asked for. */
export class OnDemand<Code> {
  /** Undefined until it has loaded. A build that holds the code anyway sets this, so that nothing waits. */
  code?: Code;

  private hasStarted = false;
  private hasFailed = false;

  /** `failure` is the warning for a failed load: what did not load, and what the user gets instead. */
  constructor(
    private readonly load: () => Promise<Code>,
    private readonly failure: string,
  ) {}

  get isLoading(): boolean {
    return this.hasStarted && !this.hasFailed && !this.code;
  }

  /** Returns the code if it is there. The first call starts to load it. */
  request(): Code | undefined {
    if (this.code || this.hasStarted) return this.code;

    this.hasStarted = true;
    this.load().then(
      (code) => (this.code = code),
      (error: unknown) => {
        this.hasFailed = true;
        warn(`${this.failure} ${messageOf(error)}`);
      },
    );
    return undefined;
  }
}
