// Jest refuses `import()` once any one of several concurrent tests has ended, and the product loads much that way.
import Runtime from "jest-runtime";

export default class extends Runtime {
  #runningCount = 0;

  enterTestCode() {
    this.#runningCount++;
    super.enterTestCode();
  }

  leaveTestCode() {
    if (--this.#runningCount <= 0) super.leaveTestCode();
  }
}
